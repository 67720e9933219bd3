/** Picking entries of a vector: the largest few, and those that are not zero. */
import { countAbove } from './vector.js';

/** The k-th largest of `values` (k from 1), by Hoare's selection on a copy. */
export function kthLargest(values: Float64Array, k: number): number {
  const a = values.slice();
  const target = k - 1;
  for (let low = 0, high = a.length - 1; low < high;) {
    const pivot = a[(low + high) >> 1];
    let i = low;
    let j = high;
    while (i <= j) {
      while (a[i] > pivot) i++;
      while (a[j] < pivot) j--;
      if (i > j) break;
      const held = a[i];
      a[i++] = a[j];
      a[j--] = held;
    }
    if (target <= j) high = j;
    else if (target >= i) low = i;
    else break;
  }
  return a[target];
}

/** Where the `count` largest scores stand, in ascending order of position. Of equal scores, the first are taken. */
export function largestIndices(scores: Float64Array, count: number): Int32Array {
  const chosen = new Int32Array(Math.max(0, Math.min(count, scores.length)));
  if (chosen.length === 0) return chosen;
  const level = kthLargest(scores, chosen.length);
  let ties = chosen.length;
  for (let i = 0; i < scores.length; i++) if (scores[i] > level) ties--;
  for (let i = 0, k = 0; k < chosen.length && i < scores.length; i++) {
    if (scores[i] > level || (!(scores[i] < level) && ties-- > 0)) chosen[k++] = i;
  }
  return chosen;
}

/** As `largestIndices`, but from the largest score down. */
export function rankedIndices(scores: Float64Array, count: number = scores.length): Int32Array {
  return largestIndices(scores, count).sort((i, j) => scores[j] - scores[i] || i - j);
}

/** Where the scores exceed `level`, ascending. */
export function indicesAbove(scores: Float64Array, level: number): Int32Array {
  const indices = new Int32Array(countAbove(scores, level));
  for (let i = 0, k = 0; k < indices.length; i++) {
    indices[k] = i;
    k += +(scores[i] > level);
  }
  return indices;
}

export function magnitudes(x: Float64Array): Float64Array {
  const sizes = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) sizes[i] = Math.abs(x[i]);
  return sizes;
}

export function countNonzeros(x: Float64Array): number {
  let count = 0;
  for (let i = 0; i < x.length; i++) count += +(x[i] !== 0);
  return count;
}

/** Where `x` is not zero, ascending. A branch on each entry would be erratic, and three times as slow. */
export function supportOf(x: Float64Array): Int32Array {
  const support = new Int32Array(countNonzeros(x));
  for (let i = 0, k = 0; k < support.length; i++) {
    support[k] = i;
    k += +(x[i] !== 0);
  }
  return support;
}
