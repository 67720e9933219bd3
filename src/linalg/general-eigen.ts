/** Eigenvalues of square matrices that need not be symmetric. */
import type { Complex, Schur } from './backend/backend.js';
import { backend } from './backend/select.js';
import { type Matrix, clone } from './matrix.js';
import { requireFinite } from './numerical-error.js';

export type { Complex, Schur };

function workingCopy(A: Matrix): Matrix {
  if (A.rows !== A.cols) throw new RangeError(`a ${A.rows} x ${A.cols} matrix is not square`);
  requireFinite(A.data, 'the eigenvalue computation');
  return clone(A);
}

/** By descending real part; of a conjugate pair, the one above the axis comes first. */
export function eigenvalues(A: Matrix): Complex[] {
  if (A.rows === 0) return [];
  return backend()
    .eigenvalues(workingCopy(A))
    .sort((a, b) => b[0] - a[0] || b[1] - a[1]);
}

/** The real Schur form A = Z T Z'. */
export function schur(A: Matrix): Schur {
  return A.rows === 0 ? { T: A, Z: A } : backend().schur(workingCopy(A));
}
