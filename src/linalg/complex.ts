/**
 * Complex matrices, held as real ones with two columns per complex column: the real part, then the imaginary part.
 * A real matrix multiplies one from the left as it stands.
 */
import type { Complex } from './backend/backend.js';
import { type Matrix, column, fromColumns, get, matrixOf, set, zeros } from './matrix.js';
import { multiplyNT } from './products.js';
import { combine, dot } from './vector.js';

export type ComplexMatrix = Matrix;

/** A complex matrix of one column. */
export type ComplexVector = Matrix;

export function toComplex(A: Matrix): ComplexMatrix {
  const X = zeros(A.rows, 2 * A.cols);
  for (let j = 0; j < A.cols; j++) X.data.set(column(A, j), 2 * j * A.rows);
  return X;
}

/** [Re X, -Im X; Im X, Re X], which acts on [Re v; Im v] as X acts on v, and has each singular value of X twice. */
export function realForm(X: ComplexMatrix): Matrix {
  const [rows, cols] = [X.rows, X.cols / 2];
  const R = zeros(2 * rows, 2 * cols);
  for (let j = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) {
      const re = get(X, i, 2 * j);
      const im = get(X, i, 2 * j + 1);
      set(R, i, j, re);
      set(R, rows + i, cols + j, re);
      set(R, rows + i, j, im);
      set(R, i, cols + j, -im);
    }
  }
  return R;
}

export function conjugate(x: ComplexVector): ComplexVector {
  return matrixOf(x.rows, 2, (i, part) => (part === 0 ? 1 : -1) * get(x, i, part));
}

export function reciprocal([re, im]: Complex): Complex {
  const modulus = Math.hypot(re, im);
  return [re / modulus / modulus, -im / modulus / modulus];
}

/** z x. */
export function complexScaled([re, im]: Complex, x: ComplexVector): ComplexVector {
  const [real, imaginary] = [column(x, 0), column(x, 1)];
  return fromColumns([combine(re, real, -im, imaginary), combine(im, real, re, imaginary)]);
}

/** The sum of x_i y_i, with neither conjugated. */
export function bilinear(x: ComplexVector, y: ComplexVector): Complex {
  const part = (a: number, b: number): number => dot(column(x, a), column(y, b));
  return [part(0, 0) - part(1, 1), part(0, 1) + part(1, 0)];
}

/** The real matrix with entries Re(x_i y_j). */
export function realOuter(x: ComplexVector, y: ComplexVector): Matrix {
  return multiplyNT(x, conjugate(y));
}
