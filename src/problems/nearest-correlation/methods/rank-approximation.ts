/** Bi and Pan (2011, section 4): minimise |X - C| over correlation matrices of bounded rank. */
import type { Matrix } from '../../../linalg/matrix.js';
import { norm } from '../../../linalg/vector.js';
import { equalities, stackRows } from '../../../optim/psd/model.js';
import { coneDual } from '../../../optim/psd/nearest-point.js';
import {
  type RankApproximationOptions,
  rankApproximation as approximate,
  rankApproximationOptions,
} from '../../../optim/psd/rank-approximation.js';
import { denseRow } from '../../../optim/psd/symmetric-map.js';
import { semismoothNewton } from '../../../optim/semismooth-newton.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { needRank, solveLowRank } from '../low-rank.js';
import type { CorrelationMethod } from '../method.js';
import { type Reduced, refuseWeights } from '../reduced.js';

/** The nearest correlation matrix with <Psi, X> = rank. Each solve starts from the multipliers of the last. */
function subproblem({ target, constraints }: Reduced, rank: number, tolerance: number): (Psi: Matrix) => Steps<Matrix> {
  let y: Float64Array = new Float64Array(constraints.map.count + 1);
  // Fixed entries can put the equation out of reach, so with them it is elastic.
  const softness = Float64Array.of(constraints.map.count > target.rows ? 0.1 : 0);
  return function* (Psi) {
    const surrogate = { ...equalities(denseRow(Psi), Float64Array.of(rank)), softness };
    const dual = coneDual(target, stackRows(constraints, surrogate));
    const { point } = yield* inner(
      semismoothNewton(dual, dual(y), {
        done: ({ gradient }) => norm(gradient) <= tolerance,
        maxIterations: 10,
        maxCgIterations: 150,
      }),
    );
    y = point.x;
    return point.projection.factor;
  };
}

export const rankApproximation: CorrelationMethod<RankApproximationOptions> = {
  name: 'rank-approximation',
  summary: 'A sequence of convex problems in which a linear surrogate stands for the rank.',
  reference: 'Bi and Pan (2011)',
  options: rankApproximationOptions,
  defaults: { tolerance: 1e-3 },
  refuses: (problem) => needRank(problem) ?? refuseWeights(problem),
  run: (problem, { tolerance, options }) =>
    solveLowRank(problem, tolerance, (reduced, start, relaxed) =>
      approximate({ relaxed, start, rank: problem.rank, solve: subproblem(reduced, problem.rank, tolerance) }, options),
    ),
};
