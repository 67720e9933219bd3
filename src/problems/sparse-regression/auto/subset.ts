/** `auto` under a limit on nonzeros: good starts for the loss at hand, then the search over supports. */
import type { z } from 'zod';
import { supportOf } from '../../../linalg/selection.js';
import { bestSubset, type bestSubsetOptions } from '../../../optim/cardinality/best-subset.js';
import { descend } from '../../../optim/cardinality/local-search.js';
import { type Fit, type SmoothModel, type Subset, isUnbeatable } from '../../../optim/cardinality/model.js';
import { range } from '../../../linalg/vector.js';
import { projectSparse } from '../../../optim/projections/sets.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { hardThresholding } from '../methods/inertial-iht.js';
import { lipschitzConstant } from '../methods/inertial-ist.js';
import { fitBySplitting } from '../methods/split-feasibility.js';
import type { Setting } from '../run.js';
import { spectralStart } from '../starts.js';

export type AutoSetting = Setting<z.output<typeof bestSubsetOptions>>;

/** Further starts, for where greedy selection is known to go astray. They are made only as they are asked for. */
function* otherStarts(setting: AutoSetting, count: number): Generator<Steps<{ x: Float64Array }, unknown>> {
  const { scaled } = setting;
  const { problem, size } = scaled;
  const zero = new Float64Array(size);
  if (!scaled.loss.convex) {
    const start = problem.loss === 'magnitude' ? spectralStart(scaled, count) : zero;
    yield fitBySplitting(setting, count, start, { lineSearch: true, memory: 4, restarts: 1 }, 300);
  }
  // Greedy selection needs about 2 k log(n) rows to recover k features.
  const isShortOfRows =
    problem.A.rows - problem.outliers < (scaled.loss.convex ? 2 : 8) * count * Math.log(size) && size > 2 * count;
  if (isShortOfRows && problem.loss !== 'logistic' && size > 30) {
    const settings = {
      isProjected: true,
      lipschitz: lipschitzConstant(setting),
      step: 1,
      momentum: 0.9,
      maxIterations: 600,
    };
    yield hardThresholding(scaled, count, false, projectSparse(scaled.set, zero, count), settings);
  }
}

/** `start` has at most `count` nonzeros, and the result is no worse. */
export function* searchSubset(
  setting: AutoSetting,
  model: SmoothModel,
  count: number,
  start: Float64Array,
): Steps<Subset<Fit>, Fit> {
  const { options, random } = setting;
  if (count >= model.size && model.exact) return { ...(yield* model.refit(range(model.size))), proved: true };
  const given = yield* model.refit(supportOf(start), { x: start });
  const starts = [yield* descend(model, given, count, model.work + 1e9)];
  for (const run of otherStarts(setting, count)) {
    if (starts.some((fit) => isUnbeatable(model, fit))) break;
    const { x } = yield* inner(run);
    starts.push(yield* model.refit(supportOf(x), { x }));
  }
  return yield* bestSubset(model, starts, count, { ...options, random });
}
