/** Units for the rows and columns of X, for data whose variables are on very different scales. */
import { minimum } from '../../linalg/vector.js';
import { type SymmetricMap, denseRow } from '../../optim/psd/symmetric-map.js';
import type { Problem } from './problem.js';

/** Data are left as they are if each variable has a coefficient of at least this share of the largest in its row. */
const EVEN = 1 / 16;
const SWEEPS = 8;

/** Raises `peaks` to each variable's largest share of a row of D A D; with `together`, of the largest in any row. */
function raisePeaks(A: SymmetricMap, d: Float64Array, together: boolean, peaks: Float64Array): void {
  const { row, i, j, values } = A;
  const largest = new Float64Array(A.count);
  const sizeOf = (e: number): number => Math.abs(values[e]) * d[i[e]] * d[j[e]];
  const groupOf = (e: number): number => (together ? 0 : row[e]);
  for (let e = 0; e < row.length; e++) largest[groupOf(e)] = Math.max(largest[groupOf(e)], sizeOf(e));
  for (let e = 0; e < row.length; e++) {
    const share = sizeOf(e) / (largest[groupOf(e)] || 1);
    peaks[i[e]] = Math.max(peaks[i[e]], share);
    peaks[j[e]] = Math.max(peaks[j[e]], share);
  }
}

/**
 * The diagonal of a D that evens out the data once X is written as D X D (Ruiz, 2001). Undefined if they are even
 * enough, or if there is a cap, which D would not preserve.
 */
export function balanceOf({ size, fit, C, constraints, cap }: Problem): Float64Array | undefined {
  if (cap < Infinity) return undefined;
  const linear = C && denseRow(C);
  let d = new Float64Array(size).fill(1);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const peaks = new Float64Array(size);
    raisePeaks(constraints.map, d, false, peaks);
    raisePeaks(fit.map, d, true, peaks);
    if (linear) raisePeaks(linear, d, true, peaks);
    if (sweep === 0 && minimum(peaks.map((peak) => peak || 1)) >= EVEN) return undefined;
    d = d.map((value, k) => value / Math.sqrt(Math.max(1e-8, peaks[k] || 1)));
  }
  return d;
}
