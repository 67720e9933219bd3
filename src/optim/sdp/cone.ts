import type { Matrix } from '../../linalg/matrix.js';
import type { SparseMatrix } from '../../linalg/sparse.js';

/** Whether A has so many entries that BLAS on a dense copy is faster than loops over them. */
export function isFull(A: SparseMatrix): boolean {
  return A.values.length > 0.2 * A.rows * A.cols;
}

/**
 * One constraint as the interior-point method sees it: a slack S and a multiplier Z, both inside a cone. Vectors here
 * span all the cones, and each cone works on its own slice of them.
 */
export interface Cone {
  /** How many eigenvalues its points have. */
  readonly degree: number;
  /** Writes multiples of the identity as S and Z, into vectors of zeros. */
  start(s: Float64Array, z: Float64Array, slackSize: number, multiplierSize: number): void;
  /** Moves to the point (S, Z), to which the other methods refer. False if it is not inside the cone. */
  factor(s: Float64Array, z: Float64Array): boolean;
  /** out += alpha A B, where B is zero wherever all of the constraint's matrices and the identity are. */
  addProduct(alpha: number, a: Float64Array, b: Float64Array, out: Float64Array): void;
  /** out = the symmetric part of (W + shift I) inv(S). */
  divide(w: Float64Array, shift: number, out: Float64Array): void;
  /** M_ij += <F_i, Z F_j inv(S)>, in the lower triangle. */
  addSchur(M: Matrix): void;
  /** Replaces its slice F of `v` by inv(L_S) F L_Z, where L are Cholesky factors. M is the Gram matrix of these. */
  takeRoot(v: Float64Array): void;
  /** The longest step along `direction` that keeps S, or Z, in the cone. Beyond `enough` it need not be exact. */
  maxStep(of: 's' | 'z', direction: Float64Array, enough: number): number;
  /** A bound on the largest eigenvalue, in modulus, of its slice of `v`, divided by `units` if given. */
  magnitude(v: Float64Array, units?: Float64Array): number;
}
