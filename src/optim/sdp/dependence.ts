/** Finds the unknowns that the constraints cannot tell apart, which would make the Schur complement singular. */
import { scaleColumns, scaleRows } from '../../linalg/arithmetic.js';
import { cholesky } from '../../linalg/cholesky.js';
import { columnBasis } from '../../linalg/column-basis.js';
import { diagonalOf, mirrorLower, zeros } from '../../linalg/matrix.js';
import { type SparseMatrix, forEachEntry, isSparse } from '../../linalg/sparse.js';
import { minimum } from '../../linalg/vector.js';
import { Triplets } from '../../linalg/triplets.js';
import { type Affine, affine } from '../lmi/affine.js';
import { type ConicForm, formSchur } from './conic-form.js';

export interface Dependence {
  /** x as a function of independent unknowns; the others stay at zero. */
  independent: Affine;
  /** Its columns are directions along which no constraint changes. */
  idle: SparseMatrix;
}

/** The quick proof of independence for sparse problems: each unknown has an entry that no other touches. */
function eachHasOwnEntry(F: SparseMatrix): boolean {
  const users = new Int32Array(F.rows);
  for (const row of F.rowIndex) users[row]++;
  const owners = new Set<number>();
  forEachEntry(F, (row, unknown, value) => users[row] === 1 && Math.abs(value) > 1e-6 && owners.add(unknown));
  return owners.size === F.cols;
}

/** Null if the unknowns are independent. */
export function findDependence(form: ConicForm): Dependence | null {
  const { rows, cols: m } = form.F;
  if (isSparse(form.F) && eachHasOwnEntry(form.F)) return null;
  // At S = Z = I the Schur complement is the Gram matrix of the coefficients.
  const [s, z] = [new Float64Array(rows), new Float64Array(rows)];
  for (const cone of form.cones) {
    cone.start(s, z, 1, 1);
    cone.factor(s, z);
  }
  const gram = mirrorLower(formSchur(form, zeros(m)));
  // The data is of unit size, so a coefficient at rounding level is what elimination left of a zero.
  const weights = diagonalOf(gram).map((square) => (square > 1e-26 ? 1 / Math.sqrt(square) : 0));
  scaleRows(scaleColumns(gram, weights, gram), weights, gram);
  const L = cholesky(gram);
  if (L && minimum(diagonalOf(L)) > 1e-5) return null;
  const { basic, dependent, coupling } = columnBasis(gram, 1e-14);
  if (dependent.length === 0) return null;
  const [kept, idle] = [new Triplets(), new Triplets()];
  basic.toSorted().forEach((unknown, k) => kept.add(unknown, k, 1));
  dependent.forEach((unknown, k) => idle.add(unknown, k, weights[unknown] || 1));
  forEachEntry(coupling, (i, k, value) => idle.add(basic[i], k, -value * weights[basic[i]]));
  return { independent: affine(zeros(m, 1), kept.build(m, basic.length)), idle: idle.build(m, dependent.length) };
}
