/**
 * The Douglas-Rachford iteration (Lions and Mercier, 1979) for a point in two sets. It has no fixed point where the sets
 * merely come close, so on sets that are not convex it walks out of the traps in which a descent method ends.
 */
import { axpy, combine, norm } from '../linalg/vector.js';
import type { Projection } from './projections/convex.js';
import type { Steps } from './steps.js';

export interface ReflectionSettings {
  /** Whether a point of the first set, at most `gap` from the second, will do. */
  accepts(point: Float64Array, gap: number): boolean;
  maxIterations: number;
}

/** Returns the point of the first set that was accepted or, failing that, the one with the least gap. */
export function* douglasRachford(
  first: Projection,
  second: Projection,
  start: Float64Array,
  { accepts, maxIterations }: ReflectionSettings,
): Steps<Float64Array> {
  const z = start.slice();
  let best = { point: start, gap: Infinity };
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const point = first(z);
    const move = combine(1, second(combine(2, point, -1, z)), -1, point);
    const gap = norm(move);
    if (accepts(point, gap)) return point;
    if (gap < best.gap) best = { point, gap };
    axpy(1, move, z);
    yield { residual: gap };
  }
  return best.point;
}
