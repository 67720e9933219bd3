/**
 * MatrixIRLS: Kümmerle and Verdun (2020).
 *
 *   minimise rank X  subject to  P(X) = P(M)
 *
 * Reweighted least squares on a smoothed log-determinant, which converges quadratically near the answer. The paper
 * holds the rank estimate fixed. Without a rank, or with so few samples that this often ends at a false minimum, the
 * estimate starts at 1 and rises whenever the smoothing stops falling.
 */
import { z } from 'zod';
import type { Svd } from '../../../linalg/svd.js';
import { norm } from '../../../linalg/vector.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { residualOf } from '../../low-rank/measurement.js';
import { refusesInexactGoals } from '../../low-rank/problem.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';
import { leavesOnlyNoise } from '../detection.js';
import type { CompletionMethod } from '../problem.js';
import { reweight } from '../reweighting.js';
import { oversampling, testableRank } from '../../low-rank/sampling.js';

const options = z.strictObject({
  startRank: z
    .int()
    .positive()
    .optional()
    .describe('The first rank estimate. By default rank, given at least 2 entries per parameter, and otherwise 1.'),
  maxCgIterations: z.int().min(1).max(1e6).default(500).describe('The most conjugate gradient steps per iteration.'),
  cgTolerance: z.number().gt(0).lt(1).default(1e-5).describe('Their relative residual, in units of eps / s_1.'),
});

export const matrixIrls: CompletionMethod<z.infer<typeof options>> = {
  name: 'matrix-irls',
  summary: 'Second-order reweighting: exact data from very few samples, or with a condition number up to 1e10.',
  reference: 'Kümmerle and Verdun (2020)',
  options,
  defaults: { tolerance: 1e-12, maxIterations: 1000 },
  refuses: refusesInexactGoals,
  *run(problem, { tolerance, random, options }) {
    const { A, b, rank, maxRank, unit } = problem;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const target = tolerance * norm(b);
    const last = rank ?? testableRank(A, maxRank);
    const first = options.startRank ?? (rank && oversampling(A, rank) >= 2 ? rank : 1);
    const ranks: [number, number] = [Math.min(first, last), last];
    const isLastRank = (X: Svd): Steps<boolean> =>
      leavesOnlyNoise(problem, { residual: residualOf(A, b, X), rank: X.s.length }, random);
    const solver = reweight(problem, { ...options, ranks, target, random, isLastRank: rank ? undefined : isLastRank });
    const { X, error, eps } = yield* mapPoints(solver, (point) => lowRankSolution(point, unit));
    const solution = lowRankSolution(X, unit);
    if (error <= target) return { stop: 'converged', solution, optimality: 'feasible' };
    if (error <= 100 * target) return { stop: 'stalled', solution, optimality: 'feasible' };
    const message =
      `The smoothing eps levelled off at ${(eps / X.s[0]).toPrecision(3)} of the largest singular value, so no exact ` +
      `fit of rank ${X.s.length} was found; the data may be noisy or of higher rank: try auto.`;
    return { stop: 'not_found', solution, message };
  },
};
