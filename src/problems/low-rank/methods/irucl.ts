/**
 * t-IRucLq-M: Lai, Xu and Yin (2013), Algorithm 3.1 with the truncated weight (4.3).
 *
 *   minimise tr (X'X + eps^2 I)^(q/2) + |A(X) - b|^2 / (2 lambda),  for a falling eps
 *
 * With the weight kept for K singular pairs, each step is a ridge regression for L in X = L V' + A*(y). The residual
 * is measured as the distance from the solutions of A(X) = b, which for entries is the residual itself.
 */
import { z } from 'zod';
import { scaleColumns } from '../../../linalg/arithmetic.js';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { type LowRank, zeroSvd } from '../../../linalg/low-rank.js';
import { type Svd, numericalRank, truncate } from '../../../linalg/svd.js';
import { maximum, norm, sum, vectorOf } from '../../../linalg/vector.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { Plateau } from '../../../optim/plateau.js';
import { type Steps, finish, mapPoints } from '../../../optim/steps.js';
import type { MethodContext } from '../../method.js';
import { type FactorSolver, factorSolver, iterativeSolver } from '../factor-solver.js';
import { type LeastNorm, leastNormSolver } from '../least-norm.js';
import { misfit, residualOf } from '../measurement.js';
import {
  type LowRankMethod,
  type LowRankProblem,
  determinedRank,
  refusesNuclearGoals,
  residualTarget,
} from '../problem.js';
import { endByRefitting } from '../refit.js';
import { type LowRankSolution, lowRankSolution } from '../solution.js';
import { zeroEnding } from '../zero-ending.js';

const options = z.strictObject({
  q: z.number().gt(0).max(1).default(0.5).describe('The exponent: 1 is convex, and 0.5 recovers the most.'),
  lambda: z
    .number()
    .positive()
    .max(1e6)
    .default(1e-6)
    .describe('The weight of the penalty, for data scaled to size 1.'),
  alpha: z.number().gt(0).lt(1).default(0.9).describe('The smoothing falls to this share of singular value K + 1.'),
  K: z
    .int()
    .positive()
    .max(200)
    .optional()
    .describe('An overestimate of the rank, cut once at a clear gap. By default the rank, or what the samples allow.'),
  Kmin: z.int().positive().default(1).describe('The least rank to which K may be cut.'),
});
type Options = z.infer<typeof options>;

/** A relative residual below this is put down to the penalty, and not to a wrong rank. */
const BIAS = 1e-4;

interface Reweighted {
  X: Svd;
  /** The norm of the residual. */
  error: number;
  /** K was cut. */
  isCut: boolean;
}

/** Section 4.2: the rank at a gap that outweighs the others ten to one, or else K. */
function rankAtGap(s: Float64Array, K: number, least: number): number {
  if (K <= least || s.length <= K) return K;
  const gaps = vectorOf(K - least + 1, (i) => (s[least + i - 1] / (s[least + i] + 1e-16 * s[0])) ** 2);
  const widest = maximum(gaps);
  return gaps.length * widest > 10 * (sum(gaps) - widest) ? least + gaps.indexOf(widest) : K;
}

function* reweight(
  problem: LowRankProblem,
  { leastNorm, solver }: { leastNorm: LeastNorm; solver: FactorSolver },
  [least, most]: [number, number],
  { tolerance, random, options: { q, alpha, lambda: weight } }: MethodContext<Options>,
): Steps<Reweighted, Svd> {
  const { A, b } = problem;
  // For an operator of another norm, X is in other units.
  const lambda = weight * A.norm() ** (q - 2);
  const tracker = new SpectralTracker(random);
  const plateau = new Plateau(20, 1e-3);
  let part: LowRank = zeroSvd(A.rows, A.cols);
  for (let K = most, eps = Infinity, c = 0, error = norm(b); ;) {
    const iterate = lowRankPlus(part, A.adjoint(yield* leastNorm(residualOf(A, b, part))), 1 / (1 + c));
    const triplets = yield* tracker.leading(iterate, K + 1, { tolerance: (0.01 * error) / norm(b), maxPasses: 3 });
    if (K === most) K = rankAtGap(triplets.s, K, least);
    const X = truncate(triplets, Math.min(K, numericalRank(triplets.s, 1e-13)));
    error = misfit(A, b, X);
    yield { residual: error / norm(b), point: () => X };
    const fits = error <= residualTarget(problem, tolerance);
    eps = Math.min(eps, alpha * (triplets.s[K] ?? 0));
    if (fits || !(eps > 0) || plateau.isReachedAt(error)) return { X, error, isCut: K < most };

    // With w_j = lambda q (s_j^2 + eps^2)^(q/2 - 1), and c its value at s = 0, the ridge is (1 + c) w / (c - w).
    c = lambda * q * eps ** (q - 2);
    const ridge = X.s.map((value) => (1 + c) / Math.max(1e-16, (1 + (value / eps) ** 2) ** (1 - q / 2) - 1));
    part = { L: yield* solver.left({ L: scaleColumns(X.U, X.s), R: X.V }, ridge), R: X.V };
  }
}

/** An overestimate is fragile once its parameters near the number of samples. */
function startingRank({ A, rank, maxRank }: LowRankProblem, K: number | undefined): number {
  const determined = Math.min(determinedRank(A), A.rows - 1, A.cols - 1);
  const allowed = Math.max(determined / 2, Math.min(determined, 3));
  return Math.min(maxRank, K ?? rank ?? Math.max(1, Math.min(60, Math.round(allowed))));
}

export const irucl: LowRankMethod<Options> = {
  name: 'irucl',
  summary: 'Reweighted least squares on a smoothed Schatten-q penalty, which finds the rank at a gap in the spectrum.',
  reference: 'Lai, Xu and Yin (2013)',
  options,
  defaults: { tolerance: 1e-6, maxIterations: 5000 },
  refuses: refusesNuclearGoals,
  *run(problem, context) {
    const { A, b, unit, rank } = problem;
    const { tolerance, random, options } = context;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const leastNorm = yield* leastNormSolver(A, random);
    const share = Math.min(1, A.count / (A.rows * A.cols));
    const solver = A.pattern ? factorSolver(A, b) : iterativeSolver(A, b, (r) => finish(leastNorm(r)), share);
    const asSolution = (X: Svd): LowRankSolution => lowRankSolution(X, unit);
    const K = startingRank(problem, options.K);
    let lastCut: Svd | undefined;
    // A cut that leaves the data unfitted may have been made at the wrong gap, so it is tried again above that gap.
    for (let least = rank ? K : options.Kmin; ;) {
      const attempt = reweight(problem, { leastNorm, solver }, [least, K], context);
      const { X, error, isCut } = yield* mapPoints(attempt, asSolution);
      const isClose = error <= Math.max(BIAS * norm(b), residualTarget(problem, tolerance));
      if (isClose) return yield* endByRefitting(problem, X, tolerance);
      if (!isCut) return yield* endByRefitting(problem, lastCut ?? X, tolerance);
      [lastCut, least] = [X, Math.max(least, X.s.length) + 1];
    }
  },
};
