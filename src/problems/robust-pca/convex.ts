/** The convex model, min |X|_* + lambda |E|_1 + |D - X - E|^2 / (2 gamma) over the observed entries: its gap. */
import { Random } from '../../linalg/random.js';
import type { Svd } from '../../linalg/svd.js';
import { dot, scale, sum } from '../../linalg/vector.js';
import { partialSvd } from '../../optim/partial-svd.js';
import type { Steps } from '../../optim/steps.js';
import { residualOf } from '../low-rank/measurement.js';
import { type RobustPcaProblem, clip } from './problem.js';

/** The caller's lambda, or that of Candès, Li, Ma and Wright (2011) for the share of entries observed. */
export function outlierWeight({ A, lambda }: RobustPcaProblem): number {
  return lambda ?? Math.sqrt(Math.min(A.rows, A.cols) / A.count);
}

/** The gap allowed. It is of first order in the error of the multiplier, so X is much closer than this. */
export function gapLimit(tolerance: number): number {
  return 10 * tolerance;
}

/** The least of lambda |E|_1 + |residual - E|^2 / (2 gamma) over E: Huber's loss. */
export function outlierCost(residual: Float64Array, lambda: number, gamma: number): number {
  const knee = gamma * lambda;
  let total = 0;
  for (let k = 0; k < residual.length; k++) {
    const size = Math.abs(residual[k]);
    total += size >= knee ? size - knee / 2 : (size * size) / (2 * knee);
  }
  return lambda * total;
}

/**
 * The relative duality gap. The dual is max <Y, D> - gamma |Y|^2 / 2 with |Y|_2 <= 1 and every |Y_ij| <= lambda;
 * Y is `dual`, or else the residual over gamma, brought within those bounds.
 */
export function* convexGap(problem: RobustPcaProblem, X: Svd, gamma: number, dual?: Float64Array): Steps<number> {
  const { A, b } = problem;
  const lambda = outlierWeight(problem);
  const residual = residualOf(A, b, X);
  const primal = sum(X.s) + outlierCost(residual, lambda, gamma);
  if (primal === 0) return 0;
  const Y = clip(dual ?? scale(1 / gamma, residual), lambda);
  const settings = { random: new Random(1), start: X.V, tolerance: 1e-6, floor: 1, maxPasses: 30 };
  const [top] = (yield* partialSvd(A.adjoint(Y), X.s.length + 1, settings)).s;
  scale(1 / Math.max(1, top), Y, Y);
  return 1 - (dot(Y, b) - (gamma / 2) * dot(Y, Y)) / primal;
}
