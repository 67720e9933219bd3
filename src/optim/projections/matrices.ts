/** Projections, in the Frobenius norm, on sets of matrices that are not convex. */
import { type Matrix, column, zeros } from '../../linalg/matrix.js';
import { multiplyNT } from '../../linalg/products.js';
import { fromSvd, svd, truncate } from '../../linalg/svd.js';
import { type VectorSet, projectSparse } from './sets.js';

/** On the matrices with orthonormal columns, or rows if they are fewer: the polar factor. Reflections are included. */
export function projectOrthogonal(X: Matrix): Matrix {
  const { U, V } = svd(X);
  return multiplyNT(U, V);
}

export function projectRank(X: Matrix, maxRank: number): Matrix {
  return fromSvd(truncate(svd(X), maxRank));
}

/** On the matrices whose every column lies in `set` and has at most `count` nonzeros. */
export function projectSparseColumns(set: VectorSet, X: Matrix, count: number): Matrix {
  const P = zeros(X.rows, X.cols);
  for (let j = 0; j < X.cols; j++) column(P, j).set(projectSparse(set, column(X, j), count));
  return P;
}
