/**
 * IRLS-p and sIRLS-p: Mohan and Fazel (2010), Tables I to III, with the truncated weight of section III-A.
 *
 *   minimise tr (X'X + gamma I)^(p/2)  subject to  A(X) = b,  for a falling gamma  (the log-determinant at p = 0)
 *
 * With the leading right vectors V of X and c_j = 1 - (gamma / (s_j^2 + gamma))^(1 - p/2), a gradient step takes X to
 * L V', where L = X V diag(c), and the projection on A(X) = b follows. sIRLS takes one such step per weight; IRLS goes
 * to their limit. Either way X stays a low-rank matrix plus an adjoint A*(y).
 */
import { z } from 'zod';
import { add, scaleColumns } from '../../../linalg/arithmetic.js';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { type LowRank, zeroSvd } from '../../../linalg/low-rank.js';
import type { Matrix } from '../../../linalg/matrix.js';
import { type Svd, numericalRank, truncate } from '../../../linalg/svd.js';
import { distance, norm } from '../../../linalg/vector.js';
import { regressColumns } from '../../../optim/column-regression.js';
import { largestSingularValue } from '../../../optim/partial-svd.js';
import { Plateau } from '../../../optim/plateau.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import type { Steps } from '../../../optim/steps.js';
import type { MethodContext, Run } from '../../method.js';
import { type LeastNorm, leastNormSolver } from '../least-norm.js';
import { type Measurement, misfit, residualOf, trimRank } from '../measurement.js';
import {
  type LowRankMethod,
  type LowRankProblem,
  degreesOfFreedom,
  determinedRank,
  refusesInexactGoals,
} from '../problem.js';
import { type LowRankSolution, lowRankSolution } from '../solution.js';
import { zeroEnding } from '../zero-ending.js';

const options = z.strictObject({
  p: z.number().min(0).max(1).default(0).describe('The exponent: 1 is convex, and 0 recovers the most.'),
  gamma0: z
    .number()
    .min(1e-14)
    .max(1e6)
    .default(1e-2)
    .describe('The first smoothing, as a share of the estimated square of the largest singular value.'),
  eta: z
    .number()
    .gt(1)
    .max(100)
    .optional()
    .describe('Divides gamma at each iteration. By default 1.1 if rank is given and well sampled, else 1.03.'),
  a: z
    .number()
    .gt(0)
    .lt(1)
    .default(1e-2)
    .describe('Without a rank, the share of the largest singular value below which the others count as zero.'),
});
type Options = z.infer<typeof options>;

const FROZEN = 1e-3;

/** The L of the next iterate, from the leading triplets and their weights 1 - c. */
type Update = (X: Svd, weights: Float64Array) => Steps<Matrix>;

/** Up to `count` projected gradient steps under one weight. */
function gradientSteps({ A, b }: LowRankProblem, leastNorm: LeastNorm, count: number): Update {
  return function* ({ U, s, V }, weights) {
    const c = weights.map((weight) => 1 - weight);
    let L = scaleColumns(scaleColumns(U, s), c);
    for (let step = 1, first = 0; step < count; step++) {
      const y = yield* leastNorm(residualOf(A, b, { L, R: V }));
      const previous = L;
      L = scaleColumns(add(L, A.adjoint(y).times(V)), c);
      const change = distance(L.data, previous.data);
      first ||= change;
      if (change <= 0.05 * first) break;
    }
    return L;
  };
}

/** On entries, the limit of those steps is a ridge regression per row, with the ridge 1 / c - 1. */
function weightedLeastSquares(problem: LowRankProblem, leastNorm: LeastNorm): Update {
  const { pattern } = problem.A;
  if (!pattern) return gradientSteps(problem, leastNorm, 50);
  const byRow = pattern.transposed(problem.b);
  return ({ V }, weights) =>
    regressColumns(
      byRow,
      V,
      weights.map((weight) => weight / Math.max(1 - weight, Number.EPSILON)),
    );
}

/** The paper's r_max: the rank whose parameters first number the measurements. Full rank would fit anything at once. */
function largestRank(A: Measurement): number {
  const determined = determinedRank(A);
  return Math.max(1, determined, Math.min(determined + 1, A.rows - 1, A.cols - 1));
}

function* reweight(
  problem: LowRankProblem,
  { tolerance, random, options: { p, gamma0, eta, a } }: MethodContext<Options>,
  updateOf: (problem: LowRankProblem, leastNorm: LeastNorm) => Update,
): Run<LowRankSolution> {
  const { A, b, unit, rank, maxRank } = problem;
  const zero = zeroEnding(problem, tolerance);
  if (zero) return zero;
  const leastNorm = yield* leastNormSolver(A, random);
  const update = updateOf(problem, leastNorm);
  const share = Math.min(1, A.count / (A.rows * A.cols));
  const top = (yield* largestSingularValue(A.adjoint(yield* leastNorm(b)), random)) / share;
  const decay = eta ?? (rank && degreesOfFreedom(A, rank) < 0.4 * A.count ? 1.1 : 1.03);
  const rankCap = rank ?? Math.min(maxRank, largestRank(A));
  const [size, floor] = [norm(b), 1e-16 * top ** 2];
  const tracker = new SpectralTracker(random, rankCap);
  const plateau = new Plateau(100, 0.01);

  let part: LowRank = zeroSvd(A.rows, A.cols);
  for (let gamma = gamma0 * top ** 2, error = size, count = rankCap; ; gamma = Math.max(floor, gamma / decay)) {
    const iterate = lowRankPlus(part, A.adjoint(yield* leastNorm(residualOf(A, b, part))));
    const triplets = yield* tracker.leading(iterate, count, { tolerance: (0.01 * error) / size, maxPasses: 3 });
    const X = truncate(triplets, numericalRank(triplets.s, rank ? 0 : a));
    count = rank ?? Math.min(rankCap, X.s.length + 2);
    error = misfit(A, b, X);
    yield { residual: error / size, point: () => lowRankSolution(X, unit), merit: error };
    if (error <= tolerance * size) {
      const solution = lowRankSolution(trimRank(A, b, X, tolerance * size), unit);
      return { stop: 'converged', solution, optimality: 'feasible' };
    }
    // Once gamma is far below what is left of the data, lowering it changes nothing.
    if (gamma <= Math.max(floor, FROZEN * error ** 2) && plateau.isReachedAt(error)) {
      const message = `The iterates froze at rank ${X.s.length} without fitting the data; they may be noisy: try auto, or a smaller eta or a.`;
      return { stop: 'not_found', message };
    }
    const weights = X.s.map((s) => (gamma / (s ** 2 + gamma)) ** (1 - p / 2));
    part = { L: yield* update(X, weights), R: X.V };
  }
}

const common = {
  reference: 'Mohan and Fazel (2010)',
  options,
  defaults: { tolerance: 1e-6, maxIterations: 10000 },
  refuses: refusesInexactGoals,
};

export const irls: LowRankMethod<Options> = {
  ...common,
  name: 'irls',
  summary: 'Iteratively reweighted least squares: exact data, from fewer samples than the nuclear norm needs.',
  run: (problem, context) => reweight(problem, context, weightedLeastSquares),
};

export const sirls: LowRankMethod<Options> = {
  ...common,
  name: 'sirls',
  summary: 'As irls, with one gradient step per weight: cheaper iterations, and more of them.',
  run: (problem, context) => reweight(problem, context, (data, leastNorm) => gradientSteps(data, leastNorm, 1)),
};
