/** The search model: one entry per pair that may be an edge, on the scale of correlations. */
import { innerProduct, scaleColumns, scaleRows, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky } from '../../linalg/cholesky.js';
import { type Matrix, clone, diagonalOf, get, identity, mirrorLower } from '../../linalg/matrix.js';
import { maxAbs, scatter, vectorOf } from '../../linalg/vector.js';
import type { Fit, SupportModel } from '../../optim/cardinality/model.js';
import type { Steps } from '../../optim/steps.js';
import { type Edge, Graph, selectCovariance } from './covariance-selection.js';
import type { Problem } from './problem.js';

export interface GraphFit extends Fit {
  /** The precision matrix and its inverse. */
  X: Matrix;
  W: Matrix;
}

/** An edge between two variables this closely correlated would make the likelihood unbounded. */
const DUPLICATE = 1 - 1e-12;

/** D A D, exactly symmetric, with D = diag(factors). */
export function scaleBothSides(A: Matrix, factors: Float64Array): Matrix {
  const scaled = scaleColumns(A, factors);
  return mirrorLower(scaleRows(scaled, factors, scaled));
}

export class GraphModel implements SupportModel<GraphFit> {
  readonly exact = true;
  /** Once an allowed graph is seen to have no maximum, its value: there is then nothing left to search for. */
  floor = -Infinity;
  /** Whether the covariance is positive definite. */
  readonly isRegular: boolean;
  private readonly maxEdges: number;
  readonly size: number;
  readonly correlation: Matrix;
  /** One over each standard deviation. */
  readonly gains: Float64Array;
  /** Where each allowed pair i < j stands in a matrix. */
  readonly positions: Int32Array;
  readonly duplicates: Edge[] = [];
  /** The Newton decrement at which a refit ends. */
  accuracy = 1e-7;
  work = 0;

  constructor({ covariance, forbidden, size, maxEdges }: Problem) {
    const S = covariance();
    this.gains = diagonalOf(S).map((variance) => 1 / Math.sqrt(variance));
    this.correlation = scaleBothSides(S, this.gains);
    this.isRegular = cholesky(shiftDiagonal(clone(this.correlation), -1e-12)) !== null;
    this.maxEdges = maxEdges;
    const positions = new Int32Array((size * (size - 1)) / 2);
    let count = 0;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < j; i++) {
        if (forbidden[i + j * size]) continue;
        if (Math.abs(get(this.correlation, i, j)) > DUPLICATE) this.duplicates.push([i, j]);
        else positions[count++] = i + j * size;
      }
    }
    this.positions = positions.subarray(0, count);
    this.size = count;
  }

  private edge(k: number): Edge {
    const n = this.correlation.rows;
    return [this.positions[k] % n, Math.floor(this.positions[k] / n)];
  }

  graphOf(support: ArrayLike<number>): Graph {
    return new Graph(
      this.correlation.rows,
      Array.from(support, (k) => this.edge(k)),
    );
  }

  *refit(support: ArrayLike<number>, from?: Partial<GraphFit>): Steps<GraphFit> {
    const start = from?.X ?? identity(this.correlation.rows);
    const { X, W, value, work } = yield* selectCovariance(
      this.correlation,
      this.graphOf(support),
      start,
      this.accuracy,
    );
    this.work += work;
    // At a maximum <S, X> equals the order.
    const hasDiverged =
      !this.isRegular && (maxAbs(X.data) > 1e10 || Math.abs(innerProduct(this.correlation, X) - X.rows) > 0.1);
    if (hasDiverged && support.length <= this.maxEdges) this.floor = Math.max(this.floor, value);
    const entries = vectorOf(support.length, (k) => X.data[this.positions[support[k]]]);
    return { x: scatter(entries, support, this.size), X, W, value, violation: 0 };
  }

  /** The exact gain from refitting the 2 x 2 block of a pair alone: the divergence between the blocks of S and W. */
  promise({ W }: GraphFit): Float64Array {
    const { correlation, positions } = this;
    this.work += 30 * this.size;
    return vectorOf(this.size, (k) => {
      const [s, w] = [correlation.data[positions[k]], W.data[positions[k]]];
      // Both diagonals are 1, as a fit matches the variances.
      return Math.log((1 - w * w) / (1 - s * s)) + (2 * w * (w - s)) / (1 - w * w) || 0;
    });
  }

  /** The squared partial correlation of each edge. */
  importance({ x, X }: GraphFit): Float64Array {
    return x.map((value, k) => {
      if (value === 0) return 0;
      const [i, j] = this.edge(k);
      return (value * value) / (get(X, i, i) * get(X, j, j));
    });
  }
}
