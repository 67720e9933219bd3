/** Mousavi, Kimiaei, Babaie-Kafaki and Kungurtsev: min loss over the points of a set with at most s nonzeros. */
import type { z } from 'zod';
import { supportOf } from '../../../linalg/selection.js';
import { pdQn, pdQnOptions } from '../../../optim/cardinality/pd-qn.js';
import { searchModel } from '../models.js';
import { unlessGoal } from '../refusals.js';
import { type RegressionMethod, runLevels } from '../run.js';
import { informedStart } from '../starts.js';

export const pdQnMethod: RegressionMethod<z.output<typeof pdQnOptions>> = {
  name: 'pd-qn',
  summary: 'Penalty decomposition of a diagonal quasi-Newton model, then swaps.',
  reference: 'Mousavi, Kimiaei, Babaie-Kafaki and Kungurtsev, preprint',
  options: pdQnOptions,
  refuses: (problem) => unlessGoal(problem, 'subset'),
  run: (problem, context) =>
    runLevels(problem, context, ({ scaled, model: general, options, random }) => {
      const model = searchModel(scaled, general);
      return function* (count, start) {
        const x = informedStart(scaled, start, count);
        return yield* pdQn(model, yield* model.refit(supportOf(x), { x }), count, options, random);
      };
    }),
};
