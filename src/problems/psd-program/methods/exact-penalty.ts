/** Liu, Lu, Chen and Dai (2018, algorithm 3), with multipliers for the linear constraints. */
import { innerProduct } from '../../../linalg/arithmetic.js';
import {
  type ExactPenaltyOptions,
  exactPenalty as penalise,
  exactPenaltyOptions,
} from '../../../optim/psd/exact-penalty.js';
import { leadingColumns } from '../../../optim/psd/model.js';
import { needRank, solveLowRank } from '../low-rank.js';
import type { PsdMethod } from '../method.js';

export const exactPenalty: PsdMethod<ExactPenaltyOptions> = {
  name: 'exact-penalty',
  summary: 'Proximal gradient steps on a penalty for the eigenvalues beyond the rank bound.',
  reference: 'Liu, Lu, Chen and Dai (2018)',
  options: exactPenaltyOptions({ mu1: 0.5, mu2: 1e-4, growth: 5 }),
  refuses: (problem) => needRank(problem) ?? (problem.rankPenalty > 0 ? 'it takes no rankPenalty' : undefined),
  run: (problem, { tolerance, options }) =>
    solveLowRank(problem, tolerance, (model, rank, relaxed) =>
      penalise(model, leadingColumns(relaxed, rank), {
        ...options,
        rank,
        unit: innerProduct(relaxed, relaxed) || 1,
        step: (round) => tolerance * Math.max(0.01, 0.2 ** round),
        tolerance: { violation: tolerance, tail: tolerance },
        multipliers: true,
      }),
    ),
};
