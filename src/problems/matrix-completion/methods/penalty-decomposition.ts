/**
 * Penalty decomposition: Zhang and Lu (2010), sections 3 and 5.1.
 *
 *   minimise rank Y + rho |X - Y|^2 / 2  subject to  P(X) = P(M),  for a rising rho
 *
 * X is Y with the observed entries put back, so it stays sparse plus low-rank, and Y is X thresholded at
 * sqrt(2 / rho). The first rho follows the scale of the data: the paper's 0.1 lets in components that never leave.
 */
import { z } from 'zod';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { zeroSvd } from '../../../linalg/low-rank.js';
import { type Svd, truncate } from '../../../linalg/svd.js';
import { norm } from '../../../linalg/vector.js';
import { largestSingularValue } from '../../../optim/partial-svd.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { stationarity } from '../../low-rank/checks.js';
import { residualOf } from '../../low-rank/measurement.js';
import { refusesNuclearGoals, residualTarget } from '../../low-rank/problem.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';
import type { MethodContext } from '../../method.js';
import { leastSquaresEnding } from '../../low-rank/endings.js';
import { leavesOnlyNoise } from '../detection.js';
import type { CompletionMethod, CompletionProblem } from '../problem.js';
import { testableRank } from '../../low-rank/sampling.js';

const options = z.strictObject({
  rho0: z.number().min(1e-300).optional().describe('The first penalty. By default 2.2 over the square of |P(M)|_2.'),
  sigma: z.number().gt(1).max(1e6).default(Math.sqrt(10)).describe('The factor by which the penalty rises.'),
  epsI: z.number().gt(0).lt(1).default(1e-7).describe('The relative change in the objective that ends a round.'),
  maxInner: z.int().positive().default(1000).describe('The most steps in a round.'),
  restart: z.boolean().default(false).describe('After each round, try again without the smallest component.'),
});
type Options = z.infer<typeof options>;

interface Point {
  Y: Svd;
  residual: Float64Array;
  error: number;
}

function* decompose(problem: CompletionProblem, context: MethodContext<Options>): Steps<Point, Svd> {
  const { A, b, unit, rank, maxRank } = problem;
  const { tolerance, random } = context;
  const { rho0, sigma, epsI, maxInner, restart } = context.options;
  const [size, target] = [norm(b), residualTarget(problem, tolerance)];
  let rankCap = rank ?? testableRank(A, maxRank);
  let tracker = new SpectralTracker(random, rankCap);
  let rho = rho0 ? rho0 * unit ** 2 : 2.2 / (yield* largestSingularValue(A.adjoint(b), random)) ** 2;

  function pointAt(Y: Svd): Point {
    const residual = residualOf(A, b, Y);
    return { Y, residual, error: norm(residual) };
  }
  const objective = ({ Y, error }: Point): number => Y.s.length + (rho * error ** 2) / 2;

  /** Block coordinate descent, to the test (26). */
  function* descend(point: Point): Steps<Point, Svd> {
    for (let step = 1; ; step++) {
      const before = objective(point);
      const X = lowRankPlus(point.Y, A.adjoint(point.residual));
      const accuracy = { tolerance: (0.01 * point.error) / (point.Y.s[0] ?? size), maxPasses: 10 };
      const Y = yield* tracker.above(X, Math.sqrt(2 / rho), accuracy);
      point = pointAt(Y);
      const after = objective(point);
      yield { objective: after, residual: point.error / size, point: () => Y };
      const isFitted = point.error <= tolerance * size;
      if (isFitted || step >= maxInner || Math.abs(before - after) <= epsI * Math.max(after, 1)) return point;
    }
  }

  for (let point = pointAt(zeroSvd(A.rows, A.cols)); ; rho *= sigma) {
    point = yield* descend(point);
    while (restart && point.Y.s.length > 1) {
      const trial = yield* descend(pointAt(truncate(point.Y, point.Y.s.length - 1)));
      if (objective(trial) > objective(point) - 1e-3) break;
      point = trial;
    }
    const { Y, residual, error } = point;
    if (error <= target) return point;
    // Noise would let in one component after another, so the rank stops where only noise is left.
    const isOpen = rank === undefined && !problem.noise && Y.s.length < rankCap;
    if (isOpen && (yield* leavesOnlyNoise(problem, { residual, rank: Y.s.length }, random))) {
      rankCap = Y.s.length;
      tracker = new SpectralTracker(random, rankCap, Y.V);
    }
    // At the cap a higher penalty changes nothing.
    const isStuck = Y.s.length >= rankCap && stationarity(A, Y, residual) <= 0.9 * tolerance;
    if (isStuck || rho * target ** 2 > 1e30) return point;
  }
}

export const penaltyDecomposition: CompletionMethod<Options> = {
  name: 'penalty-decomposition',
  summary: 'Hard thresholding at a falling level: finds the rank as it goes, in many cheap steps.',
  reference: 'Zhang and Lu (2010)',
  options,
  defaults: { tolerance: 1e-5, maxIterations: 20000 },
  refuses: refusesNuclearGoals,
  *run(problem, context) {
    const zero = zeroEnding(problem, context.tolerance);
    if (zero) return zero;
    const { Y, error } = yield* mapPoints(decompose(problem, context), (point) => lowRankSolution(point, problem.unit));
    return leastSquaresEnding(problem, lowRankSolution(Y, problem.unit), error, context.tolerance);
  },
};
