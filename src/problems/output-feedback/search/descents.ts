/** The local descents from one start. Each leaves its best controller with the incumbent, and returns where it ended. */
import type { Matrix } from '../../../linalg/matrix.js';
import { type BfgsResult, type BfgsSettings, bfgs } from '../../../optim/bfgs.js';
import type { Objective } from '../../../optim/line-search.js';
import { type Steps, mapSteps } from '../../../optim/steps.js';
import type { Task } from '../design.js';
import type { Solution } from '../schema.js';
import { abscissa, barrier, logH2, logHinf } from './measures.js';
import type { SearchSpace } from './space.js';

export interface Descended {
  x: Float64Array;
  /** It ended because nothing more was to be gained, and not at a target or a limit. */
  settled: boolean;
}

/** `iterations` bounds the BFGS iterations of the whole descent. */
export type Descent = (
  task: Task,
  space: SearchSpace,
  x: Float64Array,
  iterations: number,
) => Steps<Descended, Solution>;

/** A descent on the abscissa that need only stabilise goes this share of the plant's rate beyond the goal. */
const OVERSHOOT = 0.01;

/** A descent on a norm keeps a decay of this share of the plant's rate, if it starts with one. */
const LEAST_MARGIN = 1e-6;

/** In a norm, the price of gain: too small to matter unless the norm falls for ever as the gain grows. */
const TOKEN_WEIGHT = 1e-6;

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
  start: Float64Array,
  settings: BfgsSettings & { phase: string; shown(value: number): number },
): Steps<BfgsResult & { trail: Float64Array[] }, Solution> {
  const trail = [start];
  const phase = `order ${order}: ${settings.phase}`;
  const result = yield* mapSteps(bfgs(f, start, settings), ({ point, objective = NaN }) => {
    if (!point) return { inner: true };
    const x = point();
    trail.push(x);
    return { phase, objective: settings.shown(objective), point: () => incumbent.solution(space.controller(x)) };
  });
  return { ...result, trail };
}

/** Proposes the end of a trail, and then earlier points for as long as rounding error spoils the later ones. */
function propose({ incumbent }: Task, space: SearchSpace, trail: Float64Array[]): void {
  for (let back = 1; back <= trail.length; back = Math.ceil(1.5 * back)) {
    const rating = incumbent.consider(space.controller(trail[trail.length - back]));
    const { best } = incumbent;
    const doubted =
      rating &&
      (best.stable && best.norm < Infinity
        ? !rating.stable && rating.decay > 0
        : rating.decay - best.trustedDecay > 1e-3 * Math.abs(rating.decay));
    if (rating && !doubted) return;
  }
}

/** Burke, Henrion, Lewis and Overton (2006): BFGS on the spectral abscissa. */
export const lowerAbscissa: Descent = function* (task, space, start, maxIterations) {
  const { rate } = task.scaled;
  const { goal, period } = task.problem;
  const { x, stop, trail } = yield* minimise(task, space, space.objective(abscissa(space.plant, rate), 0), start, {
    phase: 'decay',
    shown: (value) => (-rate * Math.sinh(value)) / period,
    target: goal.type === 'max-decay' ? -Infinity : Math.asinh(goalGrowth(task) / rate - OVERSHOOT),
    maxIterations,
    valueTolerance: 1e-3 * task.context.tolerance,
    patience: 20,
  });
  propose(task, space, trail);
  return { x, settled: stop === 'stalled' || stop === 'value' };
};

/**
 * A method of centres. It minimises the smooth barrier at a shift just beyond the slowest pole, which pushes all the
 * poles away from it, then moves the shift after them. It ends at the centre for the goal's own shift, which has a
 * margin and a modest gain; or, to maximise the decay, when the poles no longer give way.
 */
export const followCentres: Descent = function* (task, space, start, iterations) {
  const { problem, scaled, incumbent, context } = task;
  const lastShift = problem.goal.type === 'max-decay' ? -Infinity : goalGrowth(task);
  const centres = [start];
  let [x, growth] = [start, space.growth(start)];
  let gap = Math.max(Math.abs(growth), scaled.rate);
  let inverseHessian: Matrix | undefined;
  let settled = false;
  for (let shift = Infinity; shift > lastShift && iterations > 0 && growth < Infinity && !settled;) {
    shift =
      centres.length === 1 && growth < lastShift - 1e-9 * scaled.rate
        ? lastShift
        : Math.max(lastShift, growth + KEPT_GAP * gap);
    const centre = yield* minimise(task, space, space.objective(barrier(space.plant, shift), CENTRING_WEIGHT), x, {
      phase: 'centring',
      shown: () => -growth / problem.period,
      maxIterations: iterations,
      valueTolerance: 1e-3,
      patience: 3,
      inverseHessian,
    });
    iterations -= centre.trail.length;
    inverseHessian = centre.stop === 'stalled' ? undefined : centre.inverseHessian;
    centres.push((x = centre.x));
    growth = space.growth(x);
    gap = shift - growth;
    // Far short of the best so far or of the goal, a closing gap shows early that this start leads nowhere.
    const behind = growth - Math.max(lastShift, Math.min(0, -incumbent.best.decay * problem.period));
    settled = gap <= Math.max(context.tolerance * Math.abs(growth), 1e-4 * behind, 1e-12 * scaled.rate);
  }
  propose(task, space, centres);
  return { x, settled };
};

/** BFGS on the norm that the goal names, from a stable loop. */
export const lowerNorm: Descent = function* (task, space, start, maxIterations) {
  const { type, level } = task.problem.goal;
  const margin = Math.min(LEAST_MARGIN * task.scaled.rate, -space.growth(start) / 2);
  const measure = (type === 'h2' ? logH2 : logHinf)(space.plant, margin);
  const { x, stop, trail } = yield* minimise(task, space, space.objective(measure, TOKEN_WEIGHT), start, {
    phase: `${type} norm`,
    shown: Math.exp,
    target: level && Math.log(level) - 1e-4,
    maxIterations,
    valueTolerance: task.context.tolerance,
    patience: 20,
  });
  propose(task, space, trail);
  return { x, settled: stop === 'stalled' || stop === 'value' };
};
