/** Minimising a function of order 1 over vectors with few nonzeros: what the searches over supports need to know. */
import { largestIndices, supportOf } from '../../linalg/selection.js';
import { gather, mean } from '../../linalg/vector.js';
import type { Objective } from '../line-search.js';
import { boundAt } from '../projections/convex.js';
import type { VectorSet } from '../projections/sets.js';
import type { Step, Steps } from '../steps.js';

/** The best point that was found on some support. */
export interface Fit {
  x: Float64Array;
  /** -Infinity where the objective has no lower bound. */
  value: number;
  /** How far it is from meeting the constraints; 0 if it does. */
  violation: number;
}

/** `proved`: no support does better. */
export type Subset<F extends Fit = Fit> = F & { proved?: boolean };

export interface SupportModel<F extends Fit = Fit> {
  size: number;
  /** Whether `refit` gives the global minimum on its support, so that a wider support bounds a narrower one. */
  exact: boolean;
  /** No point has a lower value. */
  floor: number;
  /** Arithmetic done so far, in rough operations. Searches spend their budgets in it. */
  work: number;
  /** Minimises over the vectors that are 0 outside `support`. `from` is a point to start near: an earlier fit, if possible. */
  refit(support: ArrayLike<number>, from?: Pick<Fit, 'x'>): Steps<F>;
  /** For each entry that is 0, a guess at the gain from freeing it. */
  promise(fit: F): Float64Array;
  /** For each entry that is not 0, a guess at the loss from dropping it. */
  importance(fit: F): Float64Array;
  /** Faster ways, where the model has them, to a support that no swap improves and to the best one of all. */
  shortcuts?: {
    descend(support: ArrayLike<number>, count: number): Steps<Int32Array>;
    enumerate(count: number): Steps<Int32Array | undefined>;
  };
}

/** A model whose objective has a gradient, and whose points lie in a set that is easy to project on. */
export interface SmoothModel<F extends Fit = Fit> extends SupportModel<F> {
  set: VectorSet;
  objective: Objective;
}

/** Feasibility comes first. A difference at the level of rounding error does not count. */
export function isBetter(fit: Fit, than: Fit): boolean {
  if (fit.violation > 0 || than.violation > 0) return fit.violation < (1 - 1e-6) * than.violation;
  return fit.value < than.value - 1e-12 * Math.abs(than.value) - 1e-20;
}

export function isUnbeatable(model: { floor: number }, fit: Fit): boolean {
  return fit.violation === 0 && fit.value <= model.floor + 1e-20;
}

/** One counted step that offers `fit`. Searches only offer their best fit so far. */
export function offering<F extends Fit>(fit: F, phase?: string): Step<F> {
  return { phase, objective: fit.value, point: () => fit };
}

/** The `count` entries that score highest among those that are not 0. */
export function strongest(x: Float64Array, scores: Float64Array, count: number): Int32Array {
  const support = supportOf(x);
  return largestIndices(gather(scores, support), count).map((position) => support[position]);
}

/** Twice the decrease that each entry could bring by moving off 0 within the set, were the Hessian its diagonal. */
export function gainsWithin(
  set: VectorSet,
  x: Float64Array,
  gradient: Float64Array,
  curvatures: Float64Array,
): Float64Array {
  // Where the entries have a fixed sum, what one gains the support gives up.
  const support = set.type === 'simplex' || set.type === 'sum' ? supportOf(x) : [];
  const level = support.length > 0 ? mean(gather(gradient, support)) : 0;
  const [lower, upper] =
    set.type === 'box' ? [set.lower, set.upper] : [set.type === 'simplex' ? 0 : -Infinity, Infinity];
  return gradient.map((entry, i) => {
    const [slope, curvature] = [entry - level, Math.max(Math.abs(curvatures[i]), 1e-12)];
    const move = Math.min(Math.max(-slope / curvature, boundAt(lower, i)), boundAt(upper, i));
    // Among entries with no slope, those that curve downwards come first.
    return -move * (2 * slope + curvature * move) - 1e-9 * Math.min(curvatures[i], 0);
  });
}
