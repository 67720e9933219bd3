/** How the least-squares methods end. */
import { norm } from '../../linalg/vector.js';
import type { Outcome } from '../method.js';
import { type LowRankProblem, residualTarget } from './problem.js';
import { density, hasFewSamples } from './sampling.js';
import type { LowRankSolution } from './solution.js';

/**
 * Judges a point at which the residual, of norm `error`, has stopped falling. `doubt` is a reason to think that it is
 * not the best of its rank.
 */
export function leastSquaresEnding(
  problem: LowRankProblem,
  solution: LowRankSolution,
  error: number,
  tolerance: number,
  doubt?: string,
): Outcome<LowRankSolution> {
  const { A, b, noise, residualBound } = problem;
  const state = `rank ${solution.rank}, with a relative residual of ${(error / norm(b)).toPrecision(3)}`;
  if (error <= residualTarget(problem, tolerance))
    return { stop: 'converged', solution, optimality: 'feasible', message: `Fitted the data at ${state}.` };
  if (noise !== undefined || residualBound !== undefined) {
    const message = `Stalled at ${state}, which is more than was allowed; try a higher rank, or auto.`;
    return { stop: 'not_found', solution, message };
  }
  if (hasFewSamples(A, solution.rank)) doubt ??= 'the samples are few';
  if (doubt && density(A) < 1) {
    const message = `Stalled at ${state}; ${doubt}, so a better fit may exist: try auto.`;
    return { stop: 'stalled', solution, optimality: 'local', message };
  }
  return { stop: 'converged', solution, optimality: 'local', message: `Reached a least-squares fit of ${state}.` };
}
