/** Liu, Lu, Chen and Dai (2018, section 6.2): minimise |H o (X - C)| over correlation matrices of bounded rank. */
import {
  type ExactPenaltyOptions,
  exactPenalty as penalise,
  exactPenaltyOptions,
} from '../../../optim/psd/exact-penalty.js';
import { unitRows } from '../../../optim/psd/unit-rows.js';
import { needRank, principalComponents, solveLowRank } from '../low-rank.js';
import type { CorrelationMethod } from '../method.js';

export const exactPenalty: CorrelationMethod<ExactPenaltyOptions> = {
  name: 'exact-penalty',
  summary: 'Proximal gradient steps on a penalty for the eigenvalues beyond the rank bound.',
  reference: 'Liu, Lu, Chen and Dai (2018)',
  options: exactPenaltyOptions({ mu1: 0.5, mu2: 0.5, growth: 5 }),
  defaults: { tolerance: 1e-4 },
  refuses: needRank,
  run: (problem, { tolerance, options }) =>
    solveLowRank(problem, tolerance, (reduced) => {
      const n = problem.C.rows;
      return penalise({ ...reduced, cap: n }, unitRows(principalComponents(reduced, problem.rank)), {
        ...options,
        rank: problem.rank,
        unit: n,
        step: (round) => tolerance * Math.max(1, 10 * 0.2 ** round),
        tolerance: { violation: tolerance, tail: tolerance },
      });
    }),
};
