/** Turns any factor into an answer that is a correlation matrix, so that a method may be stopped anywhere. */
import { type Matrix, clone, get, set } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { type SparseMatrix, fromTriplets } from '../../linalg/sparse.js';
import { positiveFactor, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { combine, distance, hadamard, norm, vectorOf } from '../../linalg/vector.js';
import { leadingColumns } from '../../optim/psd/model.js';
import { unitRows } from '../../optim/psd/unit-rows.js';
import type { Problem } from './problem.js';
import { type Reduced, entryScale } from './reduced.js';
import type { Change, Solution } from './schema.js';

const LISTED_CHANGES = 10;

/** Fixed entries are set to exactly their values once that moves no eigenvalue by more than this. */
export const SNAP = 1e-9;

export function distanceTo({ C, H }: Problem, X: Matrix): number {
  const change = combine(1, X.data, -1, C.data);
  return norm(H ? hadamard(H.data, change, change) : change);
}

/** The Frobenius norm of the errors in the fixed entries. */
export function fixedError({ C, fixed }: Problem, X: Matrix): number {
  return norm(vectorOf(fixed.length, (k) => entryScale(fixed[k]) * (get(X, ...fixed[k]) - get(C, ...fixed[k]))));
}

function largestChanges({ given }: Problem, X: Matrix): Change[] {
  const changes: Change[] = [];
  const size = ({ from, to }: Change): number => Math.abs(to - from);
  for (let col = 0, least = 1e-12; col < X.cols; col++) {
    for (let row = 0; row < col; row++) {
      const from = get(given, row, col);
      const to = get(X, row, col);
      if (!(Math.abs(to - from) > least)) continue;
      changes.push({ row, col, from, to });
      changes.sort((a, b) => size(b) - size(a)).splice(LISTED_CHANGES);
      if (changes.length === LISTED_CHANGES) least = size(changes[LISTED_CHANGES - 1]);
    }
  }
  return changes;
}

/** floor I + (1 - floor) R R' for a factor with unit rows: the diagonal exactly 1, the rest within [-1, 1]. */
export function correlationOf(problem: Problem, { room, held, target }: Reduced, R: Matrix): Matrix {
  const X = outerGram(R);
  const { data } = X;
  // A matrix that was valid already comes back as it was sent.
  if (room === 1 && distance(data, target.data) <= SNAP / 10) return clone(target);
  for (let k = 0; k < data.length; k++) data[k] = room * (data[k] > 1 ? 1 : data[k] < -1 ? -1 : data[k]);
  for (let i = 0; i < X.rows; i++) set(X, i, i, 1);
  if (fixedError(problem, X) > (room < 1 ? Math.min(SNAP, (1 - room) / 2) : SNAP)) return X;
  for (const [i, j] of held.slice(X.rows)) {
    set(X, i, j, get(problem.C, i, j));
    set(X, j, i, get(problem.C, i, j));
  }
  return X;
}

/** A*(y) times `unit`, with both triangles listed. */
export function multiplierMatrix({ held, target }: Reduced, y: Float64Array, unit: number): SparseMatrix {
  const [rows, cols] = [held.map(([i]) => i), held.map(([, j]) => j)];
  const halves = Array.from(y, (value, k) => 0.5 * unit * entryScale(held[k]) * value);
  return fromTriplets(target.rows, target.rows, rows.concat(cols), cols.concat(rows), halves.concat(halves));
}

/** Columns beyond the rank bound are dropped. */
export function answer(problem: Problem, reduced: Reduced, factor: Matrix, multipliers?: Float64Array): Solution {
  const R = unitRows(leadingColumns(factor, problem.rank));
  const matrix = correlationOf(problem, reduced, R);
  const loadings = (): Matrix => (reduced.room < 1 ? positiveFactor(symmetricEigen(matrix)) : R);
  return {
    matrix,
    distance: distanceTo(problem, matrix),
    factor: problem.wantsFactor ? loadings() : undefined,
    largestChanges: largestChanges(problem, matrix),
    multipliers: multipliers && multiplierMatrix(reduced, multipliers, reduced.room * reduced.weightUnit),
  };
}
