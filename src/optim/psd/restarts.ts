/** Repeating a local search: from several starts, and at several ranks. */
import { frobenius, scaled } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import type { Random } from '../../linalg/random.js';
import { type Steps, mapSteps } from '../steps.js';

export interface Restarts {
  /** The search from start number `count`, counted from 0. */
  search(count: number): Steps<Matrix, Matrix>;
  /** Infinity for a point that fails the constraints. */
  valueOf(point: Matrix): number;
  /** How many starts the size of the problem affords. A few more are tried while none has succeeded. */
  starts: number;
  /** Finding the best value this often ends the search, as does a point that cannot be beaten. */
  confirmations: number;
  unbeatable(value: number, point: Matrix): boolean;
}

const MOST_STARTS = 30;
const STARTS_WITHOUT_SUCCESS = 5;
/** No start begins after this many iterations in all. */
const MOST_ITERATIONS = 20000;

/** After the first search, the point on offer is the best that a finished search has found. */
export function* bestOfStarts({ search, valueOf, starts, confirmations, unbeatable }: Restarts): Steps<Matrix, Matrix> {
  let best: Matrix | undefined;
  let [least, found, iterations] = [Infinity, 0, 0];
  for (let count = 1; ; count++) {
    const point = yield* mapSteps(search(count - 1), (step) => {
      const kept = best;
      if (!step.inner) iterations++;
      return kept ? { ...step, phase: 'restarts', point: () => kept } : step;
    });
    const value = valueOf(point);
    if (Number.isFinite(value))
      found = Math.abs(value - least) <= 1e-6 * Math.abs(value) ? found + 1 : value < least ? 1 : found;
    if (!best || value < least) [best, least] = [point, value];
    const allowed = Math.min(MOST_STARTS, least < Infinity ? starts : Math.max(starts, STARTS_WITHOUT_SUCCESS));
    if (count >= allowed || found >= confirmations || iterations >= MOST_ITERATIONS) return best;
    if (best === point && unbeatable(value, point)) return best;
  }
}

/** A random projection of the solution with no rank bound (Goemans and Williamson, 1995); every third is plain noise. */
export function anotherStart(relaxed: Matrix, rank: number, count: number, random: Random): Matrix {
  const R =
    count % 3 === 0
      ? random.normalMatrix(relaxed.rows, rank)
      : multiply(relaxed, random.normalMatrix(relaxed.cols, rank));
  return scaled((frobenius(relaxed) || 1) / (frobenius(R) || 1), R);
}

/** The success at the least rank from `lowest` to `highest`, by doubling and then bisection. */
export function* leastRank<Found, Point>(
  lowest: number,
  highest: number,
  attempt: (rank: number) => Steps<Found | undefined, Point>,
): Steps<Found | undefined, Point> {
  let best: Found | undefined;
  for (let [low, high] = [lowest, highest]; low <= high;) {
    const rank = best ? (low + high) >> 1 : Math.min(high, Math.max(low, 2 * low - 4));
    const found = yield* attempt(rank);
    if (found) [best, high] = [found, rank - 1];
    else low = rank + 1;
  }
  return best;
}
