/**
 * RFIT: singular value projection with momentum, after Johnstone (2014), Section 3.2.
 *
 *   minimise |A(X) - b|^2 / 2  subject to  rank(X) <= rank
 *
 * P = beta P - tau A*(A(X) - b), and X is the best approximation of that rank to X + P. P is never truncated, and what
 * piles up in it carries X out of local minima. On noisy data X need not settle, so the best iterate is refitted.
 */
import { z } from 'zod';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { zeroSvd } from '../../../linalg/low-rank.js';
import { combine, norm } from '../../../linalg/vector.js';
import { Plateau } from '../../../optim/plateau.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { type LowRankMethod, refusesNuclearGoals, residualTarget } from '../../low-rank/problem.js';
import { endByRefitting, fitOf } from '../../low-rank/refit.js';
import { type LowRankSolution, lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';

const options = z.strictObject({
  beta: z.number().min(0).lt(1).default(0.9).describe('The momentum. 0 gives plain singular value projection.'),
  tau: z.number().positive().max(2).default(1).describe('The step times |A|^2.'),
});

export const rfit: LowRankMethod<z.infer<typeof options>> = {
  name: 'rfit',
  summary: 'Singular value projection with momentum, for a known rank; it needs few measurements.',
  reference: 'Johnstone (2014)',
  options,
  defaults: { maxIterations: 20_000 },
  refuses: (problem) => (problem.rank === undefined ? 'it needs rank' : refusesNuclearGoals(problem)),
  *run(problem, { tolerance, random, options: { beta, tau } }) {
    const { A, b, unit, maxRank } = problem;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const tracker = new SpectralTracker(random);
    const plateau = new Plateau(300, 0.01);
    // P = A*(momentum).
    const momentum = new Float64Array(A.count);
    for (let fit = fitOf(problem, zeroSvd(A.rows, A.cols)), best = fit; ;) {
      combine(beta, momentum, tau / A.norm() ** 2, fit.residual, momentum);
      const accuracy = { tolerance: Math.min(1e-3, (0.01 * fit.error) / norm(b)), maxPasses: 10 };
      const X = yield* tracker.leading(lowRankPlus(fit.X, A.adjoint(momentum)), maxRank, accuracy);
      fit = fitOf(problem, X);
      if (fit.error < best.error) best = fit;
      const point = (): LowRankSolution => lowRankSolution(X, unit);
      yield { residual: fit.error / norm(b), point, merit: fit.error };
      if (fit.error <= residualTarget(problem, tolerance))
        return { stop: 'converged', solution: point(), optimality: 'feasible' };
      if (plateau.isReachedAt(fit.error)) return yield* endByRefitting(problem, best.X, tolerance);
    }
  },
};
