/**
 * D F(x) D is semidefinite exactly when F(x) is. A diagonal D lifts the rows that are far smaller than the rest of
 * their block, in which a violation would otherwise pass for rounding error.
 */
import { scaleColumns, scaleRows } from '../../linalg/arithmetic.js';
import { type Matrix, column, diagonalOf, reshape } from '../../linalg/matrix.js';
import { maxAbs, vectorOf } from '../../linalg/vector.js';
import { type Affine, affine } from './affine.js';
import type { LmiSystem, Multipliers } from './system.js';
import { type Units, unitsOf } from './units.js';

/** Rows that need less than this factor are left as they are. */
const LEAST_LIFT = 32;

/** Entries below this share of their block's largest may be rounding error, so a row of such entries is not lifted. */
const NOISE = 1e-13;

export interface Balanced<System extends LmiSystem> {
  system: System;
  units: Units;
  /** The multipliers of the balanced system, from those of the original. */
  toBalanced(multipliers: Multipliers): Multipliers;
  toOriginal(multipliers: Multipliers): Multipliers;
}

/** The largest term of each entry, when the unknowns have their expected sizes. */
function entrySizes({ rows, constant, linear }: Affine, unknowns: Float64Array): Matrix {
  const sizes = constant.data.map(Math.abs);
  const { rowIndex, colIndex, values } = linear;
  for (let k = 0; k < values.length; k++)
    sizes[rowIndex[k]] = Math.max(sizes[rowIndex[k]], Math.abs(values[k]) * unknowns[colIndex[k]]);
  return reshape(sizes, rows, rows);
}

/** The diagonal of D, in powers of two, which round nothing. Undefined if no row needs lifting. */
function liftOf(F: Affine, unknowns: Float64Array): Float64Array | undefined {
  const sizes = entrySizes(F, unknowns);
  const [diagonal, largest] = [diagonalOf(sizes), maxAbs(sizes.data)];
  const lift = vectorOf(F.rows, (i) => {
    const row = column(sizes, i);
    // What the diagonal entry must be for each minor of order 2 to be semidefinite.
    let needed = 0;
    for (let j = 0; j < row.length; j++)
      if (row[j] > 0) needed = Math.max(needed, row[j] * (row[j] / Math.max(diagonal[j], row[j])));
    const factor = Math.min(Math.sqrt(largest / needed), maxAbs(row) / largest / NOISE);
    return factor >= LEAST_LIFT ? 2 ** Math.floor(Math.log2(factor)) : 1;
  });
  return maxAbs(lift) > 1 ? lift : undefined;
}

function bothSides(A: Matrix, d: Float64Array | undefined): Matrix {
  return d ? scaleRows(scaleColumns(A, d), d) : A;
}

function lifted(F: Affine, d: Float64Array | undefined): Affine {
  if (!d) return F;
  const { rowIndex } = F.linear;
  const values = F.linear.values.map(
    (value, k) => value * d[rowIndex[k] % F.rows] * d[Math.floor(rowIndex[k] / F.rows)],
  );
  return affine(bothSides(F.constant, d), { ...F.linear, values });
}

export function balanceRows<System extends LmiSystem>(original: System): Balanced<System> {
  const units = unitsOf(original);
  const lifts = original.blocks.map((F) => liftOf(F, units.unknowns));
  const inverses = lifts.map((d) => d?.map((factor) => 1 / factor));
  const system = { ...original, blocks: original.blocks.map((F, k) => lifted(F, lifts[k])) };
  const by =
    (factors: typeof lifts) =>
    (multipliers: Multipliers): Multipliers => ({
      ...multipliers,
      blocks: multipliers.blocks.map((Z, k) => bothSides(Z, factors[k])),
    });
  return {
    system,
    units: lifts.some(Boolean) ? unitsOf(system) : units,
    toBalanced: by(inverses),
    toOriginal: by(lifts),
  };
}
