/** Minimise |H o (R R' - C)| over R with unit rows, by L-BFGS. Fixed entries enter an augmented Lagrangian. */
import type { Matrix } from '../../../linalg/matrix.js';
import { maxAbs } from '../../../linalg/vector.js';
import { factoredSearch, shaken } from '../../../optim/psd/factored.js';
import { type Model, equalities, stackRows } from '../../../optim/psd/model.js';
import { mapOf } from '../../../optim/psd/symmetric-map.js';
import type { Steps } from '../../../optim/steps.js';
import { needRank, solveLowRank } from '../low-rank.js';
import type { CorrelationMethod } from '../method.js';
import { type Reduced, entryScale, weightRows, weightedDistance } from '../reduced.js';

/** A squared weight above this would slow L-BFGS down, so its excess gets a multiplier, as a fixed entry does. */
const HEAVY = 100;

/** The unit rows hold the diagonal, so only the fixed entries remain as constraints. */
function sphereModel({ target, weights, held, objective, constraints, cap }: Reduced): Model {
  const n = target.rows;
  const fixed = held.slice(n);
  const map = mapOf(n, fixed.length, (k, add) => add(...fixed[k], entryScale(fixed[k])));
  const rows = equalities(map, constraints.rhs.subarray(n));
  if (!weights || maxAbs(weights.data) <= HEAVY) return { objective, constraints: rows, cap };
  const light = { ...weights, data: weights.data.map((weight) => Math.min(weight, HEAVY)) };
  const excess = { ...weights, data: weights.data.map((weight) => weight - HEAVY) };
  return { objective: weightedDistance(target, light), constraints: stackRows(rows, weightRows(target, excess)), cap };
}

export function descendOnSphere(reduced: Reduced, start: Matrix, tolerance: number): Steps<Matrix, Matrix> {
  const settings = { tolerance, valueTolerance: tolerance, maxIterations: 3000, unitRows: true };
  return factoredSearch(sphereModel(reduced), start, settings);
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
