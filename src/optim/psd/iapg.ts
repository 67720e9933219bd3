/**
 * The inexact accelerated proximal gradient method (Jiang, 2011, chapter 5) for a convex quadratic semidefinite
 * program. With w = diag(metric) and <X, w X w> above the curvature of f, each step is a projection in the variable
 * w^(1/2) X w^(1/2), which semismooth Newton-CG finds to an accuracy that tightens as 1 / t^3.1.
 */
import { z } from 'zod';
import { add, frobenius, innerProduct, scaleColumns, scaleRows, subtract } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { distance, norm } from '../../linalg/vector.js';
import { semismoothNewton } from '../semismooth-newton.js';
import { type Steps, inner } from '../steps.js';
import type { ConvexGoal, ConvexResult, Iterate, Model } from './model.js';
import { type DualPoint, coneDual } from './nearest-point.js';
import { scaleEntries } from './symmetric-map.js';

export const iapgOptions = z.strictObject({
  restart: z
    .boolean()
    .default(false)
    .describe(
      "Drop the momentum when it points uphill (O'Donoghue and Candès, 2015). Often faster; not in the thesis.",
    ),
});

export interface IapgSettings extends z.output<typeof iapgOptions> {
  /** Its entries must be equal if the model has a cap. */
  metric: Float64Array;
  start: Matrix;
}

/** Steps at a residual within the tolerance, or with a failed projection, after which no more is to be gained. */
const PATIENCE = 500;
const FAILURE = PATIENCE / 5;

/** diag(d) X diag(d). */
function scaleBoth(X: Matrix, d: Float64Array): Matrix {
  const scaled = scaleRows(X, d);
  return scaleColumns(scaled, d, scaled);
}

export function* inexactApg(
  { objective, constraints, cap }: Model,
  goal: ConvexGoal,
  { metric, start, restart }: IapgSettings,
): Steps<ConvexResult, Iterate> {
  const root = metric.map(Math.sqrt);
  const inverseRoot = root.map((value) => 1 / value);
  const rows = { ...constraints, map: scaleEntries(constraints.map, (_, i, j) => inverseRoot[i] * inverseRoot[j]) };
  let X = outerGram(start);
  let Y = X;
  let multipliers: Float64Array = new Float64Array(rows.map.count);
  let slack = multipliers;
  for (let t = 1, residual = 1, idle = 0; ;) {
    const slope = objective.at(Y).gradient;
    const dual = coneDual(subtract(scaleBoth(Y, root), scaleBoth(slope, inverseRoot)), rows, cap * metric[0], slack);
    const accuracy = Math.max(1e-12, Math.min(t ** -3.1, 0.2 * residual) * 0.1 ** idle);
    const done = (point: DualPoint): boolean => norm(point.gradient) <= accuracy;
    const { point, stop } = yield* inner(semismoothNewton(dual, dual(multipliers), { done, maxIterations: 40 }));
    const iterate = { factor: scaleRows(point.projection.factor, inverseRoot), multipliers: point.x };
    const next = outerGram(iterate.factor);

    // The dual residual is grad f(X+) - grad f(Y) - w (X+ - Y) w.
    const { gradient } = objective.at(next);
    const pull = scaleBoth(subtract(next, Y), metric);
    const miss = Math.hypot(distance(gradient.data, add(slope, pull).data), distance(point.slack, slack));
    residual = miss / (1 + frobenius(next) + frobenius(gradient));
    yield { residual, point: () => iterate };
    if (residual <= goal.tolerance && goal.error(iterate) <= goal.tolerance) return { ...iterate, stop: 'converged' };
    const troubled = stop !== 'done' || frobenius(next) > 1e6;
    if (troubled && goal.disproves?.(iterate)) return { ...iterate, stop: 'disproved' };
    if (residual <= goal.tolerance) idle++;
    if (norm(point.gradient) > Math.max(accuracy, goal.tolerance)) idle += FAILURE;
    if (idle >= PATIENCE) return { ...iterate, stop: 'stalled' };

    const step = subtract(next, X);
    if (restart && innerProduct(pull, step) < 0) t = 1;
    const following = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    [X, Y, t] = [next, add(next, step, (t - 1) / following), following];
    [multipliers, slack] = [point.x, point.slack];
  }
}
