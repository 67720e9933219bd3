/**
 * Inertial singular value thresholding: Johnstone (2014), Algorithm 4, with its threshold scaled by lambda.
 *
 *   minimise |A(X) - b|^2 / 2 + lambda |X|_*
 *
 * With no lambda given, lambda falls by stages until X fits the data.
 */
import { z } from 'zod';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { combineFactors, factorDistance, zeroSvd } from '../../../linalg/low-rank.js';
import { norm, sum } from '../../../linalg/vector.js';
import { type Splitting, inertialSplitting } from '../../../optim/inertial.js';
import { largestSingularValue } from '../../../optim/partial-svd.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { type Steps, mapSteps } from '../../../optim/steps.js';
import { dualityGap, stationarity } from '../checks.js';
import { type LowRankMethod, type LowRankProblem, residualTarget, workingRank } from '../problem.js';
import { type Refitted, fitOf } from '../refit.js';
import { type LowRankSolution, lowRankSolution } from '../solution.js';
import { zeroEnding } from '../zero-ending.js';

const options = z.strictObject({
  beta: z
    .number()
    .min(0)
    .lt(1)
    .optional()
    .describe('The momentum; 0 gives forward-backward splitting. By default from 0.3, for half the entries, to 0.95.'),
  tau: z
    .number()
    .positive()
    .max(2)
    .default(1.97)
    .describe('The step times |A|^2. The thesis takes 2, which can cycle.'),
});
type Options = z.infer<typeof options>;

interface Iterate extends Refitted {
  /** The length of the step that led here, in thresholds. */
  moved: number;
  capped: boolean;
}

/** Each stage divides lambda by this, and is left at a step of this many thresholds. */
const [REDUCTION, STAGE_TOLERANCE] = [4, 0.02];

function splitting(problem: LowRankProblem, lambda: number, tracker: SpectralTracker): Splitting<Iterate> {
  const { A } = problem;
  return {
    lipschitz: A.norm() ** 2,
    *advance(x, previous, tau, beta) {
      const ahead = lowRankPlus(combineFactors(1 + beta, x.X, -beta, previous.X), A.adjoint(x.residual), tau);
      const tolerance = Math.min(1e-3, (0.01 * x.moved * tau * lambda) / (x.X.s[0] ?? 1e-300));
      const X = yield* tracker.shrink(ahead, tau * lambda, { tolerance, maxPasses: 10 });
      return { ...fitOf(problem, X), moved: factorDistance(X, x.X) / (tau * lambda), capped: X.capped };
    },
    objective: ({ X, error }) => error ** 2 / 2 + lambda * sum(X.s),
    residual: ({ moved }) => moved,
  };
}

/** The thesis has 0.3 for half of the entries and 0.95 for Gaussian measurements; fewer entries need more. */
function defaultMomentum({ A }: LowRankProblem): number {
  if (!A.pattern) return 0.9;
  return Math.min(0.95, Math.max(0.3, (1 - Math.sqrt((0.4 * A.count) / (A.rows * A.cols))) ** 2));
}

export const inertial: LowRankMethod<Options> = {
  name: 'inertial',
  summary: 'Singular value thresholding with momentum, for a given lambda or, by stages, for exact data.',
  reference: 'Johnstone (2014)',
  options,
  defaults: { tolerance: 1e-6, maxIterations: 10_000 },
  refuses: ({ residualBound }) => (residualBound ? 'it takes no residualBound' : undefined),
  *run(problem, { tolerance, random, options }) {
    const { A, b, unit, lambda } = problem;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const tracker = new SpectralTracker(random, workingRank(problem));
    const asSolution = ({ X }: Iterate): LowRankSolution => lowRankSolution(X, unit);
    function* stage(start: Iterate, weight: number, accuracy: number): Steps<Iterate, LowRankSolution> {
      const settings = { step: options.tau, momentum: options.beta ?? defaultMomentum(problem), tolerance: accuracy };
      const steps = inertialSplitting(splitting(problem, weight, tracker), start, settings);
      const { x } = yield* mapSteps(steps, ({ inner, objective = NaN, residual, point }) => ({
        inner,
        objective: objective * unit ** 2,
        residual,
        point: point && (() => asSolution(point())),
      }));
      return x;
    }

    let x: Iterate = { ...fitOf(problem, zeroSvd(A.rows, A.cols)), moved: 1, capped: false };
    const largest = yield* largestSingularValue(A.adjoint(b), random);
    for (let weight = largest / REDUCTION; weight > REDUCTION * (lambda ?? 1e-14 * largest); weight /= REDUCTION) {
      const before = x.error;
      x = yield* stage(x, weight, STAGE_TOLERANCE);
      if (lambda === undefined && x.error <= residualTarget(problem, tolerance))
        return { stop: 'converged', solution: asSolution(x), optimality: 'feasible' };
      // At the cap on the rank, a lower weight does not help.
      if (x.capped && x.error > 0.99 * before) break;
    }
    if (lambda === undefined) {
      const message = `The relative residual stopped at ${(x.error / norm(b)).toPrecision(3)}; for noisy data give lambda.`;
      return { stop: 'not_found', solution: asSolution(x), message };
    }
    for (let accuracy = 10 * tolerance; ; accuracy /= 3) {
      x = yield* stage(x, lambda, accuracy);
      const { X, residual, capped } = x;
      const gap = capped ? stationarity(A, X, residual, lambda) : yield* dualityGap(problem, X, residual, tolerance);
      if (gap > tolerance && accuracy > 1e-3 * tolerance) continue;
      const stop = gap <= tolerance ? 'converged' : 'stalled';
      return { stop, solution: asSolution(x), optimality: capped ? 'local' : 'global' };
    }
  },
};
