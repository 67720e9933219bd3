/** How far L L' + t D stays positive definite: up to t = -1 / (the smallest eigenvalue of inv(L) D inv(L')). */
import { type Matrix, asColumn, column, columnRange, get, set, submatrix, zeros } from '../../linalg/matrix.js';
import { gemv, matTVec, matVec } from '../../linalg/products.js';
import { minEigenvalue, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { solveTriangular } from '../../linalg/triangular.js';
import { norm, scale, vectorOf } from '../../linalg/vector.js';

/** From this order on, a few Lanczos steps cost less than all the eigenvalues (Toh, 2002). */
export const LANCZOS_ORDER = 40;
const MAX_LANCZOS_STEPS = 30;

/** An estimate that errs low by its residual. It can still miss, so the caller tests the step that it takes. */
function lanczosEstimate(D: Matrix, L: Matrix): number {
  const V = zeros(D.rows, MAX_LANCZOS_STEPS);
  const T = zeros(MAX_LANCZOS_STEPS);
  let w = vectorOf(D.rows, (i) => Math.sin((i + 1) ** 2));
  let length = norm(w);
  for (let k = 0; ;) {
    const v = scale(1 / length, w, column(V, k));
    const pulled = solveTriangular(L, asColumn(v.slice()), { transposed: true });
    w = solveTriangular(L, asColumn(matVec(D, pulled.data))).data;
    const basis = columnRange(V, 0, k + 1);
    const overlaps = matTVec(basis, w);
    gemv('N', -1, basis, overlaps, 1, w);
    // A second pass: when D is nearly a multiple of L L', the first leaves little but its own rounding error.
    length = norm(gemv('N', -1, basis, matTVec(basis, w), 1, w));
    set(T, k, k, overlaps[k]);
    const exhausted = ++k === MAX_LANCZOS_STEPS || length <= 1e-8 * norm(overlaps);
    if (exhausted || (k >= 8 && k % 4 === 0)) {
      const { values, vectors } = symmetricEigen(submatrix(T, 0, 0, k, k));
      const residual = length * Math.abs(get(vectors, k - 1, k - 1));
      if (exhausted || residual <= 0.005 * Math.max(1, -values[k - 1])) return values[k - 1] - residual;
    }
    set(T, k, k - 1, length);
  }
}

export function smallestRelativeEigenvalue(D: Matrix, L: Matrix, scratch: Matrix): number {
  if (D.rows >= LANCZOS_ORDER) return lanczosEstimate(D, L);
  scratch.data.set(D.data);
  return minEigenvalue(solveTriangular(L, solveTriangular(L, scratch), { transposed: true, right: true }));
}
