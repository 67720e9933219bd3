import { reject, requireLength } from '../../formats/input-error.js';
import { type ColumnStatistics, columnStatistics } from '../../linalg/column-statistics.js';
import type { AnyMatrix } from '../../linalg/sparse.js';
import { maximum, minimum } from '../../linalg/vector.js';
import type { VectorSet } from '../../optim/projections/sets.js';
import { prepareSet, requireRoom } from '../sparse/set.js';
import type { Input } from './schema.js';

/** What makes x sparse. A level is a limit on nonzeros or a penalty weight; `exact` has one, which is not read. */
export interface Goal {
  type: 'subset' | 'l1' | 'lq' | 'l0' | 'exact';
  /** The exponent of the penalty. */
  q: number;
  levels: number[];
  isPath: boolean;
}

export interface Problem extends Pick<Input, 'loss' | 'intercept' | 'standardize' | 'outliers'> {
  A: AnyMatrix;
  /** Labels are -1 and 1. */
  b: Float64Array;
  set: VectorSet;
  goal: Goal;
  /** Of the columns of A; computed at the first call. */
  statistics(): ColumnStatistics;
}

export function isPenalised({ goal }: Problem): boolean {
  return goal.type !== 'subset' && goal.type !== 'exact';
}

export function isLeastSquares({ loss, outliers }: Pick<Problem, 'loss' | 'outliers'>): boolean {
  return loss === 'squares' && outliers === 0;
}

function prepareGoal({ maxNonzeros, penalty, exact }: Input): Goal {
  const given = Object.entries({ maxNonzeros, penalty, exact }).filter(
    ([, value]) => value !== undefined && value !== false,
  );
  if (given.length === 0) reject([], 'needs one of maxNonzeros, penalty and exact: true');
  if (given.length > 1)
    reject([given[1][0]], `cannot go with ${given[0][0]}: give only one of maxNonzeros, penalty and exact`);
  const listed = maxNonzeros ?? penalty?.weight ?? 0;
  const path = { levels: [listed].flat(), isPath: Array.isArray(listed) };
  if (!penalty) return { type: exact ? 'exact' : 'subset', q: 0, ...path };
  if (penalty.q !== undefined && penalty.type !== 'lq')
    reject(['penalty', 'q'], `belongs to the type lq, not ${penalty.type}`);
  const q = { l0: 0, l1: 1, lq: penalty.q ?? 0.5 }[penalty.type];
  return { type: q === 1 ? 'l1' : penalty.type, q, ...path };
}

function prepareLabels({ b, intercept }: Input): Float64Array {
  const negative = b.find((label) => label === 0 || label === -1) ?? 0;
  const wrong = b.findIndex((label) => label !== 1 && label !== negative);
  if (wrong >= 0) reject(['b', wrong], `is ${b[wrong]}, but labels must be 0 and 1, or -1 and 1`);
  if (intercept && minimum(b) === maximum(b))
    reject(['b'], 'holds one class only, which the intercept alone would fit');
  return b.map((label) => (label === 1 ? 1 : -1));
}

export function prepare(input: Input): Problem {
  const { A, b, loss, intercept, standardize, outliers } = input;
  requireLength(['b'], b, A.rows, 'to match the rows of A');
  const goal = prepareGoal(input);
  const set = prepareSet(input.set, A.cols);
  if (goal.type === 'subset') requireRoom(set, minimum(goal.levels));
  if ((goal.type === 'lq' || goal.type === 'l0') && set.type !== 'box') {
    reject(
      ['set'],
      `must be nonnegative or a box to go with the penalty ${goal.type}; l1 and maxNonzeros take any set`,
    );
  }
  if (goal.type === 'exact' && loss === 'logistic')
    reject(['exact'], 'cannot go with the logistic loss, which no x makes 0');
  if (outliers > 0 && loss !== 'squares') reject(['outliers'], `needs the squares loss, not ${loss}`);
  if (outliers >= A.rows) reject(['outliers'], `is ${outliers}, but must be less than the ${A.rows} rows of A`);
  const below = loss === 'magnitude' ? b.findIndex((value) => value < 0) : -1;
  if (below >= 0) reject(['b', below], `is ${b[below]}, but a magnitude cannot be negative`);
  let statistics: ColumnStatistics | undefined;
  return {
    A,
    b: loss === 'logistic' ? prepareLabels(input) : b,
    loss,
    intercept,
    standardize,
    outliers,
    set,
    goal,
    statistics: () => (statistics ??= columnStatistics(A)),
  };
}
