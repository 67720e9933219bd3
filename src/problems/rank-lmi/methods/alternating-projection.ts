/** Nagahara, Iwai and Sebe (2022): find x with every F_j(x) >= 0 and rank F_j(x) <= r_j, by projecting on each in turn. */
import type { z } from 'zod';
import { projectionSearch } from '../../../optim/rank-lmi/alternating-projection.js';
import { type Search, minimizeRanks } from '../../../optim/rank-lmi/minimal-rank.js';
import { projectionOptions } from '../../lmi/projection-options.js';
import { type RankLmiMethod, conclude } from '../outcome.js';

export const alternatingProjection: RankLmiMethod<z.output<typeof projectionOptions>> = {
  name: 'alternating-projection',
  summary: 'Projects in turn on the rank bounds, by ADMM, and on the LMIs, by an SDP. Converges linearly at best.',
  reference: 'Nagahara, Iwai and Sebe (2022)',
  options: projectionOptions,
  defaults: { tolerance: 1e-6 },
  run(problem, { tolerance, options }) {
    const search: Search = (bounded, start) => projectionSearch(bounded, { tolerance, ...options }, start);
    return conclude(problem, tolerance, minimizeRanks(problem, problem.minimal, tolerance, search, problem.start));
  },
};
