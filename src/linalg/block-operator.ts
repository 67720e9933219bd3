/** A matrix known only by its products with thin matrices, which is all that a partial SVD needs. */
import { type LowRank, asFactors } from './low-rank.js';
import { type Matrix, identity, transpose } from './matrix.js';
import { gemm, multiply, multiplyTN } from './products.js';

export interface BlockOperator {
  readonly rows: number;
  readonly cols: number;
  /** A B, as a new matrix. */
  times(B: Matrix): Matrix;
  /** A'B, as a new matrix. */
  transposeTimes(B: Matrix): Matrix;
  /** A itself, where that is cheaper than a product with the identity. The caller must not change it. */
  dense?(): Matrix;
}

export function denseOperator(A: Matrix): BlockOperator {
  return {
    rows: A.rows,
    cols: A.cols,
    times: (B) => multiply(A, B),
    transposeTimes: (B) => multiplyTN(A, B),
    dense: () => A,
  };
}

/** X + weight A. With a sparse A this is the sparse-plus-low-rank matrix of a gradient step. */
export function lowRankPlus(X: LowRank, A: BlockOperator, weight: number = 1): BlockOperator {
  const { L, R } = asFactors(X);
  return {
    rows: A.rows,
    cols: A.cols,
    times: (B) => gemm('NN', 1, L, multiplyTN(R, B), weight, A.times(B)),
    transposeTimes: (B) => gemm('NN', 1, R, multiplyTN(L, B), weight, A.transposeTimes(B)),
    dense() {
      const { rows, cols, data } = toMatrix(A);
      return gemm('NT', 1, L, R, weight, { rows, cols, data: data.slice() });
    },
  };
}

/** Every entry of A. The caller must not change it. */
export function toMatrix(A: BlockOperator): Matrix {
  if (A.dense) return A.dense();
  return A.cols <= A.rows ? A.times(identity(A.cols)) : transpose(A.transposeTimes(identity(A.rows)));
}
