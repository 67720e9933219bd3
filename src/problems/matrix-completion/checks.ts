/** What `solved` promises of a completion. */
import { transpose } from '../../linalg/matrix.js';
import { scaleColumns } from '../../linalg/arithmetic.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { factorChecks, fitChecks } from '../low-rank/checks.js';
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

export function checkCompletion(
  problem: CompletionProblem,
  solution: CompletionSolution,
  context: CheckContext,
): Check[] {
  return [
    ...fitChecks(problem, solution, context),
    ...factorChecks(solution, problem.maxRank),
    atMost('predictionError', predictionError(problem, solution), 1e-12),
  ];
}
