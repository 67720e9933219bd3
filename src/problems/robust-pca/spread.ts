/** The size of a residual as its inliers have it, judged on a sample of the entries. */
import { kthLargest, supportOf } from '../../linalg/selection.js';
import { vectorOf } from '../../linalg/vector.js';

const SAMPLE = 20_000;
/** Steps by this share of the length spread evenly, whatever the period of the data. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** The median size of a standard normal number. */
const NORMAL_MEDIAN = 0.6745;

/** Where to sample. Zeros are left out: a block of them is fitted at once, and says nothing of the rest. */
export function probeOf(b: Float64Array): Int32Array {
  const support = supportOf(b);
  if (support.length <= SAMPLE) return support;
  return Int32Array.from({ length: SAMPLE }, (_, k) => support[Math.floor(((k * GOLDEN) % 1) * support.length)]);
}

export function sizesAt(probe: Int32Array, residual: Float64Array): Float64Array {
  return vectorOf(probe.length, (k) => Math.abs(residual[probe[k]]));
}

/** The median, leaving out the share `fitted` of smallest sizes, which a fit may simply interpolate. */
export function spread(sizes: Float64Array, fitted: number = 0): number {
  return kthLargest(sizes, Math.max(1, Math.ceil((sizes.length * (1 - fitted)) / 2))) ?? 0;
}

/** Four deviations of the inliers, found by taking the median of what the last estimate leaves in. */
export function outlierThreshold(sizes: Float64Array, fitted: number = 0): number {
  for (;;) {
    const threshold = (4 * spread(sizes, fitted)) / NORMAL_MEDIAN;
    const inliers = sizes.filter((size) => size <= threshold);
    if (inliers.length === sizes.length) return threshold;
    sizes = inliers;
  }
}
