/** Friedman, Hastie and Tibshirani (2010): min loss + weight * penalty over a box, one coefficient at a time. */
import { Descent } from '../descent/descent.js';
import { unlessGoal } from '../refusals.js';
import { type RegressionMethod, runLevels } from '../run.js';
import { informedStart } from '../starts.js';

export const coordinateDescent: RegressionMethod = {
  name: 'coordinate-descent',
  summary: 'Coordinate descent on working sets, with Newton steps on the support. The fastest way to the lasso.',
  reference: 'Friedman, Hastie and Tibshirani, 2010',
  refuses: (problem) =>
    unlessGoal(problem, 'l1', 'lq', 'l0') ??
    (problem.set.type === 'box' ? undefined : 'its set must be nonnegative or a box'),
  run: (problem, context) =>
    runLevels(problem, context, ({ scaled, tolerance }) => {
      const descent = new Descent(scaled, tolerance);
      return (level, start) => descent.inStages(level, informedStart(scaled, start));
    }),
};
