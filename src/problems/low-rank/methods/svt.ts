/**
 * Singular value thresholding: Cai, Candès and Shen (2010), Algorithm 1 and iteration (3.12).
 *
 *   minimise tau |X|_* + |X|_F^2 / 2  subject to  A(X) = b,  or to  |A(X) - b| <= residualBound
 *
 * It is gradient ascent on the dual. With `noise`, it stops at the first X that the noise explains (5.10).
 */
import { z } from 'zod';
import { numberField } from '../../../formats/fields.js';
import { zeroSvd } from '../../../linalg/low-rank.js';
import { axpy, dot, norm, scale, sum } from '../../../linalg/vector.js';
import { largestSingularValue } from '../../../optim/partial-svd.js';
import { Plateau } from '../../../optim/plateau.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import type { Steps } from '../../../optim/steps.js';
import type { MethodContext, Outcome } from '../../method.js';
import { residualOf } from '../measurement.js';
import { type LowRankMethod, type LowRankProblem, residualTarget, workingRank } from '../problem.js';
import { gainOf } from '../sampling.js';
import { type LowRankSolution, lowRankSolution } from '../solution.js';

const options = z.strictObject({
  tau: numberField()
    .positive()
    .optional()
    .describe('The threshold. By default 5 times the estimated root mean square of the singular values.'),
  delta: numberField()
    .positive()
    .optional()
    .describe('The step. By default 1.2 over the share of entries observed; it is halved whenever the run diverges.'),
});
type Options = z.infer<typeof options>;

/** The dual point nears its ball only slowly, so the ball is made this much smaller than the residual allowed. */
const BALL_MARGIN = 0.05;
/** Iterations with no clear new low in the residual, after which a step outside the proof is taken to cycle. */
const PATIENCE = 60;

/** Projects (y, s) on the cone |y| <= s. Changes y in place and returns s. */
function projectOnCone(y: Float64Array, s: number): number {
  const length = norm(y);
  if (length <= s) return s;
  const height = Math.max(0, (length + s) / 2);
  scale(height && height / length, y, y);
  return height;
}

interface Ascent {
  tau: number;
  delta: number;
  /** |A*(b)|_2. */
  top: number;
  target: number;
  /** Whether the step is within the proof of convergence. */
  isSafe: boolean;
}

/** Returns undefined if the step is too long. */
function* ascend(
  problem: LowRankProblem,
  { tau, delta, top, target, isSafe }: Ascent,
  { random, tolerance }: MethodContext,
): Steps<Outcome<LowRankSolution> | undefined, LowRankSolution> {
  const { A, b, unit, residualBound } = problem;
  const rankCap = workingRank(problem);
  const radius = residualBound ? target / (1 + Math.max(tolerance, BALL_MARGIN)) : 0;
  const tracker = new SpectralTracker(random, rankCap);
  const size = norm(b);
  const residual = new Float64Array(A.count);
  // Skip the steps in which X would be zero (5.3).
  const y = radius ? new Float64Array(A.count) : scale(Math.ceil(tau / (delta * top)) * delta, b);
  const plateau = new Plateau(PATIENCE, 1e-4);
  for (let height = 0, error = size, hasMoved = false; ;) {
    const X = yield* tracker.shrink(A.adjoint(y), tau, { tolerance: Math.min(1e-3, (0.03 * error) / size) });
    error = norm(residualOf(A, b, X, residual));
    const point = (): LowRankSolution => lowRankSolution(X, unit);
    const objective = (tau * sum(X.s) + dot(X.s, X.s) / 2) * unit ** 2;
    yield { objective, residual: error / size, point, merit: error };
    if (error <= target) return { stop: 'converged', solution: point(), optimality: 'feasible' };

    hasMoved ||= X.s.length > 0;
    const isStuck = hasMoved && plateau.isReachedAt(error);
    if (!isSafe && (error > 5 * size || (isStuck && !X.capped))) return undefined;
    if (X.capped && isStuck) {
      const message = `No fit of rank at most ${rankCap} was found; if the data are noisy, give residualBound or use auto.`;
      return { stop: 'not_found', message };
    }
    axpy(delta, residual, y);
    if (radius) height = projectOnCone(y, height - delta * radius);
  }
}

export const svt: LowRankMethod<Options> = {
  name: 'svt',
  summary: 'Singular value thresholding: convex, and needs no rank, but wants plenty of samples.',
  reference: 'Cai, Candès and Shen (2010)',
  options,
  defaults: { tolerance: 1e-4, maxIterations: 5000 },
  refuses: ({ lambda }) => (lambda === undefined ? undefined : 'it takes no lambda'),
  *run(problem, context) {
    const { A, b, unit, rank, noise } = problem;
    const target = noise ? noise * Math.sqrt(A.count) : residualTarget(problem, context.tolerance);
    if (norm(b) <= target)
      return { stop: 'converged', solution: lowRankSolution(zeroSvd(A.rows, A.cols)), optimality: 'global' };
    const top = yield* largestSingularValue(A.adjoint(b), context.random);
    if (top === 0) return { stop: 'not_found', solution: lowRankSolution(zeroSvd(A.rows, A.cols)) };

    const gain = gainOf(A);
    const typicalValue = rank ? norm(b) / Math.sqrt(gain * rank) : top / gain;
    const tau = context.options.tau ? context.options.tau / unit : 5 * typicalValue;
    const safeStep = 1.9 / A.norm() ** 2;
    for (let delta = context.options.delta ?? 1.2 / gain; ; delta = Math.max(safeStep, delta / 2)) {
      const outcome = yield* ascend(problem, { tau, delta, top, target, isSafe: delta <= safeStep }, context);
      if (outcome) return outcome;
      context.warn('The step delta was too long for these data, so svt started again with a shorter one.');
    }
  },
};
