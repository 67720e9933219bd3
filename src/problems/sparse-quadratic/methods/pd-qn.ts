/** Mousavi, Kimiaei, Babaie-Kafaki and Kungurtsev: min 0.5 x'Qx + c'x over the sparse points of a set. */
import type { z } from 'zod';
import { pdQn, pdQnOptions } from '../../../optim/cardinality/pd-qn.js';
import type { Method } from '../../method.js';
import type { Problem } from '../problem.js';
import { runSearch } from '../run.js';
import type { Certificate, Solution } from '../schema.js';

export const pdQnMethod: Method<Problem, Solution, Certificate, z.output<typeof pdQnOptions>> = {
  name: 'pd-qn',
  summary: 'Penalty decomposition of a diagonal quasi-Newton model, then swaps.',
  reference: 'Mousavi, Kimiaei, Babaie-Kafaki and Kungurtsev, preprint',
  options: pdQnOptions,
  refuses: ({ constraints }) =>
    constraints.length > 0 ? 'it takes a set, but no equalities or inequalities' : undefined,
  run: (problem, { options, random }) =>
    runSearch(problem, ({ model }, start) => pdQn(model, start, problem.maxNonzeros, options, random)),
};
