/**
 * The partial proximal point algorithm with semismooth Newton-CG (Jiang, 2011, chapter 4) for
 *
 *     minimise <C, X> + |A(X) - b|^2 / 2   subject to linear constraints and 0 <= X <= cap I.
 *
 * Each step adds |X - X_k|^2 / (2 sigma), which makes it the projection of X_k - sigma C.
 */
import { z } from 'zod';
import { add, frobenius } from '../../linalg/arithmetic.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { distance, norm, scale } from '../../linalg/vector.js';
import { semismoothNewton } from '../semismooth-newton.js';
import { type Steps, inner } from '../steps.js';
import { type ConvexGoal, type ConvexResult, type FeasibleSet, type Iterate, type Rows, stackRows } from './model.js';
import { type DualPoint, coneDual } from './nearest-point.js';

const MAX_SIGMA = 1e8;

export const ppaOptions = z.strictObject({
  sigma: z.number().min(1e-8).max(MAX_SIGMA).default(1).describe('The first proximal step, for the scaled problem.'),
  sigmaGrowth: z
    .number()
    .min(1)
    .max(100)
    .default(3)
    .describe("What multiplies sigma after a step that Newton's method found easy."),
});

export interface PpaSettings extends z.output<typeof ppaOptions> {
  /** The factor of the first X, which is 0 by default. */
  start?: Matrix;
  /** For a caller that can do with the best of a few steps, or with an iterate that this accepts. */
  maxSteps?: number;
  suffices?(iterate: Iterate, error: number): boolean;
}

export interface ConvexProgram extends FeasibleSet {
  C?: Matrix;
  /** The least-squares term, as soft rows. */
  fit?: Rows;
}

const MAX_NEWTON_STEPS = 40;
/** A subproblem that takes more Newton steps than this is hard enough. */
const EASY_NEWTON_STEPS = 12;
/** Steps in a row that may fail to lower the error by a tenth. */
const PATIENCE = 30;
/** An X this large, in a scaled problem, may be running off along a ray. */
export const RUNAWAY = 1e6;

export function* proximalPoint(
  { C, fit, constraints, cap }: ConvexProgram,
  goal: ConvexGoal,
  { sigma, sigmaGrowth, start, maxSteps = Infinity, suffices }: PpaSettings,
): Steps<ConvexResult, Iterate> {
  const rows = fit ? stackRows(constraints, fit) : constraints;
  let y: Float64Array = new Float64Array(rows.map.count);
  let slack = y;
  const iterateOf = (factor: Matrix): Iterate => ({ factor, multipliers: y.subarray(0, constraints.map.count) });
  let best = { iterate: iterateOf(start ?? zeros(rows.map.size, 0)), error: Infinity };
  let X = outerGram(best.iterate.factor);
  let floor = 0.5 * goal.tolerance;
  for (let count = 0, idle = 0; count < maxSteps && idle < PATIENCE; count++) {
    const soft = { ...rows, softness: scale(1 / sigma, rows.softness) };
    const dual = coneDual(C ? add(X, C, -sigma) : X, soft, cap, slack);
    // The dual residual is the length of the step over sigma.
    const stepOf = (point: DualPoint): number =>
      Math.hypot(distance(outerGram(point.projection.factor).data, X.data), distance(point.slack, slack)) / sigma;
    const done = (point: DualPoint, steps: number): boolean =>
      norm(point.gradient) <= (steps > 0 ? Math.max(floor, 0.1 * stepOf(point)) : 1e-3 * floor);
    const first = dual(scale(sigma, y));
    const newton = yield* inner(semismoothNewton(dual, first, { done, maxIterations: MAX_NEWTON_STEPS }));
    const { point } = newton;
    if (stepOf(point) <= 10 * floor) floor = Math.max(1e-14, 0.1 * floor);

    [X, y, slack] = [outerGram(point.projection.factor), scale(1 / sigma, point.x), point.slack];
    const iterate = iterateOf(point.projection.factor);
    const error = goal.error(iterate);
    yield { residual: error, point: () => iterate };
    if (error <= goal.tolerance) return { ...iterate, stop: 'converged' };
    const troubled = newton.stop !== 'done' || frobenius(X) > RUNAWAY;
    if (troubled && goal.disproves?.(iterate)) return { ...iterate, stop: 'disproved' };
    if (suffices?.(iterate, error)) return { ...iterate, stop: 'interrupted' };

    idle = error < 0.9 * best.error ? 0 : idle + 1;
    if (error < best.error) best = { iterate, error };
    if (newton.stop !== 'done') sigma /= sigmaGrowth;
    else if (newton.iterations <= EASY_NEWTON_STEPS) sigma = Math.min(MAX_SIGMA, sigma * sigmaGrowth);
  }
  return { ...best.iterate, stop: 'stalled' };
}
