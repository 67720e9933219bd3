/** How well the observed positions determine a matrix of a given rank. */
import type { EntrySampling } from '../low-rank/entry-sampling.js';

/** The share of the entries that are observed. */
export function density({ rows, cols, count }: EntrySampling): number {
  return count / (rows * cols);
}

/**
 * Observed entries per parameter that they touch. A line with fewer entries than the rank has only that many. Above 1,
 * an exact fit is evidence that the data have that rank.
 */
export function oversampling({ count, pattern }: EntrySampling, rank: number): number {
  let parameters = -(rank ** 2);
  for (const counts of pattern.lineCounts) for (const entries of counts) parameters += Math.min(rank, entries);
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

/** Whether fits of every rank up to `rank` would together take a fraction of a second. */
export function isSmall({ count }: EntrySampling, rank: number): boolean {
  return count * rank ** 3 <= 3e8;
}
