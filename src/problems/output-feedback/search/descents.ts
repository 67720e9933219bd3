/** The local descents from one start. Each leaves its best controller with the incumbent, and returns where it ended. */
import type { Matrix } from '../../../linalg/matrix.js';
import { type BfgsSettings, bfgs } from '../../../optim/bfgs.js';
import type { Objective } from '../../../optim/line-search.js';
import { type Steps, mapSteps } from '../../../optim/steps.js';
import type { Task } from '../design.js';
import type { Rating } from '../incumbent.js';
import type { Solution } from '../schema.js';
import { abscissa, barrier, logH2, logHinf } from './measures.js';
import type { SearchSpace } from './space.js';

/** Where a descent stands. Another on the same function can go on from here. */
export interface Position {
  x: Float64Array;
  inverseHessian?: Matrix;
  /** It ended because nothing more was to be gained, and not at a target or a limit. */
  settled?: boolean;
}

/** `iterations` bounds the BFGS iterations of the whole descent. */
export type Descent = (task: Task, space: SearchSpace, from: Position, iterations: number) => Steps<Position, Solution>;

/** A descent on the abscissa that need only stabilise goes this share of the plant's rate beyond the goal. */
const OVERSHOOT = 0.01;

/** A descent on a norm keeps a decay of this share of the plant's rate, if it starts with one. */
const LEAST_MARGIN = 1e-6;

/** The price of gain against the logarithm of the Gramian's trace. At 1, an integrator gets its natural gain. */
const CENTRING_WEIGHT = 1;

/** Each shift keeps this share of the last one's distance from the slowest pole. */
const KEPT_GAP = 0.25;

function goalGrowth({ problem }: Task): number {
  return -problem.goal.decay * problem.period;
}

/** BFGS, with its steps turned into the caller's, and with the iterates that it passed through. */
function* minimise(
  { incumbent, order }: Task,
  space: SearchSpace,
  f: Objective,
  from: Position,
  settings: BfgsSettings & { phase: string; shown(value: number): number },
): Steps<Position & { trail: Float64Array[] }, Solution> {
  const trail = [from.x];
  const phase = `order ${order}: ${settings.phase}`;
  const run = bfgs(f, from.x, { ...settings, inverseHessian: from.inverseHessian });
  const { x, stop, inverseHessian } = yield* mapSteps(run, ({ point, objective = NaN }) => {
    if (!point) return { inner: true };
    trail.push(point());
    return { phase, objective: settings.shown(objective), point: () => incumbent.solution(space.controller(point())) };
  });
  const settled = stop === 'stalled' || stop === 'value';
  return { x, inverseHessian: stop === 'stalled' ? undefined : inverseHessian, settled, trail };
}

/** Whether the loop would have been the best so far, or nearly so, but for the uncertainty of its poles. */
function isSpoiltByRounding(rating: Rating, best: Rating): boolean {
  if (best.norm < Infinity) return rating.decay > 0 && !rating.stable;
  return rating.decay - best.trustedDecay > 1e-3 * Math.abs(rating.decay);
}

/** Proposes the end of a trail, and then earlier points for as long as rounding error spoils the later ones. */
function propose({ incumbent }: Task, space: SearchSpace, trail: Float64Array[]): void {
  for (let back = 1; back <= trail.length; back = Math.ceil(1.5 * back)) {
    const rating = incumbent.consider(space.controller(trail[trail.length - back]));
    if (rating && !isSpoiltByRounding(rating, incumbent.best)) return;
  }
}

/** Burke, Henrion, Lewis and Overton (2006): BFGS on the spectral abscissa. */
export const lowerAbscissa: Descent = function* (task, space, from, maxIterations) {
  const { rate } = task.scaled;
  const { goal, period } = task.problem;
  const { trail, ...end } = yield* minimise(task, space, space.objective(abscissa(space.plant, rate), 0), from, {
    phase: 'decay',
    shown: (value) => (-rate * Math.sinh(value)) / period,
    target: goal.type === 'max-decay' ? -Infinity : Math.asinh(goalGrowth(task) / rate - OVERSHOOT),
    maxIterations,
    valueTolerance: 1e-2 * task.context.tolerance,
    patience: 20,
  });
  propose(task, space, trail);
  return end;
};

/**
 * Whether centring should end, with the slowest pole at `growth` and the shift `gap` beyond it. The gap is a guide to
 * how much more can be gained, so a start that is far behind the goal or the best so far is given up early.
 */
function isGapClosed({ problem, scaled, incumbent, context }: Task, growth: number, gap: number): boolean {
  const { type, decay } = problem.goal;
  const behind = growth + problem.period * (type === 'max-decay' ? Math.max(0, incumbent.best.decay) : decay);
  const closest = Math.max(context.tolerance * Math.abs(growth), 1e-4 * behind, 1e-12 * scaled.rate);
  return gap <= closest;
}

/**
 * A method of centres. It minimises the smooth barrier at a shift just beyond the slowest pole, which pushes all the
 * poles away from it, then moves the shift after them. It ends at the centre for the goal's own shift, which has a
 * margin and a modest gain; or, to maximise the decay, when the poles no longer give way.
 */
export const followCentres: Descent = function* (task, space, from, iterations) {
  const { problem, scaled } = task;
  const lastShift = problem.goal.type === 'max-decay' ? -Infinity : goalGrowth(task);
  const centres = [from.x];
  let growth = space.growth(from.x);
  let gap = Math.max(Math.abs(growth), scaled.rate);
  let shift = Infinity;
  while (shift > lastShift && iterations > 0 && growth < Infinity && !isGapClosed(task, growth, gap)) {
    shift = growth < lastShift - LEAST_MARGIN * scaled.rate ? lastShift : Math.max(lastShift, growth + KEPT_GAP * gap);
    const barrierHere = space.objective(barrier(space.plant, shift), CENTRING_WEIGHT);
    const { trail, ...centre } = yield* minimise(task, space, barrierHere, from, {
      phase: 'centring',
      shown: () => -growth / problem.period,
      maxIterations: iterations,
      valueTolerance: 1e-3,
      patience: 3,
    });
    from = centre;
    iterations -= trail.length;
    centres.push(centre.x);
    growth = space.growth(centre.x);
    gap = shift - growth;
  }
  propose(task, space, centres);
  return { x: from.x, settled: iterations > 0 };
};

/** BFGS on the norm that the goal names, from a stable loop. `gainWeight` is the price of gain against its logarithm. */
export function lowerNorm(gainWeight: number): Descent {
  return function* (task, space, from, maxIterations) {
    const { type, level } = task.problem.goal;
    const margin = Math.min(LEAST_MARGIN * task.scaled.rate, -space.growth(from.x));
    const measure = (type === 'h2' ? logH2 : logHinf)(space.plant, margin);
    const { trail, ...end } = yield* minimise(task, space, space.objective(measure, gainWeight), from, {
      phase: `${type} norm`,
      shown: Math.exp,
      target: level && Math.log(level) - 1e-4,
      maxIterations,
      valueTolerance: task.context.tolerance,
      patience: 20 + Math.min(space.size, 100),
    });
    propose(task, space, trail);
    return end;
  };
}
