/**
 * Every solver is a generator: it takes steps and yields after each, and the driver decides when to stop. A solver
 * must yield at least every few tenths of a second, because limits and cancelling act only there.
 */

export interface Step<Point = never> {
  /** Stays in force until another is given. */
  phase?: string;
  objective?: number;
  residual?: number;
  /** True for work inside an iteration: the driver may stop here, but counts no iteration. */
  inner?: boolean;
  /** Offers a point to return if the run is stopped. It is built only then, so offering costs nothing. */
  point?: () => Point;
  /**
   * Lower is better. With a merit, the driver keeps the best offer, so `point` must stay valid while the solver goes
   * on. Without one, it takes the latest offer, and `point` may read the solver's live state.
   */
  merit?: number;
}

/** A solver that offers `Point`s on its way to a `Return`. */
export type Steps<Return, Point = never> = Generator<Step<Point>, Return, void>;

/** A pause in long work, at which the driver may stop the run. */
export const HEARTBEAT: Step = { inner: true };

/** Passes each step of a solver through `change`. */
export function* mapSteps<Return, From, To>(
  solver: Steps<Return, From>,
  change: (step: Step<From>) => Step<To>,
): Steps<Return, To> {
  for (;;) {
    const next = solver.next();
    if (next.done) return next.value;
    yield change(next.value);
  }
}

/** Runs a solver as the caller's own iterations, with its points turned into the caller's. */
export function mapPoints<Return, From, To>(
  solver: Steps<Return, From>,
  convert: (point: From) => To,
  phase?: string,
): Steps<Return, To> {
  return mapSteps(solver, ({ point, ...step }) => ({
    ...step,
    phase: phase ?? step.phase,
    point: point && (() => convert(point())),
  }));
}

/** Runs a solver as the caller's own iterations, when its points are of no use to the caller. */
export function withoutPoints<Return>(solver: Steps<Return, unknown>, phase?: string): Steps<Return> {
  return mapSteps(solver, ({ point, merit, ...step }) => ({ ...step, phase: phase ?? step.phase }));
}

/** Runs a solver inside one iteration of the caller: its steps are not counted and its points are not offered. */
export function inner<Return>(solver: Steps<Return, unknown>): Steps<Return> {
  return mapSteps(solver, () => HEARTBEAT);
}

/** Runs a solver for at most `iterations` counted steps. Returns undefined if that cut it short. */
export function* within<Return, Point>(
  iterations: number,
  solver: Steps<Return, Point>,
): Steps<Return | undefined, Point> {
  for (let taken = 0; ;) {
    const next = solver.next();
    if (next.done) return next.value;
    if (!next.value.inner && ++taken > iterations) return undefined;
    yield next.value;
  }
}

/** Runs a solver to its end, with no way to stop it. For short, bounded work only. */
export function finish<Return>(solver: Steps<Return, unknown>): Return {
  for (;;) {
    const next = solver.next();
    if (next.done) return next.value;
  }
}
