import { backend } from './backend/select.js';
import { type Matrix, asColumn, clone, diagonalOf, mirrorLower, zeros } from './matrix.js';
import { solveTriangular } from './triangular.js';
import { sum } from './vector.js';

/**
 * The lower triangular L with L L' = A, or null if A is not positive definite.
 * Only the lower triangle of A is read. `out` may be `A`.
 */
export function cholesky(A: Matrix, out: Matrix = zeros(A.rows)): Matrix | null {
  const n = A.rows;
  if (out !== A) out.data.set(A.data);
  if (n > 0 && !backend().cholesky(out)) return null;
  for (let j = 0; j < n; j++) {
    // OpenBLAS lets NaN through without an error; it always reaches the diagonal.
    if (!Number.isFinite(out.data[j * (n + 1)])) return null;
    out.data.fill(0, j * n, j * n + j);
  }
  return out;
}

/** Solves L L' X = B. */
export function solveCholesky(L: Matrix, B: Matrix): Matrix {
  return solveTriangular(L, solveTriangular(L, clone(B)), { transposed: true });
}

/** Solves L L' x = b. */
export function solveCholeskyVector(L: Matrix, b: Float64Array): Float64Array {
  return solveCholesky(L, asColumn(b)).data;
}

/** inv(L L'). `out` may be `L`. */
export function invertCholesky(L: Matrix, out: Matrix = zeros(L.rows)): Matrix {
  if (out !== L) out.data.set(L.data);
  if (L.rows > 0) backend().invertCholesky(out);
  return mirrorLower(out);
}

/** log det(L L'). */
export function logDetCholesky(L: Matrix): number {
  return 2 * sum(diagonalOf(L).map(Math.log));
}
