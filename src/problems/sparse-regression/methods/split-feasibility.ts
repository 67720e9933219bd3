/**
 * Chen, Pong, Tan and Zeng (2020), Section 8: find an s-sparse x with A x in D, where D holds the vectors that differ
 * from b in at most r rows. Each loss but the logistic is half the squared distance from A x to such a set.
 */
import { z } from 'zod';
import { estimateNorm } from '../../../linalg/operator.js';
import { combine, norm, scale } from '../../../linalg/vector.js';
import { projectSparse } from '../../../optim/projections/sets.js';
import {
  SPLIT_LINE_SEARCH,
  type SplitPoint,
  type SplitProblem,
  splitFeasibility,
} from '../../../optim/split-feasibility.js';
import { type Steps, mapSteps } from '../../../optim/steps.js';
import { unlessGoal } from '../refusals.js';
import { type RegressionMethod, type Setting, runLevels } from '../run.js';
import { informedStart } from '../starts.js';

const options = z.strictObject({
  lineSearch: z.boolean().default(true).describe('Algorithm 1, or if false the fixed step of Algorithm 2.'),
  memory: z
    .int()
    .min(0)
    .max(100)
    .default(SPLIT_LINE_SEARCH.memory)
    .describe('How many earlier iterates a step is held against.'),
  restarts: z
    .int()
    .min(0)
    .max(1000)
    .default(3)
    .describe('Random starts to try while the rows kept are not fitted exactly.'),
});

export type SplitOptions = z.output<typeof options>;

/** The best of the runs, in the order: from `start`, then from random points. */
export function* fitBySplitting(
  { scaled, random }: Setting,
  count: number,
  start: Float64Array,
  { lineSearch, memory, restarts }: SplitOptions,
  maxIterations: number = 3000,
): Steps<SplitPoint, SplitPoint> {
  const problem: SplitProblem = {
    A: scaled.operator,
    normA: 1.02 * estimateNorm(scaled.operator, random, lineSearch ? 0.1 : 1e-4),
    projectC: (v) => projectSparse(scaled.set, v, count),
    projectD(image) {
      const slope = new Float64Array(image.length);
      scaled.loss.value(image, slope);
      return combine(1, image, -1, slope);
    },
  };
  const settings = {
    lineSearch: lineSearch ? { ...SPLIT_LINE_SEARCH, memory, curvatureFloor: 1e-16 } : undefined,
    isFeasible: ({ distance }: SplitPoint) => distance <= 1e-9,
    stepTolerance: 1e-8,
    maxIterations,
  };
  let best: SplitPoint | undefined;
  for (let run = 0; ; run++) {
    const drawn = random.normalVector(scaled.size);
    const from = run === 0 ? informedStart(scaled, start, count) : scale(1 / norm(drawn), drawn);
    const result = yield* mapSteps(splitFeasibility(problem, from, settings), ({ point, residual = 0, inner }) => {
      if (point && !(best && best.distance <= residual)) best = point();
      const offered = best;
      return point && offered ? { inner, objective: 0.5 * residual ** 2, residual, point: () => offered } : { inner };
    });
    if (result.stop === 'feasible' || run >= restarts) return best ?? result;
  }
}

export const splitFeasibilityMethod: RegressionMethod<SplitOptions> = {
  name: 'split-feasibility',
  summary: 'Projected gradient steps with a nonmonotone line search; made for data with outlier rows.',
  reference: 'Chen, Pong, Tan and Zeng, 2020',
  options,
  refuses: (problem) =>
    unlessGoal(problem, 'subset') ??
    (problem.loss === 'logistic' ? 'the logistic loss is no distance to a set' : undefined),
  run: (problem, context) =>
    runLevels(problem, context, (setting) => (count, start) => fitBySplitting(setting, count, start, setting.options)),
};
