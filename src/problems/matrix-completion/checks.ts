/** What `solved` promises of a completion. */
import { scaleColumns } from '../../linalg/arithmetic.js';
import { combineFactors, factorSvd } from '../../linalg/low-rank.js';
import { transpose } from '../../linalg/matrix.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { truncate } from '../../linalg/svd.js';
import { countAbove, mean, norm } from '../../linalg/vector.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { factorChecks, fitChecks, inUnits, optimalityCheck, stationarity } from '../low-rank/checks.js';
import { residualOf } from '../low-rank/measurement.js';
import { offsetFactors } from './als/offsets.js';
import { WIDEST_SPREAD, inScales, rescaled } from './line-scales.js';
import type { CompletionProblem } from './problem.js';
import type { CompletionSolution } from './schema.js';

/** The largest error of an entry of `predictions` or `filled`, relative to the size of X or of the data. */
function predictionError({ dense, bounds, predict, unit }: CompletionProblem, solution: CompletionSolution): number {
  const { U, s, V, predictions, filled } = solution;
  const [left, right] = [transpose(scaleColumns(U, s)).data, transpose(V).data];
  function expected(i: number, j: number): number {
    let total = 0;
    for (let l = 0; l < s.length; l++) total += left[i * s.length + l] * right[j * s.length + l];
    return Math.min(bounds.upper, Math.max(bounds.lower, total));
  }
  let worst = 0;
  predict.rows.forEach((i, k) => (worst = Math.max(worst, Math.abs(predictions[k] - expected(i, predict.cols[k])))));
  if (dense) {
    forEachEntry(dense, (i, j, known) => {
      const entry = filled ? filled.data[i + j * dense.rows] : NaN;
      worst = Math.max(worst, Math.abs(entry - (Number.isNaN(known) ? expected(i, j) : known)));
    });
  }
  return worst / Math.max(unit, s[0] ?? 0);
}

/** A fit whose lambda was chosen must be stationary for it, and no worse than a constant on the observed entries. */
function regularisedChecks(
  problem: CompletionProblem,
  given: CompletionSolution,
  lambda: number,
  tolerance: number,
): Check[] {
  const { offsets, scales } = given;
  const { A, b, unit } = scales ? inScales(problem, scales) : problem;
  const solution = scales ? factorSvd(rescaled(given, scales, -1)) : given;
  const rounding = (scales ? 1e-14 * WIDEST_SPREAD : 1e-12) * solution.s[0];
  const whole = offsets ? factorSvd(combineFactors(1, solution, -1, offsetFactors(offsets))) : solution;
  const penalised = inUnits(truncate(whole, countAbove(whole.s, rounding)), unit);
  const residual = residualOf(A, b, inUnits(solution, unit));
  const constant = offsets ? mean(b) : 0;
  return [
    optimalityCheck('stationarity', stationarity(A, penalised, residual, lambda / unit), tolerance),
    atMost('residualOverConstantFit', norm(residual) / norm(b.map((value) => value - constant)), 1 + tolerance),
  ];
}

export function checkCompletion(
  problem: CompletionProblem,
  solution: CompletionSolution,
  context: CheckContext,
): Check[] {
  const { lambda } = solution;
  return [
    ...(lambda === undefined || problem.residualBound
      ? fitChecks(problem, solution, context)
      : regularisedChecks(problem, solution, lambda, context.tolerance)),
    ...factorChecks(solution, problem.maxRank),
    atMost('predictionError', predictionError(problem, solution), 1e-12),
  ];
}
