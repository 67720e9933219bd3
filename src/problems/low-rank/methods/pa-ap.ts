/**
 * The proximity algorithm with an adaptive penalty: Hu, Zheng and Yu (2019), Algorithm 1.
 *
 *   minimise |X|_*  subject to  |A(X) - b| <= residualBound (0 by default),  or  |X|_* + |A(X) - b|^2 / (2 lambda)
 *
 * It is linearised ADMM on y = A(X), with a penalty mu that only grows.
 */
import { z } from 'zod';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { factorDistance, zeroSvd } from '../../../linalg/low-rank.js';
import type { Svd } from '../../../linalg/svd.js';
import { axpy, combine, distance, norm, sum } from '../../../linalg/vector.js';
import { Plateau } from '../../../optim/plateau.js';
import { projectBall } from '../../../optim/projections/convex.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { dualityGap, stationarity } from '../checks.js';
import { type LowRankMethod, type LowRankProblem, allowedResidual, residualTarget, workingRank } from '../problem.js';
import { type LowRankSolution, lowRankSolution } from '../solution.js';
import { zeroEnding } from '../zero-ending.js';

const options = z.strictObject({
  rho0: z.number().min(1).max(100).default(1.7).describe('The factor by which the penalty grows.'),
  eps1: z.number().positive().lt(1).default(1e-4).describe('The penalty grows when a step is this small.'),
  eta: z
    .number()
    .gt(1)
    .max(100)
    .default(1.01)
    .describe("The linearisation constant, over the operator's squared norm."),
});
type Options = z.infer<typeof options>;

/** The paper's constants suit measurements of about this size, where the problem's are of size 1. */
const NOMINAL = 3;

/** The step in y from v: (32) or (33). */
function fitStep(problem: LowRankProblem, v: Float64Array, mu: number): Float64Array {
  const { b, lambda } = problem;
  if (lambda !== undefined) return combine(1 / (1 + lambda * mu), b, (lambda * mu) / (1 + lambda * mu), v);
  return combine(1, b, 1, projectBall(combine(1, v, -1, b), allowedResidual(problem)));
}

export const paAp: LowRankMethod<Options> = {
  name: 'pa-ap',
  summary: 'Convex and first-order, for exact data, a residualBound or a lambda; quick where samples are plenty.',
  reference: 'Hu, Zheng and Yu (2019)',
  options,
  defaults: { tolerance: 1e-5, maxIterations: 10_000 },
  *run(problem, { tolerance, random, options: { rho0, eps1, eta } }) {
    const { A, b, unit, lambda, residualBound } = problem;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const [size, normA] = [norm(b), A.norm()];
    const tracker = new SpectralTracker(random, workingRank(problem));
    const plateau = new Plateau(300, 0.01);
    // A penalty beyond 1 / lambda would only shorten the steps.
    const largestMu = Math.min(Math.max(1e3 / size, 1e-2 * NOMINAL) / normA, 1 / (lambda ?? 0));
    let mu = Math.min(1 / (size * normA), largestMu);
    let X: Svd = zeroSvd(A.rows, A.cols);
    let [image, y]: Float64Array[] = [new Float64Array(A.count), new Float64Array(A.count)];
    const multiplier = new Float64Array(A.count);
    for (let iteration = 0, change = 1, nextTest = 0; ; iteration++) {
      const step = 1 / (mu * eta * normA ** 2);
      const pull = A.adjoint(axpy(1, multiplier, combine(mu, y, -mu, image)));
      const next = yield* tracker.shrink(lowRankPlus(X, pull, step), step, {
        tolerance: Math.min(1e-3, 0.02 * change),
      });
      image = A.measure(next, image);
      const nextY = fitStep(problem, combine(1, image, -1 / mu, multiplier), mu);
      axpy(mu, combine(1, nextY, -1, image), multiplier);
      const moved = factorDistance(next, X);
      const progress = Math.max(Math.sqrt(eta) * normA * moved, distance(nextY, y));
      // Under a rank cap that binds, the penalised problem is not convex, and settles only at a large penalty.
      if (mu * normA * progress <= eps1 * NOMINAL * size || (lambda && next.capped))
        mu = Math.min(largestMu, rho0 * mu);
      [X, y, change] = [next, nextY, moved && moved / (norm(X.s) || moved)];

      const residual = combine(1, b, -1, image);
      const point = (): LowRankSolution => lowRankSolution(next, unit);
      yield { objective: sum(X.s) * unit, residual: change, point };
      // A small step proves nothing, so the residual and the gap decide.
      const fits = lambda !== undefined || norm(residual) <= residualTarget(problem, tolerance);
      if (!fits && (mu === largestMu || next.capped) && plateau.isReachedAt(norm(residual) - allowedResidual(problem)))
        return {
          stop: 'not_found',
          message: 'The residual stopped falling; for noisy data give residualBound or lambda.',
        };
      if (change > tolerance || !fits || iteration < nextTest) continue;
      nextTest = iteration + 5;
      if (lambda !== undefined && next.capped) {
        if (stationarity(A, X, residual, lambda) <= tolerance)
          return { stop: 'converged', solution: point(), optimality: 'local' };
      } else if (!lambda && (!residualBound || next.capped)) {
        return { stop: 'converged', solution: point(), optimality: 'feasible' };
      } else if ((yield* dualityGap(problem, X, residual, tolerance)) <= tolerance) {
        return { stop: 'converged', solution: point(), optimality: 'global' };
      }
    }
  },
};
