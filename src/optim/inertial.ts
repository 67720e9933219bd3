/**
 * Inertial forward-backward splitting (Johnstone, 2014, Algorithm 2) for min f(x) + r(x), f smooth:
 * x+ = prox_(step r)(x - step grad f(x) + momentum (x - previous)). The gradient is taken at x itself.
 */
import type { Steps } from './steps.js';

/** The problem, on points of any type. Points are never changed once made. */
export interface Splitting<Point> {
  /** The Lipschitz constant L of grad f. */
  lipschitz: number;
  /** The formula above: at once, or in inner steps if it takes long. */
  advance(x: Point, previous: Point, step: number, momentum: number): Point | Steps<Point>;
  /** f + r. */
  objective(x: Point): number;
  /** Relative, and 0 at a solution: a duality gap, or the size of the move from `previous`. */
  residual(x: Point, previous: Point): number;
}

export interface InertialSettings {
  /** In units of 1 / L. */
  step: number;
  momentum: number;
  /** Stop when the residual is at most this twice running. */
  tolerance: number;
  /** How many iterations may pass with no new low in the objective or the residual. */
  patience?: number;
  maxIterations?: number;
}

export interface InertialResult<Point> {
  /** The last point, and the one of least objective. */
  x: Point;
  best: Point;
  /** False if progress stopped first. */
  converged: boolean;
}

/** These meet step < 2 (1 - momentum) / L, under which the iteration converges. */
const SAFE = { step: 1, momentum: 0.3 };

function isSteps<Point>(next: Point | Steps<Point>): next is Steps<Point> {
  return Object.prototype.toString.call(next) === '[object Generator]';
}

/** The objective is not monotone. If it blows up or cycles, the run resumes from its best point on safe parameters. */
export function* inertialSplitting<Point>(
  problem: Splitting<Point>,
  start: Point,
  settings: InertialSettings,
): Steps<InertialResult<Point>, Point> {
  const { tolerance, patience = 300, maxIterations = Infinity } = settings;
  let { step, momentum } = settings;
  let [x, previous, best] = [start, start, start];
  let leastObjective = problem.objective(start);
  const blowUp = 1e6 * Math.abs(leastObjective) || Infinity;
  for (let iteration = 1, leastResidual = Infinity, idle = 0, settled = 0; ; iteration++) {
    const next = problem.advance(x, previous, step / problem.lipschitz, momentum);
    [x, previous] = [isSteps(next) ? yield* next : next, x];
    const objective = problem.objective(x);
    const residual = problem.residual(x, previous);
    idle = objective < leastObjective || residual < leastResidual ? 0 : idle + 1;
    if (objective <= leastObjective) [best, leastObjective] = [x, objective];
    if (residual < leastResidual) leastResidual = residual;
    const offered = best;
    yield { objective, residual, point: () => offered };

    settled = residual <= tolerance ? settled + 1 : 0;
    if (settled >= 2) return { x, best, converged: true };
    if (iteration >= maxIterations) return { x, best, converged: false };
    if (objective < blowUp && idle < patience) continue;
    if (step <= SAFE.step && momentum <= SAFE.momentum) return { x: best, best, converged: false };
    [step, momentum] = [Math.min(step, SAFE.step), Math.min(momentum, SAFE.momentum)];
    [x, previous, idle, leastResidual] = [best, best, 0, Infinity];
  }
}
