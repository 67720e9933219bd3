/** The singular value decomposition, and what follows from it: norms, ranks, null spaces, least squares. */
import { scaleColumns, scaleRows } from './arithmetic.js';
import type { Svd } from './backend/backend.js';
import { backend } from './backend/select.js';
import { type Matrix, asColumn, clone, columnRange, transpose, zeros } from './matrix.js';
import { requireFinite } from './numerical-error.js';
import { multiply, multiplyNT, multiplyTN } from './products.js';
import { qr } from './qr.js';
import { countAbove } from './vector.js';

export type { Svd };

function decompose(A: Matrix, withVectors: boolean): Svd {
  requireFinite(A.data, 'the singular value decomposition');
  if (A.data.length === 0) return { U: zeros(A.rows, 0), s: new Float64Array(0), V: zeros(A.cols, 0) };
  if (A.rows >= A.cols) return backend().svd(clone(A), withVectors);
  const { U, s, V } = backend().svd(transpose(A), withVectors);
  return { U: V, s, V: U };
}

/** The thin decomposition A = U diag(s) V', with s descending. */
export function svd(A: Matrix): Svd {
  return decompose(A, true);
}

export function singularValues(A: Matrix): Float64Array {
  return decompose(A, false).s;
}

export function spectralNorm(A: Matrix): number {
  return singularValues(A)[0] ?? 0;
}

/** A view of the leading `rank` triplets. */
export function truncate({ U, s, V }: Svd, rank: number): Svd {
  const kept = Math.min(rank, s.length);
  return { U: columnRange(U, 0, kept), s: s.subarray(0, kept), V: columnRange(V, 0, kept) };
}

/** U diag(s) V'. */
export function fromSvd({ U, s, V }: Svd): Matrix {
  return multiplyNT(scaleColumns(U, s), V);
}

/** How many of the descending values `s` exceed `cutoff` times the first. */
export function numericalRank(s: Float64Array, cutoff: number): number {
  return countAbove(s, cutoff * s[0]);
}

/** The triplets whose singular value exceeds `cutoff` times the largest; by default, those above rounding level. */
export function compactSvd(A: Matrix, cutoff: number = Math.max(A.rows, A.cols) * Number.EPSILON): Svd {
  const triplets = svd(A);
  return truncate(triplets, numericalRank(triplets.s, cutoff));
}

/** Orthonormal columns that complete the orthonormal columns of V to a basis. */
function orthogonalComplement(V: Matrix): Matrix {
  return clone(columnRange(qr(V, { q: 'full' }).Q, V.cols));
}

/** Orthonormal columns that span the solutions of A x = 0. */
export function nullSpace(A: Matrix, cutoff?: number): Matrix {
  return orthogonalComplement(compactSvd(A, cutoff).V);
}

/** V inv(diag(s)) U' B: the pseudo-inverse of a compact decomposition, applied to B. */
function applyPseudoInverse({ U, s, V }: Svd, B: Matrix): Matrix {
  const coordinates = multiplyTN(U, B);
  const reciprocals = s.map((value) => 1 / value);
  return multiply(V, scaleRows(coordinates, reciprocals, coordinates));
}

/** The X of least norm among those that minimise |A X - B|. */
export function leastSquares(A: Matrix, B: Matrix, cutoff?: number): Matrix {
  return applyPseudoInverse(compactSvd(A, cutoff), B);
}

export function leastSquaresVector(A: Matrix, b: Float64Array, cutoff?: number): Float64Array {
  return leastSquares(A, asColumn(b), cutoff).data;
}
