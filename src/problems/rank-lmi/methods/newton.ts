/** Orsi, Helmke and Moore (2006): find x with every F_j(x) >= 0 and rank F_j(x) <= r_j, by tangent and lift. */
import { z } from 'zod';
import { type Search, minimizeRanks } from '../../../optim/rank-lmi/minimal-rank.js';
import { newtonSearch } from '../../../optim/rank-lmi/newton.js';
import { type RankLmiMethod, conclude } from '../outcome.js';

const options = z.strictObject({
  patience: z
    .int()
    .positive()
    .default(1000)
    .describe('Give up after this many steps that take less than a tenth off the least violation.'),
});

export const newton: RankLmiMethod<z.output<typeof options>> = {
  name: 'newton',
  summary: 'Newton-like tangent-and-lift steps from the solution of least trace. Local, and often quadratic.',
  reference: 'Orsi, Helmke and Moore (2006)',
  options,
  run(problem, { tolerance, options: { patience } }) {
    const search: Search = (bounded, start) =>
      newtonSearch(bounded, { tolerance, patience: Math.ceil(patience * (problem.effort ?? 1)) }, start);
    return conclude(problem, tolerance, minimizeRanks(problem, problem.minimal, tolerance, search, problem.start));
  },
};
