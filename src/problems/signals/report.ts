/** What a solution says of the convex problem, and the checks on it. */
import { z } from 'zod';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';
import { scaled } from '../../linalg/arithmetic.js';
import { type Matrix, clone } from '../../linalg/matrix.js';
import { singularValues, spectralNorm } from '../../linalg/svd.js';
import { combine, countAbove, maxAbs, norm } from '../../linalg/vector.js';
import { type Check, atMost } from '../check.js';
import { type NuclearFit, type Pair, objective, relativeGap } from './nuclear-fit.js';
import type { Structure } from './structure.js';

/** The paper counts the singular values above this share of the largest. */
const RANK_CUTOFF = 0.005;
/** Singular values below this share of the data's norm are what is left of a zero matrix. */
const ZERO_LEVEL = 1e-9;
const LARGEST_DUAL_RETURNED = 100_000;
/** How closely a reported number must match its recomputation. */
export const ROUNDING = 1e-9;

export const muField = z.number().min(1e-100).max(1e100).optional();

export const spectrumFields = {
  singularValues: vectorOutput().describe('Of the structured matrix, largest first.'),
  rank: z.int().describe('How many of them exceed rankThreshold.'),
  rankThreshold: z
    .number()
    .describe('0.005 times the largest singular value, or the level of rounding if that is more.'),
};

export const convexSchema = z.object({
  mu: z.number().describe('The weight of the nuclear norm, as given or as chosen.'),
  objective: z.number().describe('Half the squared misfit, plus mu times the sum of the singular values.'),
  dual: matrixOutput()
    .optional()
    .describe('The dual matrix that proves the duality gap. Above 100,000 entries it is checked, then left out.'),
});

type Spectrum = z.infer<z.ZodObject<typeof spectrumFields>>;
type ConvexReport = z.infer<typeof convexSchema> & Spectrum;

export function spectrumOf(H: Structure, y: Float64Array, data: Float64Array): Spectrum {
  const s = singularValues(H.apply(y));
  const rankThreshold = Math.max(RANK_CUTOFF * s[0], ZERO_LEVEL * norm(data));
  return { singularValues: s, rank: countAbove(s, rankThreshold), rankThreshold };
}

export function convexReport(fit: NuclearFit, { y, L }: Pair): ConvexReport {
  const spectrum = spectrumOf(fit.H, y, fit.data);
  return { ...spectrum, mu: fit.mu, objective: objective(fit, y, spectrum.singularValues), dual: L };
}

/** The dual matrix is many times the size of the data. */
export function withoutLargeDual<Solution extends { dual?: Matrix }>(solution: Solution): Solution {
  return (solution.dual?.data.length ?? 0) > LARGEST_DUAL_RETURNED ? { ...solution, dual: undefined } : solution;
}

/** The largest difference of two lists, as a share of `size`. */
export function mismatch(reported: Float64Array, recomputed: Float64Array, size: number = maxAbs(recomputed)): number {
  if (reported.length !== recomputed.length) return Infinity;
  return maxAbs(combine(1, reported, -1, recomputed)) / (size || 1);
}

/** Any matrix gives a bound once it is restricted and scaled into the ball, so the reported dual is not trusted. */
function provenGap(
  fit: NuclearFit,
  y: Float64Array,
  value: number,
  dual: Matrix | undefined,
  tolerance: number,
): number {
  const L = dual ? fit.H.restrict(clone(dual)) : fit.H.zeros();
  return relativeGap(fit, y, value, fit.H.adjoint(scaled(Math.min(1, fit.mu / spectralNorm(L)), L)), tolerance);
}

export function convexChecks(
  fit: NuclearFit,
  y: Float64Array,
  report: Partial<ConvexReport> & Spectrum,
  tolerance: number,
): Check[] {
  const { singularValues: s, rank } = spectrumOf(fit.H, y, fit.data);
  const value = objective(fit, y, s);
  return [
    atMost('dualityGap', provenGap(fit, y, value, report.dual, tolerance), tolerance, {
      loose: 100 * tolerance,
      ofOptimality: true,
    }),
    atMost('objectiveMismatch', Math.abs((report.objective ?? NaN) - value) / (value || 1), ROUNDING),
    atMost('singularValueMismatch', mismatch(report.singularValues, s), ROUNDING),
    atMost('rankMismatch', Math.abs(report.rank - rank), 0),
  ];
}
