/** Fazel, Hindi and Boyd (2003): minimise the sum of log det(F_j(x) + delta I) over the LMIs, by linearising it. */
import { z } from 'zod';
import { logDetSearch } from '../../../optim/rank-lmi/trace.js';
import { type RankLmiMethod, conclude } from '../outcome.js';

const options = z.strictObject({
  delta: z
    .number()
    .min(1e-10)
    .max(1e3)
    .default(1e-3)
    .describe("The regularisation, relative to the block's largest eigenvalue."),
  rounds: z.int().positive().default(50).describe('The most SDPs to solve.'),
});

export const logdet: RankLmiMethod<z.output<typeof options>> = {
  name: 'logdet',
  summary: 'A sequence of SDPs, each minimising the traces weighted by the inverse of the last solution.',
  reference: 'Fazel, Hindi and Boyd (2003)',
  options,
  defaults: { tolerance: 1e-7 },
  run: (problem, { tolerance, options: settings }) =>
    conclude(problem, tolerance, logDetSearch(problem, { tolerance, ...settings }, problem.start)),
};
