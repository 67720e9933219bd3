/**
 * The structured operator H(y) = Hank(y) (I - Q Q'). It has the singular values of Hank(y) times a basis of the null
 * space of Q', at the price of two thin products; that basis, which is nearly square, is never formed.
 */
import { type HankelShape, hankel, hankelAdjoint, hankelCounts } from '../../linalg/hankel.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { gemm, multiply } from '../../linalg/products.js';

export class Structure {
  readonly rows: number;
  readonly cols: number;
  /** H*H is at most diag(counts), and equals it where there is no Q. */
  readonly counts: Float64Array;
  /** The largest count, and so a bound on |H|^2. */
  readonly bound: number;

  /** Q has orthonormal columns. */
  constructor(
    readonly shape: HankelShape,
    readonly Q?: Matrix,
  ) {
    this.rows = shape.height * shape.blockRows;
    this.cols = shape.width * shape.blockCols;
    this.counts = hankelCounts(shape);
    this.bound = Math.min(shape.blockRows, shape.blockCols);
  }

  zeros(): Matrix {
    return zeros(this.rows, this.cols);
  }

  /** L = L (I - Q Q'), in place. */
  restrict(L: Matrix): Matrix {
    return this.Q ? gemm('NT', -1, multiply(L, this.Q), this.Q, 1, L) : L;
  }

  apply(y: Float64Array, out?: Matrix): Matrix {
    return this.restrict(hankel(this.shape, y, out));
  }

  /** H*(L) for a restricted L. Sums of images of H are restricted, and stay so when their singular values change. */
  adjoint(L: Matrix): Float64Array {
    return hankelAdjoint(this.shape, L);
  }
}
