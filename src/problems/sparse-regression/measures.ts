/** The sizes of a problem in the caller's units, against which both scaling and checking are done. */
import type { ColumnStatistics } from '../../linalg/column-statistics.js';
import { maximum } from '../../linalg/vector.js';
import { type Loss, lossOf, withIntercept } from './losses.js';
import { Penalty } from './penalty.js';
import { type Problem, isPenalised } from './problem.js';

export interface Measures {
  statistics: ColumnStatistics;
  /** The length of each column, about its mean if there is an intercept. */
  lengths: Float64Array;
  /** `lengths` as a gradient step may use them: never 0, and all alike unless the set is a box. */
  stepLengths: Float64Array;
  loss: Loss;
  /** A natural length of the scores A x, and the size of the loss that goes with it. */
  scoreUnit: number;
  valueUnit: number;
  /** What each entry's price is, per unit of the penalty's weight. */
  factors: Float64Array;
  penaltyAt(level: number): Penalty;
  /** Whether optimality at this level is shown by a duality gap. */
  hasGap(level: number): boolean;
}

/** A duality gap is relative to the objective, or to this share of the unit of loss if that is more. */
export const LEAST_OBJECTIVE = 1e-5;

function scoreUnitOf(problem: Problem, loss: Loss, lengths: Float64Array): number {
  const { A, set } = problem;
  if (problem.loss === 'logistic') return Math.sqrt(A.rows);
  const nullLoss = (problem.intercept ? withIntercept(loss) : loss).value(
    new Float64Array(A.rows),
    new Float64Array(A.rows),
  );
  return Math.max(Math.sqrt(2 * nullLoss), 'total' in set ? set.total * maximum(lengths) : 0) || 1;
}

export function measure(problem: Problem): Measures {
  const { A, goal, set } = problem;
  const statistics = problem.statistics();
  const { norms, spreads } = statistics;
  const lengths = problem.intercept ? spreads : norms;
  const loss = lossOf(problem);
  const scoreUnit = scoreUnitOf(problem, loss, lengths);
  // A constant column has no deviation, so its own size stands in.
  const factors = spreads.map((spread, j) =>
    problem.standardize ? ((spread || norms[j]) / Math.sqrt(A.rows)) ** goal.q : 1,
  );
  const longest = maximum(lengths) || 1;
  return {
    statistics,
    lengths,
    stepLengths: lengths.map((length) => (set.type === 'box' ? length || longest : longest)),
    loss,
    scoreUnit,
    valueUnit: problem.loss === 'logistic' ? 1 : scoreUnit ** 2,
    factors,
    penaltyAt: (level) => new Penalty(goal.q, factors, set, isPenalised(problem) ? level : 0),
    hasGap: (level) => goal.type === 'l1' && level > 0 && loss.convex && set.type === 'box',
  };
}
