/** From the request's blocks and linear constraints to a system of LMIs, and from its multipliers back. */
import { reject, requireLength, requireShape } from '../../formats/input-error.js';
import { type Matrix, asColumn } from '../../linalg/matrix.js';
import { type AnyMatrix, forEachEntry, fromTriplets, toDense } from '../../linalg/sparse.js';
import { concatenate, range } from '../../linalg/vector.js';
import { Triplets } from '../../linalg/triplets.js';
import { type Affine, NO_ROWS, affine, affineOf, slackOf } from '../../optim/lmi/affine.js';
import { stacked } from '../../optim/lmi/algebra.js';
import type { LmiSystem, Multipliers } from '../../optim/lmi/system.js';
import type { BlockInput, Duals, LinearInput, LmiInput } from './schema.js';

/** The largest diagonal block whose multiplier is returned as a dense matrix. */
export const DENSE_DUAL_ORDER = 1000;

/** Where a request's block went: among the system's blocks, or, if it is diagonal, among its nonnegative rows. */
export interface Placement {
  diagonal: boolean;
  /** The index of the block, or of the first row. */
  at: number;
  size: number;
}

export interface Constraints {
  system: LmiSystem;
  placements: Placement[];
  /** The request's own inequalities are the first rows of the system's. */
  inequalityCount: number;
}

export function isDiagonalBlock({ F0, F }: BlockInput): boolean {
  let diagonal = true;
  for (const A of [F0, ...F])
    if (A && diagonal) forEachEntry(A, (i, j, value) => (diagonal &&= i === j || value === 0));
  return diagonal;
}

function diagonalEntries(A: AnyMatrix): Float64Array {
  const diagonal = new Float64Array(A.rows);
  forEachEntry(A, (i, j, value) => i === j && (diagonal[i] = value));
  return diagonal;
}

function diagonalColumn({ F0, F }: BlockInput): Affine {
  const entries = new Triplets();
  F.forEach((Fi, unknown) => Fi && forEachEntry(Fi, (i, _, value) => entries.add(i, unknown, value)));
  return affine(asColumn(diagonalEntries(F0)), entries.build(F0.rows, F.length));
}

function slack(field: string, linear: LinearInput | undefined, unknowns: number): Affine {
  if (!linear) return NO_ROWS;
  const { A, b } = linear;
  requireLength([field, 'b'], b, A.rows, 'to match the rows of A');
  if (A.rows === 0) return NO_ROWS;
  requireShape([field, 'A'], A, A.rows, unknowns, 'to have a column per variable');
  return slackOf(A, b);
}

export function countUnknowns({ blocks, equalities, inequalities }: LmiInput): number {
  return blocks[0]?.F.length ?? Math.max(inequalities?.A.cols ?? 0, equalities?.A.cols ?? 0);
}

/** `staysWhole` marks blocks that must remain matrices even if they are diagonal. */
export function buildConstraints(input: LmiInput, staysWhole: (index: number) => boolean = () => false): Constraints {
  const unknowns = countUnknowns(input);
  if (unknowns === 0) reject(['blocks'], 'must hold a block, unless there are equalities or inequalities');
  const blocks: Affine[] = [];
  const rows = [slack('inequalities', input.inequalities, unknowns)];
  let rowCount = rows[0].rows;
  const placements = input.blocks.map((block, k): Placement => {
    const size = block.F0.rows;
    requireLength(
      ['blocks', k, 'F'],
      block.F,
      unknowns,
      'like block 0: one per variable, null where it does not occur',
    );
    block.F.forEach((Fi, i) => Fi && requireShape(['blocks', k, 'F', i], Fi, size, size, 'like F0'));
    if (staysWhole(k) || !isDiagonalBlock(block))
      return { diagonal: false, at: blocks.push(affineOf(block.F0, block.F)) - 1, size };
    rows.push(diagonalColumn(block));
    rowCount += size;
    return { diagonal: true, at: rowCount - size, size };
  });
  const system = {
    unknowns,
    blocks,
    nonnegative: stacked(rows),
    zero: slack('equalities', input.equalities, unknowns),
  };
  return { system, placements, inequalityCount: rows[0].rows };
}

export function toDuals(
  { placements, inequalityCount }: Constraints,
  { blocks, nonnegative, zero }: Multipliers,
): Duals {
  const duals = placements.map(({ diagonal, at, size }) => {
    if (!diagonal) return blocks[at];
    const Z = fromTriplets(size, size, range(size), range(size), nonnegative.subarray(at, at + size));
    return size <= DENSE_DUAL_ORDER ? toDense(Z) : Z;
  });
  return { duals, equalityDuals: zero, inequalityDuals: nonnegative.slice(0, inequalityCount) };
}

export function fromDuals({ placements }: Constraints, { duals, equalityDuals, inequalityDuals }: Duals): Multipliers {
  return {
    blocks: duals.filter((_, k) => !placements[k].diagonal).map((Z): Matrix => toDense(Z)),
    nonnegative: concatenate([inequalityDuals, ...duals.filter((_, k) => placements[k].diagonal).map(diagonalEntries)]),
    zero: equalityDuals,
  };
}
