/** Products and solves with a triangular matrix. The other triangle is never read. */
import type { TriangularUse } from './backend/backend.js';
import { backend } from './backend/select.js';
import type { Matrix } from './matrix.js';

function requireFit(T: Matrix, B: Matrix, { right }: TriangularUse): void {
  if (T.rows !== T.cols || T.rows !== (right ? B.cols : B.rows)) {
    throw new RangeError(`a ${T.rows} x ${T.cols} triangle does not fit ${B.rows} x ${B.cols}`);
  }
}

/** B = inv(T) B, in place; see `TriangularUse` for the variants. */
export function solveTriangular(T: Matrix, B: Matrix, use: TriangularUse = {}): Matrix {
  requireFit(T, B, use);
  if (B.data.length > 0) backend().solveTriangular(T, B, use);
  return B;
}

/** B = T B, in place; see `TriangularUse` for the variants. */
export function multiplyTriangular(T: Matrix, B: Matrix, use: TriangularUse = {}): Matrix {
  requireFit(T, B, use);
  if (B.data.length > 0) backend().multiplyTriangular(T, B, use);
  return B;
}
