/** Lu and Zhang (2013), problem (1.1): min 0.5 x'Qx + c'x under linear constraints, with at most r nonzeros. */
import type { z } from 'zod';
import { minEigenvalue } from '../../../linalg/symmetric-eigen.js';
import {
  decomposeWithRestarts,
  restartedDecompositionOptions,
} from '../../../optim/cardinality/penalty-decomposition.js';
import type { Method } from '../../method.js';
import type { Problem } from '../problem.js';
import { runSearch } from '../run.js';
import type { Certificate, Solution } from '../schema.js';

export const penaltyDecompositionMethod: Method<
  Problem,
  Solution,
  Certificate,
  z.output<typeof restartedDecompositionOptions>
> = {
  name: 'penalty-decomposition',
  summary: 'Ties a dense point to a sparse one by a growing penalty, from several starts.',
  reference: 'Lu and Zhang, 2013',
  options: restartedDecompositionOptions,
  run: (problem, { options, random }) =>
    runSearch(problem, ({ model, Q }, start) => {
      const settings = {
        rho: 0.1,
        growth: Math.sqrt(10),
        innerTolerance: 5e-4,
        gapTolerance: 1e-3,
        restarts: model.size <= 500 ? 9 : 0,
        ...options,
      };
      // The x-step has a minimum only once rho outweighs the negative curvature.
      const rho = settings.rho + 1.5 * Math.max(0, -minEigenvalue(Q));
      return decomposeWithRestarts(model, start, problem.maxNonzeros, {
        ...settings,
        rho,
        innerTest: 'change',
        random,
      });
    }),
};
