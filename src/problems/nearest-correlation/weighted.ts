/**
 * What `auto` does with weights. Accelerated gradient steps are cheapest while the weights are alike; when they are
 * not, or the steps crawl, the proximal point method takes over, with a soft row for each entry.
 */
import { maxAbs } from '../../linalg/vector.js';
import { inexactApg } from '../../optim/psd/iapg.js';
import type { ConvexGoal, ConvexResult, Iterate } from '../../optim/psd/model.js';
import { proximalPoint } from '../../optim/psd/ppa.js';
import { type Steps, mapSteps, within } from '../../optim/steps.js';
import { metricOf } from './methods/iapg.js';
import { type Reduced, weightRows } from './reduced.js';

const GRADIENT_STEPS = 150;
/** With a squared weight this far above the typical one, gradient steps are not tried. */
const UNEVEN = 1e3;

export function* anyWeights(reduced: Reduced, goal: ConvexGoal, start: Iterate): Steps<ConvexResult, Iterate> {
  const { weights } = reduced;
  // With equal weights the start is the answer.
  if (!weights) return { ...start, stop: 'stalled' };
  if (maxAbs(weights.data) <= UNEVEN) {
    const steps = inexactApg(reduced, goal, { restart: true, metric: metricOf(reduced), start: start.factor });
    const tracked = mapSteps(steps, (step) => {
      start = step.point?.() ?? start;
      return step;
    });
    const result = yield* within(GRADIENT_STEPS, tracked);
    if (result?.stop === 'converged') return result;
  }
  yield { inner: true, phase: 'proximal point' };
  const program = { ...reduced, fit: weightRows(reduced.target, weights) };
  return yield* proximalPoint(program, goal, { sigma: 1, sigmaGrowth: 4, start: start.factor });
}
