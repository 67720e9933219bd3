/** Swap search from the greedy support and from the relaxation's, restarts, and a proof where one is within reach. */
import type { z } from 'zod';
import { range } from '../../linalg/vector.js';
import { bestSubset, bestSubsetOptions } from '../../optim/cardinality/best-subset.js';
import { narrow } from '../../optim/cardinality/local-search.js';
import { isBetter } from '../../optim/cardinality/model.js';
import type { Method } from '../method.js';
import type { Problem } from './problem.js';
import { runSearch } from './run.js';
import type { Certificate, Solution } from './schema.js';

/** Up to this size, solving with no limit on nonzeros costs no more than the search does. */
const LARGEST_RELAXED = 300;

export const auto: Method<Problem, Solution, Certificate, z.output<typeof bestSubsetOptions>> = {
  name: 'auto',
  summary: 'Swap search with restarts, then enumeration or branch and bound on small problems.',
  reference: 'Furnival and Wilson, 1974; Beck and Hallak, 2016',
  options: bestSubsetOptions,
  run: (problem, { options, random }) =>
    runSearch(problem, function* ({ model }, start) {
      const count = problem.maxNonzeros;
      const starts = [start];
      if (count === model.size || (model.exact && model.size <= LARGEST_RELAXED)) {
        const relaxed = yield* model.refit(range(model.size));
        const fit = yield* narrow(model, relaxed, count);
        if (model.exact && options.prove && !isBetter(relaxed, fit) && fit.violation === 0)
          return { ...fit, proved: true };
        if (model.exact && relaxed.violation > 0) return { ...start, proved: true };
        starts.push(fit);
      }
      return yield* bestSubset(model, starts, count, { ...options, random });
    }),
};
