/** The convex sets that a sparse vector may be held to, and the projection on their points with few nonzeros. */
import { largestIndices, magnitudes, rankedIndices } from '../../linalg/selection.js';
import { distance, gather, hadamard, scatter } from '../../linalg/vector.js';
import { type Bound, boundAt, projectBall, projectBox, projectSimplex, projectSum } from './convex.js';

/** A box holds 0, and may be unbounded: the whole space and the orthant are boxes. */
export type VectorSet =
  | { type: 'box'; lower: Bound; upper: Bound }
  | { type: 'ball'; p: number; radius: number }
  | { type: 'simplex' | 'sum'; total: number };

export const WHOLE_SPACE: VectorSet = { type: 'box', lower: -Infinity, upper: Infinity };

export function project(set: VectorSet, v: Float64Array): Float64Array {
  if (set.type === 'box') return projectBox(v, set.lower, set.upper);
  if (set.type === 'ball') return projectBall(v, set.radius, set.p);
  return set.type === 'simplex' ? projectSimplex(v, set.total) : projectSum(v, set.total);
}

/** The set that the entries `indices` are held to when all others are 0. */
export function restrictSet(set: VectorSet, indices: ArrayLike<number>): VectorSet {
  if (set.type !== 'box') return set;
  const restrict = (bound: Bound): Bound => (typeof bound === 'number' ? bound : gather(bound, indices));
  return { type: 'box', lower: restrict(set.lower), upper: restrict(set.upper) };
}

/** On the points of the set that are 0 outside `indices`. */
export function projectOnSupport(set: VectorSet, v: Float64Array, indices: ArrayLike<number>): Float64Array {
  return scatter(project(restrictSet(set, indices), gather(v, indices)), indices, v.length);
}

/** On the vectors with at most `count` nonzeros; with `weights`, in the metric |weights o v|. */
export function keepLargest(v: Float64Array, count: number, weights?: Float64Array): Float64Array {
  const kept = largestIndices(magnitudes(weights ? hadamard(weights, v) : v), count);
  return scatter(gather(v, kept), kept, v.length);
}

/** The best support takes some of the largest entries and the rest from the smallest; each split is tried. */
function projectSparseSum(set: VectorSet, v: Float64Array, count: number): Float64Array {
  const order = rankedIndices(v);
  let best = v;
  for (let top = 0, least = Infinity; top <= count; top++) {
    const x = projectOnSupport(set, v, [...order.subarray(0, top), ...order.subarray(v.length - count + top)]);
    const gap = distance(x, v);
    if (gap < least) [best, least] = [x, gap];
  }
  return best;
}

/** On the points of the set with at most `count` nonzeros (Beck and Hallak, 2016). */
export function projectSparse(set: VectorSet, v: Float64Array, count: number): Float64Array {
  if (count >= v.length) return project(set, v);
  if (isWholeSpace(set)) return keepLargest(v, count);
  if (set.type === 'sum') return projectSparseSum(set, v, count);
  if (set.type !== 'box')
    return projectOnSupport(set, v, largestIndices(set.type === 'ball' ? magnitudes(v) : v, count));
  // A box is separable: keeping entry i, clipped to c, gains v^2 - (v - c)^2.
  const gains = v.map((value, i) => {
    const clipped = Math.min(Math.max(value, boundAt(set.lower, i)), boundAt(set.upper, i));
    return clipped * (2 * value - clipped);
  });
  return projectOnSupport(set, v, largestIndices(gains, count));
}

export function isWholeSpace(set: VectorSet): boolean {
  return set.type === 'box' && set.lower === -Infinity && set.upper === Infinity;
}

/** The set of x / units. Only a box may have units that differ. */
export function rescaleSet(set: VectorSet, units: Float64Array): VectorSet {
  if (set.type === 'ball') return { ...set, radius: set.radius / units[0] };
  if (set.type !== 'box') return { ...set, total: set.total / units[0] };
  const rescale = (bound: Bound): Bound =>
    bound === Infinity || bound === -Infinity ? bound : units.map((unit, i) => boundAt(bound, i) / unit);
  return { type: 'box', lower: rescale(set.lower), upper: rescale(set.upper) };
}

/** The directions in which the set goes on for ever. */
export function recessionCone(set: VectorSet): VectorSet {
  if (set.type === 'sum') return { type: 'sum', total: 0 };
  if (set.type !== 'box') return { type: 'box', lower: 0, upper: 0 };
  const open = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);
  const cone = (bound: Bound): Bound => (typeof bound === 'number' ? open(bound) : bound.map(open));
  return { type: 'box', lower: cone(set.lower), upper: cone(set.upper) };
}
