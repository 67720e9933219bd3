/** Dense matrix products. In a name, T marks a transposed factor and N a plain one: multiplyTN(A, B) is A'B. */
import { symmetrize } from './arithmetic.js';
import type { Transposes } from './backend/backend.js';
import { backend } from './backend/select.js';
import { type Matrix, mirrorLower, zeros } from './matrix.js';

/** C = alpha op(A) op(B) + beta C, in place. C must not overlap A or B. */
export function gemm(mode: Transposes, alpha: number, A: Matrix, B: Matrix, beta: number, C: Matrix): Matrix {
  const transA = mode[0] === 'T';
  const transB = mode[1] === 'T';
  const fits =
    (transA ? A.rows : A.cols) === (transB ? B.cols : B.rows) &&
    C.rows === (transA ? A.cols : A.rows) &&
    C.cols === (transB ? B.rows : B.cols);
  if (!fits) {
    throw new RangeError(
      `cannot multiply (${mode}) ${A.rows} x ${A.cols} by ${B.rows} x ${B.cols} into ${C.rows} x ${C.cols}`,
    );
  }
  if (C.data.length > 0) backend().gemm(transA, transB, alpha, A, B, beta, C);
  return C;
}

export function multiply(A: Matrix, B: Matrix, out: Matrix = zeros(A.rows, B.cols)): Matrix {
  return gemm('NN', 1, A, B, 0, out);
}

export function multiplyTN(A: Matrix, B: Matrix, out: Matrix = zeros(A.cols, B.cols)): Matrix {
  return gemm('TN', 1, A, B, 0, out);
}

export function multiplyNT(A: Matrix, B: Matrix, out: Matrix = zeros(A.rows, B.rows)): Matrix {
  return gemm('NT', 1, A, B, 0, out);
}

/** y = alpha op(A) x + beta y, in place. */
export function gemv(
  mode: 'N' | 'T',
  alpha: number,
  A: Matrix,
  x: Float64Array,
  beta: number,
  y: Float64Array,
): Float64Array {
  const trans = mode === 'T';
  if (x.length !== (trans ? A.rows : A.cols) || y.length !== (trans ? A.cols : A.rows)) {
    throw new RangeError(`cannot multiply (${mode}) ${A.rows} x ${A.cols} by ${x.length} into ${y.length}`);
  }
  if (A.data.length > 0) backend().gemv(trans, alpha, A, x, beta, y);
  else for (let i = 0; i < y.length; i++) y[i] = beta === 0 ? 0 : beta * y[i];
  return y;
}

/** A x. */
export function matVec(A: Matrix, x: Float64Array, out: Float64Array = new Float64Array(A.rows)): Float64Array {
  return gemv('N', 1, A, x, 0, out);
}

/** A' x. */
export function matTVec(A: Matrix, x: Float64Array, out: Float64Array = new Float64Array(A.cols)): Float64Array {
  return gemv('T', 1, A, x, 0, out);
}

/** C = alpha A A' + beta C, or with A'A in mode T, in place. Only the lower triangle of C is read and written. */
export function syrk(mode: 'N' | 'T', alpha: number, A: Matrix, beta: number, C: Matrix): Matrix {
  const n = mode === 'T' ? A.cols : A.rows;
  if (C.rows !== n || C.cols !== n) throw new RangeError(`the Gram matrix is ${n} x ${n}, not ${C.rows} x ${C.cols}`);
  if (n > 0) backend().syrk(mode === 'T', alpha, A, beta, C);
  return C;
}

/** A'A. */
export function gram(A: Matrix, out: Matrix = zeros(A.cols)): Matrix {
  return mirrorLower(syrk('T', 1, A, 0, out));
}

/** A A'. */
export function outerGram(A: Matrix, out: Matrix = zeros(A.rows)): Matrix {
  return mirrorLower(syrk('N', 1, A, 0, out));
}

/** V'SV for a symmetric S; the result is exactly symmetric. */
export function congruence(V: Matrix, S: Matrix): Matrix {
  return symmetrize(multiplyTN(V, multiply(S, V)));
}
