/** How well the observed positions determine a matrix of a given rank. */
import type { EntrySampling } from './entry-sampling.js';
import type { Measurement } from './measurement.js';
import { degreesOfFreedom } from './problem.js';

/** The share of the entries that are observed. */
export function density({ rows, cols, count }: Measurement): number {
  return count / (rows * cols);
}

/** A*A is about this multiple of the identity on low-rank matrices. */
export function gainOf(A: Measurement): number {
  return A.norm() ** 2 * Math.min(1, density(A));
}

/** The spectral norm of noise that is as large as a residual of norm `error`. */
export function noiseEdge({ rows, cols }: Measurement, error: number): number {
  return error * (1 / Math.sqrt(rows) + 1 / Math.sqrt(cols));
}

/**
 * Observed entries per parameter that they touch. A line with fewer entries than the rank has only that many. Above 1,
 * an exact fit is evidence that the data have that rank.
 */
export function oversampling({ count, pattern }: Pick<EntrySampling, 'count' | 'pattern'>, rank: number): number {
  let parameters = -(rank ** 2);
  for (const counts of pattern.lineCounts)
    for (let line = 0; line < counts.length; line++) parameters += Math.min(rank, counts[line]);
  return count / Math.max(rank, parameters);
}

/** The highest rank, from 1 to `maxRank`, at which an exact fit would be evidence. */
export function testableRank(A: EntrySampling, maxRank: number): number {
  let rank = 1;
  while (rank < maxRank && oversampling(A, rank + 1) > 1 && oversampling(A, rank + 1) < oversampling(A, rank)) rank++;
  return rank;
}

/** Below this oversampling, a fit that stalls may be a false minimum, and the residual says little about the noise. */
export const FEW_SAMPLES = 2.5;

/** Measurements that mix the entries have false minima only much nearer the limit. */
export function hasFewSamples(A: Measurement, rank: number): boolean {
  const { count, pattern } = A;
  return pattern ? oversampling({ count, pattern }, rank) < FEW_SAMPLES : count < 1.5 * degreesOfFreedom(A, rank);
}

/** Whether fits of every rank up to `rank` would together take a fraction of a second. */
export function isSmall({ count }: EntrySampling, rank: number): boolean {
  return count * rank ** 3 <= 3e8;
}
