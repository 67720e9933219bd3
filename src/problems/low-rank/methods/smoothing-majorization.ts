/**
 * The smoothing majorisation method in the form that gives its published results: Lu, Zhang and Wu (2013), Sections
 * 5.2.1 and 5.2.4, at tau = 0.
 *
 *   find X of low rank with A(X) = b
 *
 * Each iteration truncates X, takes the (very short) step on the smoothed Schatten-p penalty, and restores the
 * measurements. The truncation does the work, so the answer is a fit of low rank and not a Schatten-p minimiser.
 */
import { z } from 'zod';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { factorDistance, zeroSvd } from '../../../linalg/low-rank.js';
import { type Svd, numericalRank, truncate } from '../../../linalg/svd.js';
import { norm, sum } from '../../../linalg/vector.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { leastNormSolver } from '../least-norm.js';
import { type LowRankMethod, determinedRank, refusesNuclearGoals, residualTarget } from '../problem.js';
import { endByRefitting, fitOf } from '../refit.js';
import { lowRankSolution } from '../solution.js';
import { zeroEnding } from '../zero-ending.js';

const options = z.strictObject({
  p: z.number().gt(0).lt(1).default(0.1).describe('The exponent of the penalty. It has next to no effect.'),
  ratio: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.2)
    .describe('Without a rank, singular values below this share of the largest are dropped.'),
});
type Options = z.infer<typeof options>;

/** A step below this share of the residual means that the iteration has settled. */
const SETTLED = 1e-4;

/** X - W X / rho, for W = (X X' + eps^2 I)^(p/2 - 1) and rho = 1e6 trace W, at the paper's eps = |X|_F. */
function penaltyStep(X: Svd, p: number): Svd {
  const eps = norm(X.s);
  const weights = X.s.map((value) => (1 + (value / eps) ** 2) ** (p / 2 - 1));
  const rho = 1e6 * (sum(weights) + Math.min(X.U.rows, X.V.rows) - weights.length);
  return { ...X, s: X.s.map((value, i) => value * (1 - weights[i] / rho)) };
}

export const smoothingMajorization: LowRankMethod<Options> = {
  name: 'smoothing-majorization',
  summary:
    'Truncates to a low rank and restores the measurements, in turn: simple, and quick where samples are plenty.',
  reference: 'Lu, Zhang and Wu (2013)',
  options,
  defaults: { tolerance: 1e-4, maxIterations: 10_000 },
  refuses: refusesNuclearGoals,
  *run(problem, { tolerance, random, options: { p, ratio } }) {
    const { A, b, unit, rank, maxRank } = problem;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const leastNorm = yield* leastNormSolver(A, random);
    const tracker = new SpectralTracker(random, rank ?? Math.max(1, Math.min(maxRank, determinedRank(A))));
    for (let fit = fitOf(problem, zeroSvd(A.rows, A.cols)); ;) {
      const stepped = fitOf(problem, penaltyStep(fit.X, p));
      const restored = lowRankPlus(stepped.X, A.adjoint(yield* leastNorm(stepped.residual)));
      const accuracy = { tolerance: Math.min(1e-3, (0.01 * fit.error) / norm(b)) };
      const top = fit.X.s[0] ?? (yield* tracker.leading(restored, 1, accuracy)).s[0];
      const triplets = yield* rank
        ? tracker.leading(restored, rank, accuracy)
        : tracker.above(restored, ratio * top, accuracy);
      const X = truncate(triplets, numericalRank(triplets.s, rank ? 0 : ratio));
      const moved = A.norm() * factorDistance(X, fit.X);
      fit = fitOf(problem, X);
      yield { residual: fit.error / norm(b), point: () => lowRankSolution(X, unit) };
      if (fit.error <= residualTarget(problem, tolerance) || moved <= SETTLED * fit.error + 1e-14 * norm(b))
        return yield* endByRefitting(problem, X, tolerance);
    }
  },
};
