import type { Qr, QrOptions } from './backend/backend.js';
import { backend } from './backend/select.js';
import { type Matrix, clone, identity, zeros } from './matrix.js';
import { requireFinite } from './numerical-error.js';
import { range } from './vector.js';

/** Householder QR: the columns `order` of A equal Q R. */
export function qr(A: Matrix, options: QrOptions = {}): Qr {
  requireFinite(A.data, 'the QR factorisation');
  if (A.data.length > 0) return backend().qr(clone(A), options);
  const Q = options.q === 'full' ? identity(A.rows) : zeros(A.rows, 0);
  return { Q, R: zeros(0, A.cols), order: Int32Array.from(range(A.cols)) };
}

/** min(rows, cols) orthonormal columns whose span holds the columns of A. */
export function orthonormalize(A: Matrix): Matrix {
  return qr(A).Q;
}
