/** Chooses among least-squares fits of rising rank. */

export interface Candidate {
  parameters: number;
  /** The norm of the residual. */
  error: number;
}

/**
 * Whether `fit` improves on `lower` by more than noise would. Noise gives its best extra component at most about twice
 * its share of the squared residual, and the variance is less sure where few measurements are spare.
 */
export function isSignificant(lower: Candidate, fit: Candidate, count: number): boolean {
  const spare = count - fit.parameters;
  const gain = (lower.error ** 2 - fit.error ** 2) / (fit.parameters - lower.parameters);
  return spare >= Math.max(3, 0.1 * count) && gain > 3 * (1 + 3 / Math.sqrt(spare)) * (fit.error ** 2 / spare);
}

/**
 * The first fit that is exact with measurements to spare, or else the last that is significant. `fits` starts at rank
 * 0. Where neither exists, the data show no low rank, and the last fit is taken.
 */
export function chooseRank(fits: Candidate[], count: number, target: number): number {
  const exact = fits.findIndex(({ parameters, error }) => error <= target && parameters < count);
  if (exact >= 0) return exact;
  const significant = fits.findLastIndex((fit, rank) => rank > 0 && isSignificant(fits[rank - 1], fit, count));
  return significant > 0 ? significant : fits.length - 1;
}
