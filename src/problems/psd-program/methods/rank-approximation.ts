/** Bi and Pan (2011, problems 28 and 39): <Psi, X> stands for the rank, in its bound and in its penalty. */
import { add, frobenius, scaled } from '../../../linalg/arithmetic.js';
import { type Matrix, zeros } from '../../../linalg/matrix.js';
import { convexError, leastSquaresModel } from '../../../optim/psd/least-squares.js';
import { type Iterate, leadingColumns, leastSquaresRows, stackRows } from '../../../optim/psd/model.js';
import { proximalPoint } from '../../../optim/psd/ppa.js';
import {
  type RankApproximationOptions,
  rankApproximation as approximate,
  rankApproximationOptions,
} from '../../../optim/psd/rank-approximation.js';
import { denseRow } from '../../../optim/psd/symmetric-map.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { needRank, solveLowRank } from '../low-rank.js';
import type { PsdMethod } from '../method.js';
import type { Scaled } from '../scaled.js';

/** The cost of the square of the excess of <Psi, X> over the bound, relative to the objective. */
const STIFFNESS = 100;

/** The bound is an elastic inequality, since with general constraints <Psi, X> = rank may have no solution. */
function subproblem(model: Scaled, rank: number, start: Matrix, tolerance: number): (Psi: Matrix) => Steps<Matrix> {
  const root = Math.sqrt(STIFFNESS * (1 + Math.abs(model.objective.onFactor(start).value)));
  return function* (Psi) {
    const bound = leastSquaresRows(denseRow(scaled(-root, Psi)), Float64Array.of(-root * rank));
    const convex = leastSquaresModel({
      ...model,
      C: add(model.C ?? zeros(Psi.rows), Psi, model.rankPenalty),
      fit: stackRows(model.fit, { ...bound, inequality: Float64Array.of(1) }),
    });
    const goal = { tolerance, error: (iterate: Iterate) => convexError(convex, iterate) };
    const settings = { sigma: 1 / (1 + frobenius(convex.C as Matrix)), sigmaGrowth: 5, start, maxSteps: 10 };
    start = (yield* inner(proximalPoint(convex, goal, settings))).factor;
    return start;
  };
}

export const rankApproximation: PsdMethod<RankApproximationOptions> = {
  name: 'rank-approximation',
  summary: 'A sequence of convex problems in which a linear surrogate stands for the rank.',
  reference: 'Bi and Pan (2011)',
  options: rankApproximationOptions,
  refuses: needRank,
  run: (problem, { tolerance, options }) =>
    solveLowRank(problem, tolerance, (model, rank, relaxed) => {
      const solve = subproblem(model, rank, relaxed, 10 * tolerance);
      return approximate(
        { relaxed, start: leadingColumns(relaxed, rank), rank, solve },
        { ...options, epsilon: options.epsilon ?? 1 },
      );
    }),
};
