/** The frame of the methods for a rank bound: what they start from, and how their factor becomes an answer. */
import type { Matrix } from '../../linalg/matrix.js';
import { largestEigenpairs, positiveFactor } from '../../linalg/symmetric-eigen.js';
import { dot } from '../../linalg/vector.js';
import { restoreFeasibility } from '../../optim/psd/factored.js';
import { leadingColumns } from '../../optim/psd/model.js';
import { stationarity } from '../../optim/psd/stationarity.js';
import { unitRows } from '../../optim/psd/unit-rows.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import type { Run } from '../method.js';
import { answer, fixedError } from './answer.js';
import { nearestUnweighted } from './nearest.js';
import type { Problem } from './problem.js';
import { type Reduced, reduce } from './reduced.js';
import type { Certificate, Solution } from './schema.js';

/** `start` has unit rows and at most `rank` columns. `relaxed` is the unweighted answer with no rank bound. */
export type Search = (reduced: Reduced, start: Matrix, relaxed: Matrix) => Steps<Matrix, Matrix>;

export function needRank({ wantsFactor, floor }: Problem): string | undefined {
  if (floor > 0) return 'it takes no eigenvalue floor';
  return wantsFactor ? undefined : 'it needs a rank bound';
}

/** Principal components with their rows normalised. */
function leading(factor: Matrix, rank: number): Matrix {
  return unitRows(leadingColumns(factor, rank));
}

/** The principal components of the matrix as it was sent, which is where Zhang and Lu, and Liu et al., start. */
export function principalComponents({ target }: Reduced, rank: number): Matrix {
  return positiveFactor(largestEigenpairs(target, rank));
}

export function* solveLowRank(problem: Problem, tolerance: number, search: Search): Run<Solution, Certificate> {
  const reduced = reduce(problem);
  const relaxed = yield* nearestUnweighted(problem, reduced, { tolerance: Math.min(tolerance, 1e-8) });
  if ('certificate' in relaxed) return relaxed;
  // Eigenvalues at rounding level do not count towards the rank.
  const beyond = relaxed.factor.data.subarray(Math.min(problem.rank, relaxed.factor.cols) * relaxed.factor.rows);
  if (!reduced.weights && dot(beyond, beyond) <= 1e-11 * relaxed.factor.rows) {
    const solution = answer(problem, reduced, relaxed.factor, relaxed.multipliers);
    return {
      stop: 'converged',
      optimality: 'global',
      solution,
      message: 'The nearest correlation matrix already meets the rank bound.',
    };
  }

  const offer = (factor: Matrix): Solution => answer(problem, reduced, factor);
  yield { inner: true, phase: 'rank' };
  const found = yield* mapPoints(search(reduced, leading(relaxed.factor, problem.rank), relaxed.factor), offer);
  const factor = yield* restoreFeasibility(reduced, leading(found, problem.rank), true);
  const solution = offer(factor);
  if (fixedError(problem, solution.matrix) > 1e-5) return { stop: 'not_found', solution };
  const local = stationarity(reduced, factor) <= 0.99 * Math.sqrt(tolerance);
  return { stop: 'converged', optimality: local ? 'local' : 'feasible', solution };
}
