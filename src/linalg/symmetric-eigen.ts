/** Eigenvalues of symmetric matrices, always in descending order. Only the lower triangle is read. */
import { scaleColumns, scaled, symmetrize } from './arithmetic.js';
import type { SymmetricEigen } from './backend/backend.js';
import { backend } from './backend/select.js';
import { type Matrix, clone, columnRange, zeros } from './matrix.js';
import { requireFinite } from './numerical-error.js';
import { multiplyNT } from './products.js';
import { countAbove } from './vector.js';

export type { SymmetricEigen };

function decompose(A: Matrix, count: number, withVectors: boolean): SymmetricEigen {
  if (A.rows !== A.cols) throw new RangeError(`a ${A.rows} x ${A.cols} matrix is not square`);
  requireFinite(A.data, 'the symmetric eigendecomposition');
  if (count === 0) return { values: new Float64Array(0), vectors: zeros(A.rows, 0) };
  // Backends sort upwards, so the eigenvalues of -A come in the order wanted.
  const { values, vectors } = backend().symmetricEigen(scaled(-1, A), count, withVectors);
  for (let i = 0; i < count; i++) values[i] = 0 - values[i];
  return { values, vectors };
}

export function symmetricEigen(A: Matrix): SymmetricEigen {
  return decompose(A, A.rows, true);
}

/** The `count` largest eigenvalues with their vectors. Faster than all of them when they are few. */
export function largestEigenpairs(A: Matrix, count: number): SymmetricEigen {
  return decompose(A, Math.min(count, A.rows), true);
}

export function symmetricEigenvalues(A: Matrix): Float64Array {
  return decompose(A, A.rows, false).values;
}

/** Infinity for an empty matrix, which is vacuously positive definite. */
export function minEigenvalue(A: Matrix): number {
  return symmetricEigenvalues(A).at(-1) ?? Infinity;
}

/** V diag(values) V', from as many leading columns of V as there are values. */
export function fromEigenpairs(values: ArrayLike<number>, vectors: Matrix): Matrix {
  const V = columnRange(vectors, 0, values.length);
  return symmetrize(multiplyNT(scaleColumns(V, values), V));
}

/** The R for which R R' is the nearest positive semidefinite matrix of rank at most `maxRank`. */
export function positiveFactor({ values, vectors }: SymmetricEigen, maxRank: number = Infinity): Matrix {
  const R = clone(columnRange(vectors, 0, Math.min(maxRank, countAbove(values, 0))));
  return scaleColumns(R, values.subarray(0, R.cols).map(Math.sqrt), R);
}
