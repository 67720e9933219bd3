/**
 * Principal component pursuit (Candès, Li, Ma and Wright, 2011), by alternating directions with a balanced penalty.
 *
 *   minimise |X|_* + lambda |E|_1  subject to  X + E = D on the observed entries
 */
import { lowRankPlus } from '../../linalg/block-operator.js';
import { factorDistance, zeroSvd } from '../../linalg/low-rank.js';
import type { Svd } from '../../linalg/svd.js';
import { axpy, combine, distance, norm, sum } from '../../linalg/vector.js';
import { largestSingularValue } from '../../optim/partial-svd.js';
import { SpectralTracker } from '../../optim/spectral-prox.js';
import { residualOf } from '../low-rank/measurement.js';
import type { MethodContext, Run } from '../method.js';
import { convexGap, gapLimit, outlierCost, outlierWeight } from './convex.js';
import { GROSS, type RobustPcaProblem, clip, split } from './problem.js';
import type { RobustPcaSolution } from './schema.js';

/** The penalty moves by this factor when one residual is this many times the other. */
const [PENALTY_STEP, IMBALANCE] = [1.5, 3];

export function* pursuit(problem: RobustPcaProblem, { tolerance, random }: MethodContext): Run<RobustPcaSolution> {
  const { observed, A, b, unit, maxRank } = problem;
  const lambda = outlierWeight(problem);
  const size = norm(clip(b, GROSS)) || 1;
  const tracker = new SpectralTracker(random, maxRank);
  let mu = 1.25 / ((yield* largestSingularValue(A.adjoint(clip(b, GROSS)), random)) || 1);
  let [X, residual, Y]: [Svd, Float64Array, Float64Array] = [zeroSvd(A.rows, A.cols), b, new Float64Array(A.count)];
  for (let iteration = 1, error = 1, nextChange = 0, nextTest = 0; ; iteration++) {
    // The step in E, written for its multiplier Z; then the step in X, and the multiplier Y that it leaves.
    const Z = clip(combine(mu, residual, 1, Y), lambda);
    const accuracy = { tolerance: Math.min(1e-3, 0.01 * error * Math.min(1, 1 / (mu * size))) };
    const next = yield* tracker.shrink(lowRankPlus(X, A.adjoint(Z), 1 / mu), 1 / mu, accuracy);
    const nextResidual = residualOf(A, b, next);
    const nextY = axpy(1, Z, combine(mu, nextResidual, -mu, residual));
    const primalError = distance(nextY, Y) / (mu * size);
    const dualError = (mu * factorDistance(next, X)) / (norm(Z) || 1);
    [X, residual, Y, error] = [next, nextResidual, nextY, Math.max(primalError, dualError)];

    const model = { type: 'convex', lambda, gamma: 0, dual: { ...observed, values: Z } } as const;
    const point = (): RobustPcaSolution => split(problem, next, 100 * tolerance, model);
    yield { objective: unit * (sum(X.s) + outlierCost(residual, lambda, 0)), residual: error, point };
    if (error <= 10 * tolerance && primalError <= tolerance && iteration >= nextTest) {
      if (next.capped && error <= tolerance) return { stop: 'converged', solution: point(), optimality: 'local' };
      if ((yield* convexGap(problem, X, 0, Z)) <= 0.9 * gapLimit(tolerance))
        return { stop: 'converged', solution: point(), optimality: 'global' };
      nextTest = iteration + 5;
    }
    // Changes grow rarer, so that they cannot keep the iteration from converging.
    if (iteration < nextChange) continue;
    if (primalError > IMBALANCE * dualError) mu *= PENALTY_STEP;
    else if (dualError > IMBALANCE * primalError) mu /= PENALTY_STEP;
    nextChange = 1.1 * iteration;
  }
}
