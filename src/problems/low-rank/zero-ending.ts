import { zeroSvd } from '../../linalg/low-rank.js';
import { norm } from '../../linalg/vector.js';
import type { Outcome } from '../method.js';
import { type LowRankProblem, residualTarget } from './problem.js';
import { type LowRankSolution, lowRankSolution } from './solution.js';

/** The answer where X = 0 fits the data already. */
export function zeroEnding(problem: LowRankProblem, tolerance: number): Outcome<LowRankSolution> | undefined {
  if (norm(problem.b) > residualTarget(problem, tolerance)) return undefined;
  const solution = lowRankSolution(zeroSvd(problem.A.rows, problem.A.cols));
  return { stop: 'converged', solution, optimality: 'global', message: 'The zero matrix fits the data.' };
}
