/**
 * Jiang (2011, problem 6.13): least squares on the squared distances, plus a multiple of the trace, over semidefinite
 * Gram matrices. The coordinates come from the leading eigenvectors. A centred start stays centred, so the thesis's
 * constraint e'X e = 0 is not needed.
 */
import { z } from 'zod';
import { identity } from '../../../linalg/matrix.js';
import { convexError } from '../../../optim/psd/least-squares.js';
import { type Iterate, leadingColumns } from '../../../optim/psd/model.js';
import { ppaOptions, proximalPoint } from '../../../optim/psd/ppa.js';
import { mapPoints } from '../../../optim/steps.js';
import { gramModel } from '../gram.js';
import { type Layout, type LocalizationMethod, place, refinedIfExact } from '../place.js';

const options = ppaOptions.extend({
  rho: z
    .number()
    .min(0)
    .max(1e6)
    .default(0)
    .describe('The weight of the trace, with the distances scaled to a root mean square of 1. It shrinks the layout.'),
});

export const ppa: LocalizationMethod<z.output<typeof options>> = {
  name: 'ppa',
  summary: 'The semidefinite relaxation, by proximal point steps. Exact where the distances allow only one layout.',
  reference: 'Jiang (2011)',
  options,
  run(problem, context) {
    const { tolerance, options: settings } = context;
    const layout: Layout = function* (network, start) {
      const model = gramModel(network, settings.rho > 0 ? { C: identity(network.size, settings.rho) } : {});
      // With noisy distances, an error below the misfit is as good as none.
      const allowed = ({ factor }: Iterate): number =>
        Math.max(tolerance, Math.min(1e-2, 0.3 * model.objective.onFactor(factor).value));
      const error = (iterate: Iterate): number => (convexError(model, iterate) * tolerance) / allowed(iterate);
      const goal = { tolerance, error };
      const coordinates = ({ factor }: Iterate): typeof start => leadingColumns(factor, start.cols);
      return coordinates(yield* mapPoints(proximalPoint(model, goal, { ...settings, start }), coordinates));
    };
    return place(problem, context, refinedIfExact(problem, tolerance, layout));
  },
};
