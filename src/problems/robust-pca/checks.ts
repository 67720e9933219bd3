/** What `solved` promises of a robust PCA: the parts add up to the data, and X solves the model that it names. */
import { type LowRank, combineFactors, factorSvd } from '../../linalg/low-rank.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { distance, maxAbs, norm, scale, sum } from '../../linalg/vector.js';
import { finish } from '../../optim/steps.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { factorChecks, inUnits, optimalityCheck, stationarity } from '../low-rank/checks.js';
import { residualOf } from '../low-rank/measurement.js';
import { convexGap, gapLimit, outlierWeight } from './convex.js';
import { ILPA_MEDIAN, scadLoss } from './factored.js';
import { GROSS, type RobustPcaProblem, clip, countBeyond, remainder } from './problem.js';
import type { Model, RobustPcaSolution } from './schema.js';
import { sizesAt, spread } from './spread.js';

/** iLPA stops when ten iterations gain less than 5e-4 of the objective, so one step must gain not much more. */
const DESCENT_LIMIT = 5e-3;

/** The largest entry of D - X - E, over the threshold. An outlier where nothing was observed gives NaN. */
function unexplained({ observed, A }: RobustPcaProblem, solution: RobustPcaSolution): number {
  const { rowIndex, colIndex, values } = solution.outliers;
  const rest = residualOf(A, observed.values, solution);
  let next = 0;
  for (let k = 0; k < rest.length && next < values.length; k++) {
    if (observed.rowIndex[k] === rowIndex[next] && observed.colIndex[k] === colIndex[next]) rest[k] -= values[next++];
  }
  return next === values.length ? maxAbs(rest) / solution.threshold : NaN;
}

function trimmedCheck({ A, b }: RobustPcaProblem, X: Svd, threshold: number, tolerance: number): Check[] {
  const residual = residualOf(A, b, X);
  const kept = remainder(residual, threshold);
  const fits = optimalityCheck('relativeResidual', norm(kept) / (norm(clip(b, GROSS)) || 1), tolerance);
  return [
    atMost('outlierShare', countBeyond(residual, threshold) / A.count, 0.5),
    fits.passed ? fits : optimalityCheck('stationarity', stationarity(A, X, kept), tolerance),
  ];
}

function convexCheck(
  problem: RobustPcaProblem,
  X: Svd,
  model: Model & { type: 'convex' },
  context: CheckContext,
): Check[] {
  const { A, b, unit } = problem;
  const [gamma, limit] = [model.gamma / unit, gapLimit(context.tolerance)];
  const given = model.dual?.values;
  if (context.optimality !== 'local')
    return [optimalityCheck('dualityGap', finish(convexGap(problem, X, gamma, given)), limit)];
  // At the rank cap, Y need only be a subgradient of the loss, with Y V = U and Y'U = V.
  const lambda = outlierWeight(problem);
  const residual = residualOf(A, b, X);
  const dual = clip(given ?? scale(1 / gamma, residual), lambda);
  const Y = A.adjoint(dual);
  const tangent = Math.hypot(distance(Y.times(X.V).data, X.U.data), distance(Y.transposeTimes(X.U).data, X.V.data));
  const slack = given ? sum(residual.map((value, k) => lambda * Math.abs(value) - dual[k] * value)) : 0;
  return [optimalityCheck('stationarity', Math.max(tangent / Math.sqrt(2 * X.s.length), slack / sum(X.s)), 10 * limit)];
}

/** The share of the factored objective that a step along a smoothed subgradient of the loss can remove. */
function descent(problem: RobustPcaProblem, X: Svd, model: Model & { type: 'factored' }): number {
  const { A, probe } = problem;
  const b = scale(ILPA_MEDIAN, problem.b);
  const penalty = model.cLambda * norm(b);
  const fixedCost = scadLoss(b, model) - scadLoss(clip(b, GROSS * ILPA_MEDIAN), model);
  // For a given X, the least sum of column norms is twice the sum of the roots of the singular values.
  const objective = (Y: Svd): number =>
    scadLoss(residualOf(A, b, Y), model) - fixedCost + 2 * penalty * sum(Y.s.map(Math.sqrt));
  const residual = residualOf(A, b, X);
  const G = A.adjoint(clip(residual, spread(sizesAt(probe, residual))));
  const directions: LowRank[] = [
    { L: G.times(X.V), R: X.V },
    { L: X.U, R: G.transposeTimes(X.U) },
  ];
  const sparsity = (A.rows * A.cols) / A.count;
  const trials = directions.flatMap((direction) =>
    [1, 0.1].map((step) => truncate(factorSvd(combineFactors(1, X, step * sparsity, direction)), X.s.length)),
  );
  return X.s.length && Math.max(0, 1 - Math.min(...trials.map(objective)) / objective(X));
}

function modelChecks(problem: RobustPcaProblem, solution: RobustPcaSolution, context: CheckContext): Check[] {
  const { unit } = problem;
  const { model, threshold } = solution;
  if (model.type === 'convex') return convexCheck(problem, inUnits(solution, unit), model, context);
  if (model.type === 'trimmed')
    return trimmedCheck(problem, inUnits(solution, unit), threshold / unit, context.tolerance);
  return [optimalityCheck('descent', descent(problem, inUnits(solution, unit / ILPA_MEDIAN), model), DESCENT_LIMIT)];
}

export function checkRobustPca(problem: RobustPcaProblem, solution: RobustPcaSolution, context: CheckContext): Check[] {
  return [
    atMost('unexplainedOverThreshold', unexplained(problem, solution), 1 + 1e-9),
    ...modelChecks(problem, solution, context),
    ...factorChecks(solution, problem.maxRank),
  ];
}
