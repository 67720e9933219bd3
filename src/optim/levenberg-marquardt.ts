/** Levenberg-Marquardt for min 0.5 |r(x)|^2, with the damping rule of Nielsen (1999). */
import { shiftDiagonal } from '../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../linalg/cholesky.js';
import { type Matrix, clone, diagonalOf } from '../linalg/matrix.js';
import { combine, dot, maximum, norm } from '../linalg/vector.js';
import { HEARTBEAT, type Steps } from './steps.js';

/** J'J (its lower triangle is enough) and J'r, for the Jacobian J of the residual r. J itself need never be held. */
export interface NormalEquations {
  normal: Matrix;
  gradient: Float64Array;
}

export interface NonlinearLeastSquares {
  /** 0.5 |r(x)|^2. Infinity marks a point outside the domain. */
  cost(x: Float64Array): number;
  linearize(x: Float64Array): Steps<NormalEquations>;
}

export interface MarquardtSettings {
  maxIterations: number;
  /** Stop when two steps in a row each lower the cost by less than this share of it. */
  tolerance: number;
  /** Stop at this cost. */
  target?: number;
}

export interface MarquardtResult {
  x: Float64Array;
  cost: number;
  /** False at the iteration cap. A point that no step improves counts as converged. */
  converged: boolean;
}

/** The damping at the start, and its limits, as shares of the largest diagonal entry of J'J. */
const DAMPING = { first: 1e-4, least: 1e-15, most: 1e8 };

/** J may lack full rank, as when many parameters give the same fit. Every point offered is better than the last. */
export function* levenbergMarquardt(
  problem: NonlinearLeastSquares,
  start: Float64Array,
  { maxIterations, tolerance, target = 0 }: MarquardtSettings,
): Steps<MarquardtResult, Float64Array> {
  let current = { x: start, cost: problem.cost(start) };
  let damping = DAMPING.first;
  for (let iteration = 0, smallSteps = 0; current.cost > target && smallSteps < 2; iteration++) {
    if (iteration >= maxIterations) return { ...current, converged: false };
    const { normal, gradient } = yield* problem.linearize(current.x);
    const unit = maximum(diagonalOf(normal));
    for (let growth = 2; ; damping *= growth, growth *= 2) {
      if (damping > DAMPING.most) return { ...current, converged: true };
      yield HEARTBEAT;
      const factor = cholesky(shiftDiagonal(clone(normal), damping * unit));
      if (!factor) continue;
      const step = solveCholeskyVector(factor, gradient);
      const x = combine(1, current.x, -1, step);
      const cost = problem.cost(x);
      if (!(cost < current.cost)) continue;
      const predicted = 0.5 * (dot(step, gradient) + damping * unit * dot(step, step));
      const gain = (current.cost - cost) / predicted;
      damping = Math.max(DAMPING.least, damping * Math.max(0.1, 1 - (2 * gain - 1) ** 3));
      smallSteps = current.cost - cost < tolerance * cost ? smallSteps + 1 : 0;
      current = { x, cost };
      yield { objective: cost, residual: norm(gradient), point: () => x };
      break;
    }
  }
  return { ...current, converged: true };
}
