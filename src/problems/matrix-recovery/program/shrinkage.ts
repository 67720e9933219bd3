/** Singular value thresholding of a dense matrix, smoothed or not, with its derivatives (Jiang, 2011, Section 2.3). */
import { scaleColumns } from '../../../linalg/arithmetic.js';
import { type Matrix, columnRange, matrixOf, zeros } from '../../../linalg/matrix.js';
import { gemm, multiply, multiplyNT, multiplyTN } from '../../../linalg/products.js';
import { type Svd, fromSvd, svd, truncate } from '../../../linalg/svd.js';
import { countAbove, sum } from '../../../linalg/vector.js';

/** Huber's smoothing of max(x, 0) over a width eps (2.26), and its derivatives in x and in eps. */
export const huber = {
  value: (x: number, eps: number): number => (x <= -eps / 2 ? 0 : x >= eps / 2 ? x : (x + eps / 2) ** 2 / (2 * eps)),
  slope: (x: number, eps: number): number => (x <= -eps / 2 ? 0 : x >= eps / 2 ? 1 : x / eps + 0.5),
  drift: (x: number, eps: number): number => (Math.abs(x) >= eps / 2 ? 0 : 1 / 8 - (x / eps) ** 2 / 2),
};

export class Shrinkage {
  /** The thresholded matrix, U diag(g) V'. */
  readonly result: Svd;
  private readonly whole: Svd;
  private readonly g: Float64Array;

  constructor(
    W: Matrix,
    private readonly level: number,
    private readonly eps: number = 0,
  ) {
    this.whole = svd(W);
    this.g = this.whole.s.map((s) => huber.value(s - level, eps) - huber.value(-s - level, eps));
    this.result = truncate({ ...this.whole, s: this.g }, countAbove(this.g, 0));
  }

  /** The derivative in eps. */
  drift(): Matrix {
    const { level, eps, whole } = this;
    return fromSvd({ ...whole, s: whole.s.map((s) => huber.drift(s - level, eps) - huber.drift(-s - level, eps)) });
  }

  /** The Jacobian (2.20), (2.34), at a cost that follows the rank of the result; and the mean of its diagonal. */
  jacobian(): { apply(H: Matrix): Matrix; mean: number } {
    const { U, s, V } = this.whole;
    const { g, level, eps } = this;
    const kept = this.result.s.length;
    const slope = (i: number): number => huber.slope(s[i] - level, eps) + huber.slope(-s[i] - level, eps);
    const symmetric = (i: number, j: number): number =>
      Math.abs(s[i] - s[j]) <= 1e-12 * s[0] ? slope(i) : (g[i] - g[j]) / (s[i] - s[j]);
    const skew = (i: number, j: number): number => (g[i] + g[j]) / (s[i] + s[j]);
    // The block of two kept values is in both halves below, so each takes half of it.
    const share = (i: number): number => (i < kept ? 0.25 : 0.5);
    const ratios = this.result.s.map((value, j) => value / s[j]);
    const direct = matrixOf(s.length, kept, (i, j) => share(i) * (symmetric(i, j) + skew(i, j)) - ratios[j]);
    const crossed = matrixOf(s.length, kept, (i, j) => share(i) * (symmetric(i, j) - skew(i, j)));
    const [keptU, keptV] = [columnRange(U, 0, kept), columnRange(V, 0, kept)];

    /** The factor that goes with the kept vectors of one side, from the product of H with them. */
    function half(basis: Matrix, product: Matrix, own: Matrix, other: Matrix): Matrix {
      const mixed = zeros(own.rows, own.cols);
      for (let k = 0; k < mixed.data.length; k++)
        mixed.data[k] = direct.data[k] * own.data[k] + crossed.data[k] * other.data[k];
      return gemm('NN', 1, basis, mixed, 1, scaleColumns(product, ratios));
    }
    return {
      apply(H) {
        const [HV, HU] = [multiply(H, keptV), multiplyTN(H, keptU)];
        const [UHV, VHU] = [multiplyTN(U, HV), multiplyTN(V, HU)];
        return gemm('NT', 1, keptU, half(V, HU, VHU, UHV), 1, multiplyNT(half(U, HV, UHV, VHU), keptV));
      },
      mean: (2 * sum(direct.data) + (U.rows + V.rows) * sum(ratios)) / (U.rows * V.rows),
    };
  }
}
