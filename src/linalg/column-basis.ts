import { type Matrix, diagonalOf, submatrix } from './matrix.js';
import { qr } from './qr.js';
import { solveTriangular } from './triangular.js';

/** A[:, dependent] = A[:, basic] coupling, and A[:, basic] = Q R. */
export interface ColumnBasis {
  basic: Int32Array;
  dependent: Int32Array;
  coupling: Matrix;
  Q: Matrix;
  R: Matrix;
}

/** Picks independent columns by pivoted QR. One is dependent if it adds less than `cutoff` times the longest. */
export function columnBasis(A: Matrix, cutoff: number): ColumnBasis {
  const { Q, R, order } = qr(A, { pivot: true });
  const pivots = diagonalOf(R).map(Math.abs);
  const rank = pivots.filter((pivot) => pivot > cutoff * pivots[0]).length;
  const leading = submatrix(R, 0, 0, rank, rank);
  return {
    basic: order.subarray(0, rank),
    dependent: order.subarray(rank),
    coupling: solveTriangular(leading, submatrix(R, 0, rank, rank, A.cols - rank), { upper: true }),
    Q: submatrix(Q, 0, 0, A.rows, rank),
    R: leading,
  };
}
