/** A system of linear matrix inequalities, its multipliers, and the units in which its errors are measured. */
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { axpy, dot, maxAbs, vectorOf } from '../../linalg/vector.js';
import { type Affine, adjointOf } from './affine.js';

export interface LmiSystem {
  unknowns: number;
  /** Symmetric matrices that must be positive semidefinite. */
  blocks: readonly Affine[];
  /** A column whose entries must be nonnegative. */
  nonnegative: Affine;
  /** A column whose entries must be zero. */
  zero: Affine;
}

/** One multiplier per constraint. The Lagrangian is c'x minus the sum of <multiplier, constraint>. */
export interface Multipliers {
  blocks: Matrix[];
  nonnegative: Float64Array;
  zero: Float64Array;
}

export function zeroMultipliers({ blocks, nonnegative, zero }: LmiSystem): Multipliers {
  return {
    blocks: blocks.map((F) => zeros(F.rows)),
    nonnegative: new Float64Array(nonnegative.rows),
    zero: new Float64Array(zero.rows),
  };
}

/** The sum of <multiplier, constraint>, which is the affine function `constant + gradient'x`. */
export function weightedSum(system: LmiSystem, multipliers: Multipliers): { constant: number; gradient: Float64Array } {
  const weights = [...multipliers.blocks.map((Z) => Z.data), multipliers.nonnegative, multipliers.zero];
  const gradient = new Float64Array(system.unknowns);
  let constant = 0;
  [...system.blocks, system.nonnegative, system.zero].forEach((F, k) => {
    constant += dot(F.constant.data, weights[k]);
    axpy(1, adjointOf(F, weights[k], system.unknowns), gradient);
  });
  return { constant, gradient };
}

/**
 * The size of each constraint and each unknown, from the data alone. They do not depend on a point, so a huge x
 * cannot make a violation look small.
 */
export interface Units {
  blocks: Float64Array;
  nonnegative: Float64Array;
  zero: Float64Array;
  /** The change of an unknown that moves some constraint by one unit. */
  unknowns: Float64Array;
}

/** The largest entry of a constraint's constant, and of each coefficient that occurs in it. */
interface Sizes {
  constant: number;
  coefficients: Map<number, number>;
}

function blockSizes(F: Affine): Sizes {
  const coefficients = new Map<number, number>();
  const { colIndex, values } = F.linear;
  for (let k = 0, largest = 0; k < values.length; k++) {
    largest = Math.max(largest, Math.abs(values[k]));
    if (k + 1 < values.length && colIndex[k + 1] === colIndex[k]) continue;
    if (largest > 0) coefficients.set(colIndex[k], largest);
    largest = 0;
  }
  return { constant: maxAbs(F.constant.data), coefficients };
}

function rowSizes(F: Affine): Sizes[] {
  const rows = Array.from(F.constant.data, (value) => ({
    constant: Math.abs(value),
    coefficients: new Map<number, number>(),
  }));
  forEachEntry(F.linear, (row, unknown, value) => value !== 0 && rows[row].coefficients.set(unknown, Math.abs(value)));
  return rows;
}

function lowerMedian(values: number[]): number | undefined {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

/** A size that was only inferred counts for at most 1, unless double precision could not resolve that much of it. */
export function modest(size: number): number {
  return Math.max(Math.min(size, 1), 1e-5 * size);
}

/**
 * A constraint's unit is the size of its constant. Where that is zero or tiny, it is the size that its terms have at
 * a typical x. Medians keep one huge bound or one tiny margin from setting what is typical.
 */
export function unitsOf(system: LmiSystem): Units {
  const all = [...system.blocks.map(blockSizes), ...rowSizes(system.nonnegative), ...rowSizes(system.zero)];
  const ratios = Array.from({ length: system.unknowns }, (): number[] => []);
  for (const { constant, coefficients } of all) {
    if (constant > 0) for (const [unknown, size] of coefficients) ratios[unknown].push(constant / size);
  }
  const overall = lowerMedian(ratios.flat()) ?? 1;
  const typical = ratios.map((list) => lowerMedian(list) ?? overall);
  const unknowns = new Float64Array(system.unknowns).fill(Infinity);
  const units = vectorOf(all.length, (k) => {
    const { constant, coefficients } = all[k];
    const terms = Array.from(coefficients, ([unknown, size]) => size * typical[unknown]);
    const unit = Math.max(constant, modest(lowerMedian(terms) ?? 0)) || 1;
    for (const [unknown, size] of coefficients) unknowns[unknown] = Math.min(unknowns[unknown], unit / size);
    return unit;
  });
  const rowsFrom = system.blocks.length;
  return {
    blocks: units.subarray(0, rowsFrom),
    nonnegative: units.subarray(rowsFrom, rowsFrom + system.nonnegative.rows),
    zero: units.subarray(rowsFrom + system.nonnegative.rows),
    unknowns: unknowns.map((unit) => (unit < Infinity ? unit : overall)),
  };
}
