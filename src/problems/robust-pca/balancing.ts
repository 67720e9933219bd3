/**
 * Rows or columns in different units mislead a search that judges all residuals on one scale: it spends rank on the
 * outliers of the small lines. Scaling the lines alike changes neither the rank nor which entries are outliers.
 */
import { factorSvd, scaleLines } from '../../linalg/low-rank.js';
import { kthLargest } from '../../linalg/selection.js';
import type { Svd } from '../../linalg/svd.js';
import { maximum, vectorOf } from '../../linalg/vector.js';
import type { RobustPcaProblem } from './problem.js';

/** Lines are unlike if the largest tenth of them are this many times the size of the smallest tenth. */
const UNLIKE = 10;
/** Towards the size of its line, an entry counts as within this factor of the median. */
const MOST_RATIO = 1e4;

export interface Balanced {
  problem: RobustPcaProblem;
  /** Brings a matrix back to the scales of the data. */
  restore(X: Svd): Svd;
  /** The most by which that magnifies an entry. */
  gain: number;
}

/** The geometric mean of each line's entries, leaving out zeros. */
function lineSizes(b: Float64Array, lineOf: Int32Array, lines: number): Float64Array {
  const [logs, counts] = [new Float64Array(lines), new Int32Array(lines)];
  for (let k = 0; k < b.length; k++) {
    if (b[k] === 0) continue;
    logs[lineOf[k]] += Math.log(Math.min(MOST_RATIO, Math.max(1 / MOST_RATIO, Math.abs(b[k]))));
    counts[lineOf[k]]++;
  }
  return logs.map((total, line) => Math.exp(total / (counts[line] || 1)));
}

/** The sizes, if they are unlike. */
function scalesFor(sizes: Float64Array): Float64Array | undefined {
  const tenth = Math.ceil(sizes.length / 10);
  return kthLargest(sizes, tenth) > UNLIKE * kthLargest(sizes, sizes.length + 1 - tenth) ? sizes : undefined;
}

/** The problem with its lines scaled alike, or nothing if they are so already. */
export function balanceLines(problem: RobustPcaProblem): Balanced | undefined {
  const { b, observed } = problem;
  const { rows, cols, rowIndex, colIndex } = observed;
  const unlike = [scalesFor(lineSizes(b, rowIndex, rows)), scalesFor(lineSizes(b, colIndex, cols))];
  if (!unlike.some(Boolean)) return undefined;
  const [left, right] = [rows, cols].map((lines, side) => unlike[side] ?? vectorOf(lines, () => 1));
  return {
    problem: { ...problem, b: vectorOf(b.length, (k) => b[k] / (left[rowIndex[k]] * right[colIndex[k]])) },
    restore: (X) => factorSvd(scaleLines(X, left, right)),
    gain: maximum(left) * maximum(right),
  };
}
