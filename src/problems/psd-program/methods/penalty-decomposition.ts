/** Zhang and Lu (2010, section 4.2), for a bounded or a penalised rank. */
import { add } from '../../../linalg/arithmetic.js';
import { type Matrix, clone } from '../../../linalg/matrix.js';
import { norm, scale } from '../../../linalg/vector.js';
import { unconstrained } from '../../../optim/psd/cone.js';
import { leadingColumns, stackRows } from '../../../optim/psd/model.js';
import { type DualPoint, dualPoint } from '../../../optim/psd/nearest-point.js';
import {
  type Decomposition,
  type DecompositionOptions,
  decompositionOptions,
  penaltyDecomposition as decompose,
} from '../../../optim/psd/penalty-decomposition.js';
import { adjoint } from '../../../optim/psd/symmetric-map.js';
import { semismoothNewton } from '../../../optim/semismooth-newton.js';
import { inner } from '../../../optim/steps.js';
import { needRank, solveLowRank } from '../low-rank.js';
import type { PsdMethod } from '../method.js';
import type { Scaled } from '../scaled.js';

/** The step in X is a quadratic program, solved through its dual from the multipliers and slacks of the last one. */
function stepInX({ C, fit, constraints }: Scaled): Decomposition['closest'] {
  const rows = stackRows(constraints, fit);
  let y: Float64Array = new Float64Array(rows.map.count);
  let slack = y;
  return function* (Y: Matrix, rho: number) {
    const G = C ? add(Y, C, -1 / rho) : Y;
    const soft = { ...rows, softness: scale(rho, rows.softness) };
    const dual = (at: Float64Array): DualPoint<ReturnType<typeof unconstrained>> =>
      dualPoint(soft, at, unconstrained(adjoint(rows.map, at, clone(G))), slack);
    const first = dual(y);
    const accuracy = Math.max(1e-12, 1e-4 * norm(first.gradient));
    const done = ({ gradient }: typeof first): boolean => norm(gradient) <= accuracy;
    const { point } = yield* inner(semismoothNewton(dual, first, { done, maxIterations: 20 }));
    [y, slack] = [point.x, point.slack];
    return point.projection.X;
  };
}

export const penaltyDecomposition: PsdMethod<DecompositionOptions> = {
  name: 'penalty-decomposition',
  summary: 'Alternates between the linear constraints and the spectral ones, under a growing penalty.',
  reference: 'Zhang and Lu (2010)',
  options: decompositionOptions({ rho0: 1, innerTolerance: 1e-12 }),
  refuses: needRank,
  run: (problem, { tolerance, options }) =>
    solveLowRank(problem, tolerance, (model, rank, relaxed) => {
      const split = { ...model, rank, closest: stepInX(model), f: (X: Matrix) => model.objective.at(X).value };
      return decompose(split, leadingColumns(relaxed, rank), { ...options, tolerance: 100 * tolerance });
    }),
};
