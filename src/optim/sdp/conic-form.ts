/** A system with no equalities as one long vector, s = f0 + F x, that must lie in a product of cones. */
import { type Matrix, clone, column, reshape, transpose } from '../../linalg/matrix.js';
import { qr } from '../../linalg/qr.js';
import { type AnyMatrix, isSparse, toDense } from '../../linalg/sparse.js';
import { concatenate } from '../../linalg/vector.js';
import { stacked } from '../lmi/algebra.js';
import type { LmiSystem, Multipliers } from '../lmi/system.js';
import type { PerConstraint } from '../lmi/units.js';
import { type Cone, isFull } from './cone.js';
import { OrthantCone } from './orthant-cone.js';
import { SemidefiniteCone } from './semidefinite-cone.js';

export interface ConicForm {
  f0: Float64Array;
  F: AnyMatrix;
  cones: Cone[];
  degree: number;
  /** Cuts a long vector into the system's constraints. */
  split(z: Float64Array): Multipliers;
  /** The long vector that has each constraint's number in all of its places. */
  spread(numbers: PerConstraint): Float64Array;
}

export function conicForm({ unknowns, blocks, nonnegative }: LmiSystem): ConicForm {
  const { constant, linear } = stacked([...blocks, nonnegative]);
  const offsets = [0];
  for (const block of blocks) offsets.push((offsets.at(-1) as number) + block.rows ** 2);
  const cones: Cone[] = blocks.map((block, k) => new SemidefiniteCone(block, offsets[k]));
  if (nonnegative.rows > 0)
    cones.push(new OrthantCone({ ...nonnegative.linear, cols: unknowns }, offsets[blocks.length]));
  const F = { ...linear, cols: unknowns };
  return {
    f0: constant.data,
    F: isFull(F) ? toDense(F) : F,
    cones,
    degree: cones.reduce((total, cone) => total + cone.degree, 0),
    spread: (numbers) =>
      concatenate([
        ...blocks.map(({ rows }, k) => new Float64Array(rows ** 2).fill(numbers.blocks[k])),
        numbers.nonnegative,
      ]),
    split: (z) => ({
      blocks: blocks.map(({ rows }, k) => reshape(z.slice(offsets[k], offsets[k + 1]), rows, rows)),
      nonnegative: z.slice(offsets[blocks.length]),
      zero: new Float64Array(0),
    }),
  };
}

/** The lower triangle of the Schur complement at the point that the cones were last moved to. */
export function formSchur({ cones }: ConicForm, M: Matrix): Matrix {
  M.data.fill(0);
  for (const cone of cones) cone.addSchur(M);
  return M;
}

/** A triangular L with L L' equal to the Schur complement, by QR. Slower than forming it, but twice as many digits survive. */
export function schurRoot({ F, cones }: ConicForm): Matrix {
  const B = isSparse(F) ? toDense(F) : clone(F);
  for (let i = 0; i < B.cols; i++) for (const cone of cones) cone.takeRoot(column(B, i));
  return transpose(qr(B, { q: 'none' }).R);
}

/** A bound on the largest eigenvalue, in modulus, of any block of `v`, in each block's unit if those are given. */
export function magnitude({ cones }: ConicForm, v: Float64Array, units?: Float64Array): number {
  return cones.reduce((most, cone) => Math.max(most, cone.magnitude(v, units)), 0);
}
