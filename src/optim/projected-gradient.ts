/** The nonmonotone spectral projected gradient method (Birgin, Martinez and Raydan, 2000), for data of order 1. */
import { combine, distance, dot, maximum } from '../linalg/vector.js';
import { type Evaluated, type Objective, backtrack, evaluate } from './line-search.js';
import type { Projection } from './projections/convex.js';
import { HEARTBEAT, type Steps } from './steps.js';

/** Minimises f over a convex set, until |x - P(x - grad f)| <= tolerance. Its steps are inner ones. */
export function* projectedGradient(
  f: Objective,
  project: Projection,
  start: Float64Array,
  tolerance: number,
  maxIterations: number = 2000,
): Steps<Evaluated & { iterations: number }> {
  const recent: number[] = [];
  let current = evaluate(f, project(start));
  for (let iterations = 0, step = 1; ; iterations++) {
    const { x, value, gradient } = current;
    const target = project(combine(1, x, -step, gradient));
    if (distance(target, x) <= tolerance * Math.min(step, 1) || iterations >= maxIterations)
      return { ...current, iterations };
    if (recent.push(value) > 10) recent.shift();
    // The allowance lets steps go on where their decrease is lost in the rounding of f.
    const reference = maximum(recent) + 1e-14 * (1 + Math.abs(value));
    const slope = dot(gradient, target) - dot(gradient, x);
    const next = yield* backtrack((t) => evaluate(f, combine(1 - t, x, t, target)), reference, slope);
    if (!next) return { ...current, iterations };
    const s = combine(1, next.x, -1, x);
    const curvature = dot(s, combine(1, next.gradient, -1, gradient));
    step = curvature > 0 ? Math.min(Math.max(dot(s, s) / curvature, 1e-10), 1e4) : 1e2;
    current = next;
    yield HEARTBEAT;
  }
}
