/** Greedy selection of edges, exchanges and restarts, and a proof where there are few graphs to rule out. */
import type { z } from 'zod';
import { range } from '../../linalg/vector.js';
import { bestSubset, bestSubsetOptions } from '../../optim/cardinality/best-subset.js';
import { grow } from '../../optim/cardinality/local-search.js';
import { inner } from '../../optim/steps.js';
import type { Method } from '../method.js';
import { decomposeGraph } from './methods/penalty-decomposition.js';
import type { Problem } from './problem.js';
import { runSearch } from './run.js';
import type { Solution } from './schema.js';

/** Up to this many variables, penalty decomposition is cheap enough to serve as a second start. */
const LARGEST_DECOMPOSED = 60;

export const auto: Method<Problem, Solution, never, z.output<typeof bestSubsetOptions>> = {
  name: 'auto',
  summary: 'Greedy selection of edges, then swap search with restarts, and a proof on small problems.',
  reference: 'Dempster, 1972; Lu and Zhang, 2013',
  options: bestSubsetOptions,
  run: (problem, context) =>
    runSearch(problem, context, function* (model, empty, count) {
      if (count === model.size) return { ...(yield* model.refit(range(count))), proved: true };
      const starts = [yield* grow(model, empty, count)];
      if (problem.size <= LARGEST_DECOMPOSED) starts.push(yield* inner(decomposeGraph(model, count)));
      return yield* bestSubset(model, starts, count, { ...context.options, random: context.random });
    }),
};
