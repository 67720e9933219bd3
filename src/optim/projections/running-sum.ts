/** Projection on bounds for the running sum of a vector, by the taut string (Davies and Kovac, 2001). */

/** `lower[i] <= x[i] + x[i - stride] + x[i - 2 stride] + ... <= upper[i]`. A bound may be infinite. */
export interface RunningSumBounds {
  lower: Float64Array;
  upper: Float64Array;
  stride: number;
}

export function runningSum(x: Float64Array, stride: number): Float64Array {
  const sums = x.slice();
  for (let i = stride; i < x.length; i++) sums[i] += sums[i - stride];
  return sums;
}

/** A straight piece of the string: its slope, and the last entry that it covers. */
interface Piece {
  slope: number;
  last: number;
}

/** The piece that starts at entry `first`, where the sum so far is `reached`. It ends where a bound bends it. */
function nextPiece(
  x: Float64Array,
  weights: Float64Array,
  bounds: RunningSumBounds,
  first: number,
  reached: number,
): Piece {
  let floor = { slope: -Infinity, last: first };
  let ceiling = { slope: Infinity, last: first };
  for (let i = first, span = 0, sum = reached; i < x.length; i += bounds.stride) {
    span += 1 / weights[i];
    sum += x[i];
    const least = (bounds.lower[i] - sum) / span;
    const most = (bounds.upper[i] - sum) / span;
    if (least > ceiling.slope) return ceiling;
    if (most < floor.slope) return floor;
    if (least >= floor.slope) floor = { slope: least, last: i };
    if (most <= ceiling.slope) ceiling = { slope: most, last: i };
  }
  // The far end is free, so the string runs level unless a bound is in the way.
  if (floor.slope > 0) return floor;
  return ceiling.slope < 0 ? ceiling : { slope: 0, last: x.length - 1 };
}

/** The y within the bounds that minimises the sum of weights[i] (y[i] - x[i])^2, for positive weights. */
export function projectRunningSum(x: Float64Array, weights: Float64Array, bounds: RunningSumBounds): Float64Array {
  const y = new Float64Array(x.length);
  for (let channel = 0; channel < bounds.stride; channel++) {
    for (let i = channel, reached = 0; i < x.length;) {
      const { slope, last } = nextPiece(x, weights, bounds, i, reached);
      for (; i <= last; i += bounds.stride) reached += y[i] = x[i] + slope / weights[i];
    }
  }
  return y;
}
