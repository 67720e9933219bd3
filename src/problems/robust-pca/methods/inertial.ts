/**
 * Inertial robust PCA: Johnstone (2014), Algorithm 3, with its thresholds scaled by gamma.
 *
 *   minimise |X|_* + lambda |E|_1 + |D - X - E|^2 / (2 gamma)  over the observed entries
 *
 * With no gamma given, gamma falls by stages until X + E fits D, or until a stage no longer pays.
 */
import { z } from 'zod';
import { numberField } from '../../../formats/fields.js';
import { lowRankPlus } from '../../../linalg/block-operator.js';
import { combineFactors, factorDistance, zeroSvd } from '../../../linalg/low-rank.js';
import type { Svd } from '../../../linalg/svd.js';
import { axpy, combine, distance, dot, norm, sum, sumAbs } from '../../../linalg/vector.js';
import { type Splitting, inertialSplitting } from '../../../optim/inertial.js';
import { largestSingularValue } from '../../../optim/partial-svd.js';
import { thresholdEntries } from '../../../optim/proximal.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import { type Steps, mapSteps, within } from '../../../optim/steps.js';
import { residualOf } from '../../low-rank/measurement.js';
import { convexGap, gapLimit, outlierWeight } from '../convex.js';
import { GROSS, type RobustPcaMethod, type RobustPcaProblem, clip, split } from '../problem.js';
import type { RobustPcaSolution } from '../schema.js';

const options = z.strictObject({
  gamma: numberField()
    .positive()
    .optional()
    .describe('The slack between D and X + E, in the units of D. By default it is lowered by stages towards 0.'),
  beta: z.number().min(0).lt(1).default(0.25).describe('The momentum. 0 gives plain forward-backward splitting.'),
  tau: z.number().positive().max(1).default(0.985).describe('The step. The thesis takes 1, which can cycle.'),
});
type Options = z.infer<typeof options>;

interface Iterate {
  X: Svd & { capped?: boolean };
  E: Float64Array;
  /** D - X - E. */
  slack: Float64Array;
  /** The length of the step that led here. */
  moved: number;
}

/** Each stage divides gamma by this, and is left at a step of this share of the slack. */
const [REDUCTION, STAGE_TOLERANCE] = [4, 1e-3];
/** A stage that takes longer shows that the data have no exact split, and that the next would take longer still. */
const STAGE_ITERATIONS = 400;

function splitting(problem: RobustPcaProblem, gamma: number, tracker: SpectralTracker): Splitting<Iterate> {
  const { A, b } = problem;
  const lambda = outlierWeight(problem);
  return {
    lipschitz: 2,
    *advance(x, previous, tau, beta) {
      const ahead = lowRankPlus(combineFactors(1 + beta, x.X, -beta, previous.X), A.adjoint(x.slack), tau);
      const tolerance = Math.min(1e-3, (0.01 * x.moved) / (x.X.s[0] ?? 1e-300));
      const X = yield* tracker.shrink(ahead, tau * gamma, { tolerance, maxPasses: 10 });
      const E = axpy(tau, x.slack, combine(1 + beta, x.E, -beta, previous.E));
      thresholdEntries(E, tau * gamma * lambda, 1, E);
      const moved = Math.hypot(factorDistance(X, x.X), distance(E, x.E));
      return { X, E, slack: axpy(-1, E, residualOf(A, b, X)), moved };
    },
    objective: ({ X, E, slack }) => sum(X.s) + lambda * sumAbs(E) + dot(slack, slack) / (2 * gamma),
    residual: ({ moved, slack }) => moved && moved / norm(slack),
  };
}

export const inertial: RobustPcaMethod<Options> = {
  name: 'inertial',
  summary: 'The convex model, by thresholding with momentum: a partial SVD per iteration.',
  reference: 'Johnstone (2014)',
  options,
  refuses: ({ loss }) => (loss === 'scad' ? 'its loss is l1' : undefined),
  *run(problem, { options, tolerance, random, warn }) {
    const { A, b, unit, maxRank } = problem;
    const lambda = outlierWeight(problem);
    const tracker = new SpectralTracker(random, maxRank);
    const solution = ({ X }: Iterate, gamma: number): RobustPcaSolution =>
      split(problem, X, Math.max(gamma * lambda, 100 * tolerance), { type: 'convex', lambda, gamma: gamma * unit });
    function* stage(start: Iterate, gamma: number, tolerance: number): Steps<Iterate, RobustPcaSolution> {
      const settings = { step: 2 * options.tau, momentum: options.beta, tolerance };
      const steps = mapSteps(inertialSplitting(splitting(problem, gamma, tracker), start, settings), (step) => {
        const { inner, objective = NaN, residual, point } = step;
        return { inner, objective: objective * unit, residual, point: point && (() => solution(point(), gamma)) };
      });
      return (yield* steps).x;
    }

    // Gross outliers start in E, so that they do not first pass through X.
    const slack = clip(b, GROSS);
    const size = norm(slack);
    let x: Iterate = { X: zeroSvd(A.rows, A.cols), E: combine(1, b, -1, slack), slack, moved: size };
    let gamma = options.gamma ? options.gamma / unit : (yield* largestSingularValue(A.adjoint(slack), random)) || 1;
    while (!options.gamma && norm(x.slack) > tolerance * size) {
      const next = yield* within(STAGE_ITERATIONS, stage(x, gamma / REDUCTION, STAGE_TOLERANCE));
      if (!next) {
        warn('The data have no exact split within easy reach, so gamma stayed at model.gamma; X is shrunk a little.');
        break;
      }
      [x, gamma] = [next, gamma / REDUCTION];
    }
    for (let accuracy = STAGE_TOLERANCE; accuracy > 1e-3 * tolerance; accuracy /= 3) {
      x = yield* stage(x, gamma, accuracy);
      if (x.X.capped && accuracy <= tolerance)
        return { stop: 'converged', solution: solution(x, gamma), optimality: 'local' };
      if ((yield* convexGap(problem, x.X, gamma)) <= 0.9 * gapLimit(tolerance))
        return { stop: 'converged', solution: solution(x, gamma), optimality: 'global' };
    }
    return { stop: 'stalled', solution: solution(x, gamma), optimality: 'global' };
  },
};
