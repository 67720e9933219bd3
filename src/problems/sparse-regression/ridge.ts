/** Weighted ridge regression on the scaled design, by a Cholesky factor of its shorter side. */
import { scaleColumns, scaleRows, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { type Matrix, clone, diagonalOf, matrixOf, get } from '../../linalg/matrix.js';
import { NumericalError } from '../../linalg/numerical-error.js';
import { matVec } from '../../linalg/products.js';
import { hadamard, maxAbs, mean } from '../../linalg/vector.js';
import type { Scaled } from './scaling.js';

/** P K P, where P takes out the mean. */
function centreBothSides(K: Matrix): Matrix {
  const means = matVec(K, new Float64Array(K.rows).fill(1 / K.rows));
  const overall = mean(means);
  return matrixOf(K.rows, K.rows, (i, j) => get(K, i, j) - means[i] - means[j] + overall);
}

function factor(K: Matrix, lambda: number): Matrix {
  const size = maxAbs(diagonalOf(K)) || 1;
  for (let shift = Math.max(lambda, 1e-13 * size); shift <= lambda + size; shift *= 100) {
    const L = cholesky(shiftDiagonal(clone(K), shift));
    if (L) return L;
  }
  throw new NumericalError('a weighted least-squares system could not be factored');
}

/** Gives the map from r to the x that minimises |A x - r|^2 + lambda sum(x_j^2 / d_j). */
export function ridgeSolver(scaled: Scaled): (d: Float64Array, lambda: number) => (r: Float64Array) => Float64Array {
  const { design, operator } = scaled;
  if (design.rows < design.cols) {
    // x = D A' inv(A D A' + lambda I) r
    return (d, lambda) => {
      const K = design.outerGram(d);
      const L = factor(operator === design ? K : centreBothSides(K), lambda);
      return (r) => hadamard(d, operator.adjoint(solveCholeskyVector(L, r)));
    };
  }
  // x = R inv(R A'A R + lambda I) R A' r, with R the root of D
  const G = scaled.hessian(design);
  return (d, lambda) => {
    const roots = d.map(Math.sqrt);
    const L = factor(scaleRows(scaleColumns(G, roots), roots), lambda);
    return (r) => hadamard(roots, solveCholeskyVector(L, hadamard(roots, operator.adjoint(r))));
  };
}
