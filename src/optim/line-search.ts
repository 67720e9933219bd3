/** Line searches along a descent direction. */
import { combine, dot } from '../linalg/vector.js';
import { HEARTBEAT, type Steps } from './steps.js';

/**
 * Returns f(x) and writes its gradient. Infinity marks a point outside the domain. The caller has no use for a point
 * above `ceiling`, so a costly f may return Infinity as soon as it knows that it has one.
 */
export type Objective = (x: Float64Array, gradient: Float64Array, ceiling?: number) => number;

export interface Evaluated {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

export function evaluate(f: Objective, x: Float64Array, ceiling?: number): Evaluated {
  const gradient = new Float64Array(x.length);
  return { x, value: f(x, gradient, ceiling), gradient };
}

export interface WolfeSettings {
  step?: number;
  /** The share of the predicted decrease that a step must reach. */
  decrease?: number;
  /** The share of the slope that may remain. */
  curvature?: number;
  maxTrials?: number;
}

/**
 * The weak Wolfe conditions, by doubling and bisection (Lewis and Overton, 2013), which also suits nonsmooth f.
 * Failing that, returns the last point of sufficient decrease with `wolfe` false, or null if there was none.
 */
export function* weakWolfe(
  f: Objective,
  from: Evaluated,
  direction: Float64Array,
  { step = 1, decrease = 1e-4, curvature = 0.9, maxTrials = 50 }: WolfeSettings = {},
): Steps<(Evaluated & { wolfe: boolean }) | null> {
  const slope = dot(from.gradient, direction);
  let lower: Evaluated | null = null;
  for (let trial = 0, low = 0, high = Infinity; trial < maxTrials && slope < 0; trial++) {
    const point = evaluate(f, combine(1, from.x, step, direction), from.value);
    if (!(point.value < from.value + decrease * step * slope)) high = step;
    else if (dot(point.gradient, direction) >= curvature * slope) return { ...point, wolfe: true };
    else [low, lower] = [step, point];
    step = high < Infinity ? (low + high) / 2 : 2 * step;
    // A decrease below the rounding error of f cannot be seen.
    if (-step * slope < 0.1 * Number.EPSILON * Math.abs(from.value)) break;
    yield HEARTBEAT;
  }
  return lower && { ...lower, wolfe: false };
}

export interface ArmijoSettings {
  step?: number;
  decrease?: number;
  shrink?: number;
  maxTrials?: number;
}

/** Shrinks the step until `attempt(step).value <= value + decrease * step * slope`. Null if no step does. */
export function* backtrack<Trial extends { value: number }>(
  attempt: (step: number) => Trial,
  value: number,
  slope: number,
  { step = 1, decrease = 1e-4, shrink = 0.5, maxTrials = 40 }: ArmijoSettings = {},
): Steps<(Trial & { step: number }) | null> {
  for (let count = 0; count < maxTrials; count++, step *= shrink) {
    const trial = attempt(step);
    if (trial.value <= value + decrease * step * slope) return { ...trial, step };
    yield HEARTBEAT;
  }
  return null;
}
