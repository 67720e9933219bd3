/** Zhang and Lu (2010, section 5.2): minimise |H o (X - C)| over correlation matrices of bounded rank. */
import { type Matrix, get, set } from '../../../linalg/matrix.js';
import { combine } from '../../../linalg/vector.js';
import {
  type DecompositionOptions,
  decompositionOptions,
  penaltyDecomposition as decompose,
} from '../../../optim/psd/penalty-decomposition.js';
import { HEARTBEAT, type Steps } from '../../../optim/steps.js';
import { needRank, principalComponents, solveLowRank } from '../low-rank.js';
import type { CorrelationMethod } from '../method.js';
import type { Reduced } from '../reduced.js';

/** X = (W o C + rho Y) / (W + rho), but on the entries that are held. */
function* closest({ target, weights, held }: Reduced, Y: Matrix, rho: number): Steps<Matrix> {
  const data = weights
    ? weights.data.map((weight, k) => (weight * target.data[k] + rho * Y.data[k]) / (weight + rho))
    : combine(1 / (1 + rho), target.data, rho / (1 + rho), Y.data);
  const X = { ...Y, data };
  for (const [i, j] of held) {
    set(X, i, j, get(target, i, j));
    set(X, j, i, get(target, i, j));
  }
  yield HEARTBEAT;
  return X;
}

export const penaltyDecomposition: CorrelationMethod<DecompositionOptions> = {
  name: 'penalty-decomposition',
  summary: 'Alternates between the linear constraints and the rank bound, under a growing penalty.',
  reference: 'Zhang and Lu (2010)',
  options: decompositionOptions({ rho0: 1, innerTolerance: 1e-7 }),
  defaults: { tolerance: 1e-5 },
  refuses: needRank,
  run: (problem, { tolerance, options }) =>
    solveLowRank(problem, tolerance, (reduced) => {
      const split = {
        closest: (Y: Matrix, rho: number) => closest(reduced, Y, rho),
        f: (X: Matrix) => reduced.objective.at(X).value,
        rank: problem.rank,
        rankPenalty: 0,
        cap: Infinity,
      };
      return decompose(split, principalComponents(reduced, problem.rank), { ...options, tolerance });
    }),
};
