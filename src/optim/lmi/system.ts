/** A system of linear matrix inequalities, and its multipliers. */
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { axpy, dot } from '../../linalg/vector.js';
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
