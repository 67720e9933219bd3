/** Euclidean projections on convex sets of vectors. Each returns a new vector. */
import { magnitudes } from '../../linalg/selection.js';
import { maxAbs, maximum, norm, scale, sum, sumAbs } from '../../linalg/vector.js';
import { rootOfFalling } from '../root.js';

/** Gives a nearest point of a set, and leaves its argument alone. */
export type Projection = (v: Float64Array) => Float64Array;

/** One bound for every entry, or one each. It may be infinite. */
export type Bound = number | Float64Array;

export function boundAt(bound: Bound, i: number): number {
  return typeof bound === 'number' ? bound : bound[i];
}

export function projectBox(v: Float64Array, lower: Bound, upper: Bound): Float64Array {
  const x = new Float64Array(v.length);
  for (let i = 0; i < v.length; i++) x[i] = Math.min(Math.max(v[i], boundAt(lower, i)), boundAt(upper, i));
  return x;
}

export function projectNonnegative(v: Float64Array): Float64Array {
  return projectBox(v, 0, Infinity);
}

/** On sum(x) = total. */
export function projectSum(v: Float64Array, total: number = 1): Float64Array {
  const shift = (total - sum(v)) / v.length;
  return v.map((value) => value + shift);
}

/** The t with sum(max(v - t, 0)) = total, by Michelot's (1986) iteration, which ends in finitely many passes. */
function waterLevel(v: Float64Array, total: number): number {
  let level = (sum(v) - total) / v.length;
  for (let previous = v.length; ;) {
    let count = 0;
    let mass = 0;
    for (let i = 0; i < v.length; i++) {
      if (!(v[i] > level)) continue;
      count++;
      mass += v[i];
    }
    if (count === 0 || count >= previous) return level;
    level = (mass - total) / count;
    previous = count;
  }
}

/** On x >= 0 with sum(x) = total. */
export function projectSimplex(v: Float64Array, total: number = 1): Float64Array {
  // Measured from the largest entry, a small total is not lost in the rounding of large entries.
  const top = maximum(v);
  const below = v.map((value) => value - top);
  const level = waterLevel(below, total);
  return below.map((value) => Math.max(value - level, 0));
}

/** The lp norm for p >= 1, Infinity included. */
export function lpNorm(x: Float64Array, p: number): number {
  if (p === 1) return sumAbs(x);
  if (p === 2) return norm(x);
  const largest = maxAbs(x);
  if (p === Infinity || largest === 0) return largest;
  return largest * sum(x.map((value) => (Math.abs(value) / largest) ** p)) ** (1 / p);
}

/** The x in [0, a] with x + mu x^(p-1) = a, by Newton's method on log x, in which the left side is convex. */
function shrinkByPower(a: number, mu: number, p: number): number {
  let x = Math.min(a, (a / mu) ** (1 / (p - 1)));
  for (let iteration = 0; iteration < 100 && x > 0; iteration++) {
    const pull = mu * x ** (p - 1);
    const step = (x + pull - a) / (x + (p - 1) * pull);
    x *= Math.exp(-step);
    if (step <= 1e-9) break;
  }
  return x;
}

/** On the unit lp ball from outside, for 1 < p < Infinity, by a search on the multiplier. */
function projectUnitBall(v: Float64Array, p: number): Float64Array {
  const shrunk = (mu: number): Float64Array => v.map((a) => Math.sign(a) * shrinkByPower(Math.abs(a), mu, p));
  // This form of |x|_p = 1 is nearly linear in the multiplier.
  const mu = rootOfFalling((t) => 1 - lpNorm(shrunk(t), p) ** (1 - p), 0, lpNorm(v, p / (p - 1)), 1e-14 * (p - 1));
  const x = shrunk(mu);
  return scale(1 / lpNorm(x, p), x, x);
}

/** On |x|_p <= radius. */
export function projectBall(v: Float64Array, radius: number, p: number = 2): Float64Array {
  const size = lpNorm(v, p);
  if (size <= radius) return v.slice();
  if (p === 2 || radius === 0) return scale(radius / size, v);
  if (p === Infinity) return projectBox(v, -radius, radius);
  if (p === 1) return projectSimplex(magnitudes(v), radius).map((value, i) => (v[i] < 0 ? 0 - value : value));
  return scale(radius, projectUnitBall(scale(1 / radius, v), p));
}
