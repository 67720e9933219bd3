/**
 * The partial proximal point algorithm with semismooth Newton-CG (Jiang, 2011, chapter 4) for
 *
 *     minimise <C, X> + the cost of the soft rows,   subject to the other rows and 0 <= X <= cap I.
 *
 * Each step adds |X - X_k|^2 / (2 sigma), which makes it the projection of X_k - sigma C.
 */
import { add, frobenius } from '../../linalg/arithmetic.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { distance, norm, scale } from '../../linalg/vector.js';
import { semismoothNewton } from '../semismooth-newton.js';
import { type Steps, inner } from '../steps.js';
import type { ConvexGoal, ConvexResult, Iterate, Rows } from './model.js';
import { type DualPoint, coneDual } from './nearest-point.js';

export interface PpaSettings {
  sigma: number;
  /** Multiplies sigma after a step that Newton's method found easy. */
  sigmaGrowth: number;
  start?: Iterate;
}

const MAX_SIGMA = 1e8;
const MAX_NEWTON_STEPS = 40;
/** A subproblem that takes more Newton steps than this is hard enough. */
const EASY_NEWTON_STEPS = 12;
/** Steps in a row that may fail to lower the error by a tenth. */
const PATIENCE = 30;
/** An X this large, in a scaled problem, may be running off along a ray. */
const RUNAWAY = 1e6;

export function* proximalPoint(
  { C, rows, cap }: { C?: Matrix; rows: Rows; cap: number },
  goal: ConvexGoal,
  { sigma, sigmaGrowth, start }: PpaSettings,
): Steps<ConvexResult, Iterate> {
  let iterate = start ?? { factor: zeros(rows.map.size, 0), multipliers: new Float64Array(rows.map.count) };
  let X = outerGram(iterate.factor);
  let slack: Float64Array = new Float64Array(rows.map.count);
  let best = { iterate, error: Infinity };
  let floor = 0.5 * goal.tolerance;
  for (let idle = 0; idle < PATIENCE;) {
    const soft = { ...rows, softness: scale(1 / sigma, rows.softness) };
    const dual = coneDual(C ? add(X, C, -sigma) : X, soft, cap, slack);
    // The dual residual is the length of the step over sigma.
    const stepOf = (point: DualPoint): number =>
      Math.hypot(distance(outerGram(point.projection.factor).data, X.data), distance(point.slack, slack)) / sigma;
    const done = (point: DualPoint, steps: number): boolean =>
      norm(point.gradient) <= (steps > 0 ? Math.max(floor, 0.1 * stepOf(point)) : 1e-3 * floor);
    const first = dual(scale(sigma, iterate.multipliers));
    const newton = yield* inner(semismoothNewton(dual, first, { done, maxIterations: MAX_NEWTON_STEPS }));
    const { point } = newton;
    if (stepOf(point) <= 10 * floor) floor = Math.max(1e-14, 0.1 * floor);

    const reached = { factor: point.projection.factor, multipliers: scale(1 / sigma, point.x) };
    [iterate, X, slack] = [reached, outerGram(reached.factor), point.slack];
    const error = goal.error(reached);
    yield { residual: error, point: () => reached };
    if (error <= goal.tolerance) return { ...reached, stop: 'converged' };
    const troubled = newton.stop !== 'done' || frobenius(X) > RUNAWAY;
    if (troubled && goal.disproves?.(reached)) return { ...reached, stop: 'disproved' };

    idle = error < 0.9 * best.error ? 0 : idle + 1;
    if (error < best.error) best = { iterate, error };
    if (newton.stop !== 'done') sigma /= sigmaGrowth;
    else if (newton.iterations <= EASY_NEWTON_STEPS) sigma = Math.min(MAX_SIGMA, sigma * sigmaGrowth);
  }
  return { ...best.iterate, stop: 'stalled' };
}
