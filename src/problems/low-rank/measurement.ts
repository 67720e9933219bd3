/** Linear measurements of a matrix. A method written against them serves completion and recovery alike. */
import { scaled } from '../../linalg/arithmetic.js';
import type { BlockOperator } from '../../linalg/block-operator.js';
import { type Factors, type LowRank, asFactors } from '../../linalg/low-rank.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { SparsePattern } from '../../linalg/sparse-pattern.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { combine, norm, scale } from '../../linalg/vector.js';

/** A linear map A from `rows` x `cols` matrices to vectors of length `count`. */
export interface Measurement {
  readonly rows: number;
  readonly cols: number;
  readonly count: number;
  /** A(X) for a factored X, written to `out` if given. */
  measure(X: LowRank, out?: Float64Array): Float64Array;
  /** A(X) for a dense X. */
  measureDense(X: Matrix): Float64Array;
  /** The matrix A*(y). It may keep `y` uncopied: after changing `y`, ask again. */
  adjoint(y: Float64Array): BlockOperator;
  /** The operator norm of A, or a close upper bound. */
  norm(): number;
  /** Present when A reads distinct entries: their positions, in the order of the measurements. */
  readonly pattern?: SparsePattern;
  /** Present when A(X) is D X, column by column: the compact singular value decomposition of D. */
  readonly design?: () => Svd;
}

function negated(X: LowRank): Factors {
  return 'L' in X ? { L: scaled(-1, X.L), R: X.R } : asFactors({ ...X, s: scale(-1, X.s) });
}

/** b - A(X), written to `out` if given. */
export function residualOf(A: Measurement, b: Float64Array, X: LowRank, out?: Float64Array): Float64Array {
  if (A.pattern) return A.pattern.sample(negated(X), out, b);
  const measured = A.measure(X, out);
  return combine(1, b, -1, measured, measured);
}

/** |b - A(X)|. */
export function misfit(A: Measurement, b: Float64Array, X: LowRank): number {
  return norm(A.pattern ? A.pattern.peek(negated(X), b) : residualOf(A, b, X));
}

/** Drops the trailing triplets that an overestimate of the rank leaves, while the residual stays within `target`. */
export function trimRank(A: Measurement, b: Float64Array, X: Svd, target: number): Svd {
  if (X.s.length <= 1) return X;
  const shorter = truncate(X, X.s.length - 1);
  return misfit(A, b, shorter) <= target ? trimRank(A, b, shorter, target) : X;
}
