/**
 * Lai, Xu and Yin (2013), Algorithm 2.1: min sum (x_j^2 + eps^2)^(q/2) + |A x - b|^2 / (2 lambda) by reweighted least
 * squares, with eps falling to a share of the (s + 1)-th largest |x_j|.
 */
import { z } from 'zod';
import { kthLargest, magnitudes } from '../../../linalg/selection.js';
import { distance, maxAbs, norm, scale } from '../../../linalg/vector.js';
import { isWholeSpace, keepLargest } from '../../../optim/projections/sets.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { Descent } from '../descent/descent.js';
import { isLeastSquares, isPenalised } from '../problem.js';
import { unlessGoal } from '../refusals.js';
import { ridgeSolver } from '../ridge.js';
import { type RegressionMethod, runLevels } from '../run.js';
import type { Scaled } from '../scaling.js';

const options = z.strictObject({
  q: z.number().positive().max(1).optional().describe('The exponent, 0.5 by default. A penalty brings its own.'),
  lambda: z
    .number()
    .positive()
    .max(1e6)
    .optional()
    .describe(
      'The weight of sparsity against the fit, on data scaled to length 1; 1e-8 by default. A penalty brings its own.',
    ),
  alpha: z.number().positive().max(1).default(0.9).describe('eps falls to alpha times the (s + 1)-th largest entry.'),
  sparsity: z.int().min(1).optional().describe('s: maxNonzeros by default, or else half the rows.'),
});

export interface Reweighting {
  q: number;
  /** lambda, for each entry. */
  price(j: number): number;
  alpha: number;
  sparsity: number;
  /** Whether eps goes on falling after the iteration has settled above 0, as it must to minimise a true penalty. */
  isForced: boolean;
}

export const DEFAULT_LAMBDA = 1e-8;
const MOST_ITERATIONS = 1000;

/** The result is not exactly sparse. */
export function* reweightedLeastSquares(
  scaled: Scaled,
  { q, price, alpha, sparsity, isForced }: Reweighting,
): Steps<{ x: Float64Array }, Float64Array> {
  const solver = ridgeSolver(scaled);
  let x: Float64Array = new Float64Array(scaled.size);
  const b = scale(-1, scaled.score(x).slope);
  for (let iteration = 0, eps = 1; iteration < MOST_ITERATIONS && eps > 1e-10; iteration++) {
    const last = x;
    const next = solver(
      last.map((value, j) => (eps * eps + value * value) ** (1 - q / 2) / (q * Math.max(price(j), 1e-14))),
      1,
    )(b);
    x = next;
    const change = distance(x, last) / (norm(x) || 1);
    yield { residual: change, point: () => next };
    if (sparsity < x.length) eps = Math.min(eps, alpha * kthLargest(magnitudes(x), sparsity + 1));
    if (isForced && change <= Math.max(0.1 * eps, 1e-5)) eps /= 10;
    else if (change <= 1e-8) break;
  }
  return { x };
}

export const irucl: RegressionMethod<z.output<typeof options>> = {
  name: 'irucl',
  summary: 'Reweighted least squares on a smoothed lq penalty. It recovers more nonzeros than the lasso.',
  reference: 'Lai, Xu and Yin, 2013',
  options,
  refuses: (problem) =>
    unlessGoal(problem, 'exact', 'subset', 'lq', 'l1') ??
    (isLeastSquares(problem) && isWholeSpace(problem.set)
      ? undefined
      : 'it takes the squares loss only, with no set and no outliers'),
  run: (problem, context) =>
    runLevels(problem, context, ({ scaled, options, tolerance, warn }) => {
      const isPriced = isPenalised(problem);
      if (isPriced && (options.q ?? options.lambda))
        warn("methodOptions.q and lambda gave way to the penalty's own exponent and weight.");
      return function* (level) {
        const count = problem.goal.type === 'subset' ? level : scaled.size;
        const run = reweightedLeastSquares(scaled, {
          q: isPriced ? problem.goal.q : (options.q ?? 0.5),
          price: (j) => (isPriced ? scaled.penaltyAt(level).price(j) : (options.lambda ?? DEFAULT_LAMBDA)),
          alpha: options.alpha,
          sparsity: options.sparsity ?? (problem.goal.type === 'subset' ? level : scaled.design.rows >> 1),
          isForced: isPriced,
        });
        const { x } = yield* mapPoints(run, (dense) => ({ x: keepLargest(dense, count) }));
        if (!isPriced) return { x: keepLargest(x, count) };
        // Smoothing leaves no entry at 0. The small ones are cut, and the rest made stationary for the true penalty.
        const cutoff = 1e-6 * maxAbs(x);
        return yield* new Descent(scaled, tolerance).onSupport(
          level,
          x.map((value) => (Math.abs(value) > cutoff ? value : 0)),
        );
      };
    }),
};
