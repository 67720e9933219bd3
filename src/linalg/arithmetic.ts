/** Entrywise arithmetic on dense matrices. Results are new matrices unless a function says "in place". */
import { type Matrix, column, diagonalOf, get, matrixOf, zeros } from './matrix.js';
import { combine, dot, norm, scale, sum, vectorOf } from './vector.js';

/** A + beta B. */
export function add(A: Matrix, B: Matrix, beta: number = 1): Matrix {
  if (A.rows !== B.rows || A.cols !== B.cols) {
    throw new RangeError(`cannot add ${A.rows} x ${A.cols} and ${B.rows} x ${B.cols}`);
  }
  return { rows: A.rows, cols: A.cols, data: combine(1, A.data, beta, B.data) };
}

export function subtract(A: Matrix, B: Matrix): Matrix {
  return add(A, B, -1);
}

export function scaled(alpha: number, A: Matrix): Matrix {
  return { rows: A.rows, cols: A.cols, data: scale(alpha, A.data) };
}

/** The trace inner product tr(A'B). */
export function innerProduct(A: Matrix, B: Matrix): number {
  return dot(A.data, B.data);
}

export function frobenius(A: Matrix): number {
  return norm(A.data);
}

export function trace(A: Matrix): number {
  return sum(diagonalOf(A));
}

export function columnNorms(A: Matrix): Float64Array {
  return vectorOf(A.cols, (j) => norm(column(A, j)));
}

/** A += shift I, in place. */
export function shiftDiagonal(A: Matrix, shift: number): Matrix {
  for (let i = 0; i < Math.min(A.rows, A.cols); i++) A.data[i * (A.rows + 1)] += shift;
  return A;
}

/** A = (A + A') / 2, in place. */
export function symmetrize(A: Matrix): Matrix {
  const { rows: n, data } = A;
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++) data[i + j * n] = data[j + i * n] = 0.5 * data[i + j * n] + 0.5 * data[j + i * n];
  }
  return A;
}

/** A diag(factors). `out` may be `A`. */
export function scaleColumns(A: Matrix, factors: ArrayLike<number>, out: Matrix = zeros(A.rows, A.cols)): Matrix {
  for (let j = 0, k = 0; j < A.cols; j++) {
    const factor = factors[j];
    for (let i = 0; i < A.rows; i++, k++) out.data[k] = A.data[k] * factor;
  }
  return out;
}

/** diag(factors) A. `out` may be `A`. */
export function scaleRows(A: Matrix, factors: ArrayLike<number>, out: Matrix = zeros(A.rows, A.cols)): Matrix {
  for (let j = 0, k = 0; j < A.cols; j++) for (let i = 0; i < A.rows; i++, k++) out.data[k] = A.data[k] * factors[i];
  return out;
}

export function kron(A: Matrix, B: Matrix): Matrix {
  return matrixOf(
    A.rows * B.rows,
    A.cols * B.cols,
    (i, j) => get(A, Math.floor(i / B.rows), Math.floor(j / B.cols)) * get(B, i % B.rows, j % B.cols),
  );
}
