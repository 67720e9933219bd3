/** The one loop that runs every method. It owns the limits, cancelling, progress and the best point. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { NumericalError } from '../linalg/numerical-error.js';
import type { Step } from '../optim/steps.js';
import type { Outcome, Run } from '../problems/method.js';
import { History } from './history.js';
import type { HistoryPoint, Progress } from './result.js';

/** How often the event loop gets a turn, so that a cancel can arrive and progress can leave. */
const PAUSE_EVERY_MS = 25;

export interface SolveHooks {
  /** Aborting stops the solve with the status `cancelled`, and keeps the best point. */
  signal?: AbortSignal;
  /** Called at most every 25 ms. */
  onProgress?(progress: Progress): void;
}

export interface DriverLimits {
  /** The `performance.now()` from which the time limit counts. */
  startedAt: number;
  timeLimit: number;
  maxIterations: number;
}

export type Ending =
  | Outcome<unknown, unknown>
  | { stop: 'time_limit' | 'cancelled'; solution?: unknown; message?: string; method?: string };

export interface Driven {
  ending: Ending;
  iterations: number;
  history: HistoryPoint[];
}

/** What the steps so far have shown. */
class Course {
  readonly history = new History();
  latest: HistoryPoint = { phase: 'solving', iteration: 0 };
  private best: Step<unknown> | undefined;

  take(step: Step<unknown>): void {
    const { merit = -Infinity, objective, residual } = step;
    if (step.point && merit <= (this.best?.merit ?? Infinity)) this.best = step;
    const phase = step.phase ?? this.latest.phase;
    if (step.inner) {
      if (phase !== this.latest.phase) this.latest = { phase, iteration: this.latest.iteration };
      return;
    }
    this.latest = { phase, iteration: this.latest.iteration + 1 };
    if (Number.isFinite(objective)) this.latest.objective = objective;
    if (Number.isFinite(residual)) this.latest.residual = residual;
    this.history.record(this.latest);
  }

  bestPoint(): unknown {
    try {
      return this.best?.point?.();
    } catch (error) {
      if (error instanceof NumericalError) return undefined;
      throw error;
    }
  }
}

async function loop(
  run: Run<unknown, unknown>,
  limits: DriverLimits,
  hooks: SolveHooks,
  course: Course,
): Promise<Ending> {
  let pausedAt = limits.startedAt;
  // A method tests for convergence after it yields, so the last iteration allowed is resumed once more, from a copy.
  let atLimit: Ending | undefined;
  for (;;) {
    const next = run.next();
    if (next.done) return next.value;
    if (atLimit && !next.value.inner) return atLimit;
    course.take(next.value);
    if (course.latest.iteration >= limits.maxIterations) {
      atLimit ??= { stop: 'iteration_limit', solution: structuredClone(course.bestPoint()) };
    }
    const now = performance.now();
    const seconds = (now - limits.startedAt) / 1000;
    if (now - pausedAt >= PAUSE_EVERY_MS) {
      hooks.onProgress?.({ ...course.latest, seconds });
      await nextTurn();
      pausedAt = performance.now();
    }
    if (hooks.signal?.aborted) return { stop: 'cancelled' };
    if (seconds >= limits.timeLimit) return { stop: 'time_limit' };
  }
}

export async function drive(run: Run<unknown, unknown>, limits: DriverLimits, hooks: SolveHooks = {}): Promise<Driven> {
  const course = new Course();
  let ending: Ending;
  try {
    ending = await loop(run, limits, hooks, course);
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
    ending = {
      stop: 'numerical_error',
      message: `Stopped because ${error.message}; try scaling the data, or another method.`,
    };
  }
  if (!('certificate' in ending)) ending = { ...ending, solution: ending.solution ?? course.bestPoint() };
  return { ending, iterations: course.latest.iteration, history: course.history.points() };
}
