/** A matrix that is an affine function of a vector x of unknowns: F(x) = F0 + sum x_i F_i. */
import { type Matrix, reshape, zeros } from '../../linalg/matrix.js';
import {
  type AnyMatrix,
  type SparseMatrix,
  forEachEntry,
  sparseZeros,
  times,
  toDense,
  transposeTimes,
} from '../../linalg/sparse.js';
import { Triplets } from '../../linalg/triplets.js';
import { axpy } from '../../linalg/vector.js';

export interface Affine {
  readonly rows: number;
  readonly cols: number;
  /** F0. */
  readonly constant: Matrix;
  /** Column i is vec(F_i). Unknowns beyond its last column do not occur. */
  readonly linear: SparseMatrix;
}

export function affine(constant: Matrix, linear: SparseMatrix = sparseZeros(constant.data.length, 0)): Affine {
  return { rows: constant.rows, cols: constant.cols, constant, linear };
}

/** From F0 and the list of F_i, in which null is a zero matrix. */
export function affineOf(F0: AnyMatrix, F: readonly (AnyMatrix | null)[]): Affine {
  const entries = new Triplets();
  F.forEach((Fi, unknown) => Fi && forEachEntry(Fi, (i, j, value) => entries.add(i + j * F0.rows, unknown, value)));
  return affine(toDense(F0), entries.build(F0.rows * F0.cols, F.length));
}

/** The column vector b - A x. */
export function slackOf(A: AnyMatrix, b: Float64Array): Affine {
  const entries = new Triplets();
  forEachEntry(A, (i, unknown, value) => entries.add(i, unknown, -value));
  return affine(reshape(b, b.length, 1), entries.build(A.rows, A.cols));
}

export const NO_ROWS: Affine = affine(zeros(0, 1));

/** sum x_i F_i, without F0. */
export function linearPartAt(F: Affine, x: Float64Array): Matrix {
  return reshape(times(F.linear, x), F.rows, F.cols);
}

export function valueAt(F: Affine, x: Float64Array): Matrix {
  const value = linearPartAt(F, x);
  axpy(1, F.constant.data, value.data);
  return value;
}

/** The vector of the inner products <F_i, Z>, for `unknowns` unknowns. Z is given by its entries. */
export function adjointOf(F: Affine, Z: Float64Array, unknowns: number): Float64Array {
  return transposeTimes(F.linear, Z, new Float64Array(unknowns));
}
