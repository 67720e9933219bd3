/**
 * The convex problem behind the three kinds (Fazel, Pong, Sun and Tseng, 2013):
 *
 *   minimise f(y) = 0.5 |w o (y - b)|^2 + mu |H(y)|_*, perhaps within bounds on the running sum of y.
 *
 * Every L of spectral norm at most mu gives the lower bound min over y of 0.5 |w o (y - b)|^2 - <H*(L), y>.
 */
import { type Matrix, reshape } from '../../linalg/matrix.js';
import { singularValues, spectralNorm } from '../../linalg/svd.js';
import { dot, norm, sum, vectorOf } from '../../linalg/vector.js';
import { type RunningSumBounds, projectRunningSum } from '../../optim/projections/running-sum.js';
import type { Structure } from './structure.js';

export interface NuclearFit {
  H: Structure;
  /** b, with 0 in the gaps. */
  data: Float64Array;
  /** The squares of the weights w; 0 in the gaps. */
  curvature: Float64Array;
  mu: number;
  bounds?: RunningSumBounds;
}

/** A primal and a dual point. */
export interface Pair {
  y: Float64Array;
  L: Matrix;
}

/** The data and curvature for values that have NaN in their gaps. */
export function withGaps(values: Float64Array, weights?: Float64Array): Pick<NuclearFit, 'data' | 'curvature'> {
  const curvature = values.map((value, i) => (Number.isNaN(value) ? 0 : (weights?.[i] ?? 1) ** 2));
  return { data: values.map((value, i) => (curvature[i] > 0 ? value : 0)), curvature };
}

/** |w o (y - b)|. */
export function misfit({ data, curvature }: Pick<NuclearFit, 'data' | 'curvature'>, y: Float64Array): number {
  return norm(vectorOf(y.length, (i) => Math.sqrt(curvature[i]) * (y[i] - data[i])));
}

export function objective(fit: NuclearFit, y: Float64Array, s: Float64Array = singularValues(fit.H.apply(y))): number {
  return 0.5 * misfit(fit, y) ** 2 + fit.mu * sum(s);
}

/** The gradient of the first term, less H*(L): zero at an optimal pair that no bound holds. */
export function imbalance({ H, data, curvature }: NuclearFit, y: Float64Array, L: Matrix): Float64Array {
  const Z = H.adjoint(L);
  for (let i = 0; i < Z.length; i++) Z[i] = curvature[i] * (y[i] - data[i]) - Z[i];
  return Z;
}

/** The v within the bounds that minimises 0.5 sum of metric (v - centre)^2, less <force, v>. */
export function settle(
  { bounds }: NuclearFit,
  centre: Float64Array,
  force: Float64Array,
  metric: Float64Array,
): Float64Array {
  const free = vectorOf(centre.length, (i) => centre[i] + force[i] / metric[i]);
  return bounds ? projectRunningSum(free, metric, bounds) : free;
}

/** The point within the bounds that is nearest to y. */
export function nearestAllowed({ bounds }: NuclearFit, y: Float64Array): Float64Array {
  return bounds ? projectRunningSum(y, new Float64Array(y.length).fill(1), bounds) : y;
}

/** The spectral norm of the data laid side by side, from which the paper's penalties take their units. */
export function dataScale(fit: NuclearFit): number {
  const { height } = fit.H.shape;
  return spectralNorm(reshape(nearestAllowed(fit, fit.data), height, fit.data.length / height)) || 1;
}

/**
 * How far the objective `value` of y may be above the minimum, as a share of it, given Z = H*(L) for a feasible L.
 *
 * The dual bound is minus infinity unless Z vanishes in the gaps, which it does only in the limit. So the gaps are
 * tied to y by a spring that costs `tolerance` times half the objective for a move as large as the data.
 */
export function relativeGap(
  fit: NuclearFit,
  y: Float64Array,
  value: number,
  Z: Float64Array,
  tolerance: number,
): number {
  const { H, data, curvature, mu } = fit;
  const rounding = 1e-14 * mu * Math.min(H.rows, H.cols) * Math.sqrt(H.bound) * norm(y);
  if (value <= rounding) return 0;
  const spring = (tolerance * value) / Math.max(dot(y, y), dot(data, data));
  const tied = {
    data: vectorOf(y.length, (i) => (curvature[i] > 0 ? data[i] : y[i])),
    curvature: curvature.map((c) => c || spring),
  };
  const lowest = settle(fit, tied.data, Z, tied.curvature);
  const bound = 0.5 * misfit(tied, lowest) ** 2 - dot(Z, lowest);
  return Math.max(0, value - rounding - bound) / value;
}
