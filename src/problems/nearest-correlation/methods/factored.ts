/** Minimise |H o (R R' - C)| over R with unit rows, by L-BFGS. Fixed entries enter an augmented Lagrangian. */
import { add } from '../../../linalg/arithmetic.js';
import { type Matrix, setBlock, zeros } from '../../../linalg/matrix.js';
import type { Random } from '../../../linalg/random.js';
import { factoredSearch } from '../../../optim/psd/factored.js';
import { equalities } from '../../../optim/psd/model.js';
import { mapOf } from '../../../optim/psd/symmetric-map.js';
import type { Steps } from '../../../optim/steps.js';
import { needRank, solveLowRank } from '../low-rank.js';
import type { CorrelationMethod } from '../method.js';
import { type Reduced, entryScale } from '../reduced.js';

/** Widens a factor to `rank` columns and shakes it, since principal components can be a saddle point. */
export function shaken(R: Matrix, rank: number, random: Random): Matrix {
  const wide = zeros(R.rows, Math.min(rank, R.rows));
  setBlock(wide, 0, 0, R);
  return add(wide, random.normalMatrix(wide.rows, wide.cols), 1e-3);
}

/** The unit rows hold the diagonal, so only the fixed entries remain as constraints. */
export function descendOnSphere(reduced: Reduced, start: Matrix, tolerance: number): Steps<Matrix, Matrix> {
  const n = start.rows;
  const fixed = reduced.held.slice(n);
  const map = mapOf(n, fixed.length, (k, addEntry) => addEntry(...fixed[k], entryScale(fixed[k])));
  const model = { ...reduced, constraints: equalities(map, reduced.constraints.rhs.subarray(n)) };
  return factoredSearch(model, start, {
    tolerance,
    valueTolerance: tolerance / 10,
    maxIterations: 5000,
    unitRows: true,
  });
}

export const factored: CorrelationMethod = {
  name: 'factored',
  summary: 'L-BFGS on loadings with unit rows, from principal components. The fastest with a rank bound.',
  reference: 'Burer and Monteiro (2003)',
  refuses: needRank,
  run: (problem, { tolerance, random }) =>
    solveLowRank(problem, tolerance, (reduced, start) =>
      descendOnSphere(reduced, shaken(start, problem.rank, random), tolerance),
    ),
};
