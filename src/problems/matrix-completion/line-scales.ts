/** Rows or columns in unlike units, as in a table of measurements. Dividing each by its size leaves the rank as it is. */
import { type Factors, type LowRank, scaleLines } from '../../linalg/low-rank.js';
import { maximum } from '../../linalg/vector.js';
import { lowRankProblem } from '../low-rank/problem.js';
import type { CompletionProblem } from './problem.js';

export interface LineScales {
  rows: Float64Array;
  cols: Float64Array;
}

/** Lines are unlike if the largest is this many times the lower quartile. Gaussian factors of rank one reach about 10. */
const UNLIKE = 15;
/** A line scaled further than this would lose its digits in the singular vectors of the answer. */
export const WIDEST_SPREAD = 1e6;

/** The root mean square of each line's entries, as a share of the largest. */
function lineSizes(lineOf: Int32Array, counts: ArrayLike<number>, values: Float64Array): Float64Array {
  const energy = new Float64Array(counts.length);
  for (let k = 0; k < values.length; k++) energy[lineOf[k]] += values[k] ** 2;
  const sizes = energy.map((total, line) => Math.sqrt(total / (counts[line] || 1)));
  const largest = maximum(sizes);
  return sizes.map((size) => size / largest);
}

function spreadOf(sizes: Float64Array): number {
  const sorted = sizes.filter((size) => size > 0).sort();
  return 1 / sorted[sorted.length >> 2];
}

/** The sizes of the rows or of the columns, whichever are more unlike, and ones for the others. */
export function unlikeScales({ A, b, observed }: CompletionProblem): LineScales | undefined {
  const sizes = [observed.rowIndex, observed.colIndex].map((lines, side) =>
    lineSizes(lines, A.pattern.lineCounts[side], b),
  );
  const spreads = sizes.map(spreadOf);
  const side = spreads[0] > spreads[1] ? 0 : 1;
  if (spreads[side] < UNLIKE) return undefined;
  const [rows, cols] = sizes.map((list, k) => list.map((size) => (k === side ? Math.max(size, 1 / WIDEST_SPREAD) : 1)));
  return { rows, cols };
}

/** The problem for the Z with X = diag(rows) Z diag(cols). */
export function inScales(problem: CompletionProblem, { rows, cols }: LineScales): CompletionProblem {
  const { A, observed, rank, maxRank, noise } = problem;
  const values = observed.values.map((value, k) => value / rows[observed.rowIndex[k]] / cols[observed.colIndex[k]]);
  return { ...problem, ...lowRankProblem(A, values, { rank, maxRank, noise }), observed: { ...observed, values } };
}

/** From Z to X with a power of 1, and back with -1. */
export function rescaled(Z: LowRank, { rows, cols }: LineScales, power: 1 | -1): Factors {
  const [left, right] = [rows, cols].map((sizes) => sizes.map((size) => size ** power));
  return scaleLines(Z, left, right);
}
