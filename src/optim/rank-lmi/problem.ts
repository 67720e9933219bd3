/** Rank-constrained LMIs: find x in a system of LMIs with some of its blocks of bounded rank. */
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { countAbove, maxAbs, maximum } from '../../linalg/vector.js';
import { valueAt } from '../lmi/affine.js';
import type { LmiSystem, Multipliers } from '../lmi/system.js';
import { type Units, unitsOf } from '../lmi/units.js';
import type { Steps } from '../steps.js';

export interface RankLmi {
  system: LmiSystem;
  units: Units;
  /** By block; undefined for no bound. A bound equal to the block's order asks for as low a rank as comes. */
  maxRanks: readonly (number | undefined)[];
}

export type RankLmiResult =
  /** `not_found` carries the point that came nearest. */
  | { status: 'found' | 'not_found'; x: Float64Array }
  /** The LMIs have no solution even without the rank bounds. */
  | { status: 'infeasible'; multipliers: Multipliers };

/** A search offers its points with `violation` as their merit. */
export type RankLmiSearch = Steps<RankLmiResult, Float64Array>;

export function rankLmi(system: LmiSystem, maxRanks: RankLmi['maxRanks']): RankLmi {
  return { system, units: unitsOf(system), maxRanks };
}

/** How far descending eigenvalues are from being nonnegative, and zero after the first `maxRank`. */
export function spectrumViolation(values: Float64Array, maxRank: number = values.length): number {
  return Math.max(0, -values[values.length - 1], values[maxRank] ?? 0);
}

/** The largest violation of any constraint at x, in the units of the data. */
export function violation({ system, units, maxRanks }: RankLmi, x: Float64Array): number {
  const blocks = system.blocks.map(
    (F, k) => spectrumViolation(symmetricEigenvalues(valueAt(F, x)), maxRanks[k]) / units.error.blocks[k],
  );
  const rows = valueAt(system.nonnegative, x).data.map((slack, row) => -slack / units.error.nonnegative[row]);
  const equalities = valueAt(system.zero, x).data.map((residual, row) => residual / units.error.zero[row]);
  return Math.max(maximum(blocks), maximum(rows), maxAbs(equalities));
}

/** The rank of a block at x: its eigenvalues above the tolerance, in the block's unit. */
export function rankAt({ system, units }: RankLmi, block: number, x: Float64Array, tolerance: number): number {
  return countAbove(symmetricEigenvalues(valueAt(system.blocks[block], x)), tolerance * units.error.blocks[block]);
}

export function verdictAt(problem: RankLmi, x: Float64Array, tolerance: number): RankLmiResult {
  return { status: violation(problem, x) <= tolerance ? 'found' : 'not_found', x };
}
