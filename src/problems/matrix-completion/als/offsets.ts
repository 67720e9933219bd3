/** Row and column offsets: entry (i, j) of the model is mean + rows_i + cols_j + X_ij. */
import { type LowRank, combineFactors } from '../../../linalg/low-rank.js';
import { type Matrix, blockMatrix, column, columnRange, fromColumns } from '../../../linalg/matrix.js';
import type { Columns, SparsePattern } from '../../../linalg/sparse-pattern.js';
import { concatenate, dot, mean } from '../../../linalg/vector.js';
import { regressColumns } from '../../../optim/column-regression.js';
import type { Steps } from '../../../optim/steps.js';

interface Side {
  values: Float64Array;
  /** The weight of their squares in the objective. */
  ridge: number;
}

export interface Offsets {
  mean: number;
  rows: Side;
  cols: Side;
}

const ones = (length: number): Float64Array => new Float64Array(length).fill(1);

/** The row offsets, and the column offsets with the mean. */
export function offsetVectors({ mean, rows, cols }: Offsets): { rows: Float64Array; cols: Float64Array } {
  return { rows: rows.values, cols: cols.values.map((value) => value + mean) };
}

/** rows 1' + 1 cols'. */
export function offsetFactors({ rows, cols }: { rows: Float64Array; cols: Float64Array }): LowRank {
  return { L: fromColumns([rows, ones(rows.length)]), R: fromColumns([ones(cols.length), cols]) };
}

/** X with the offsets, if any, folded in. */
export function withOffsets({ X, offsets }: { X: LowRank; offsets?: Offsets }): LowRank {
  return offsets ? combineFactors(1, X, 1, offsetFactors(offsetVectors(offsets))) : X;
}

export function offsetPenalty({ rows, cols }: Offsets): number {
  return rows.ridge * dot(rows.values, rows.values) + cols.ridge * dot(cols.values, cols.values);
}

/** Offsets from the means of the lines. Each ridge is the variance of the noise over that of the offsets. */
export function initialOffsets(pattern: SparsePattern, b: Float64Array, noise: number): Offsets {
  const centre = mean(b);
  const [rows, cols] = [pattern.positions.rowIndex, pattern.positions.colIndex].map((index, side) => {
    const counts = pattern.lineCounts[side];
    const values = new Float64Array(counts.length);
    for (let k = 0; k < b.length; k++) values[index[k]] += (b[k] - centre) / (counts[index[k]] + 1);
    return { values, ridge: noise ** 2 / (dot(values, values) / values.length + (0.01 * noise) ** 2) };
  });
  return { mean: centre, rows, cols };
}

/** A half-sweep for the columns of `entries`: their factor and their `own` offsets, with the `other` side's held. */
export function* regressWithOffsets(
  entries: Columns,
  design: Matrix,
  ridge: Float64Array,
  other: Side,
  own: Side,
  centre: number,
): Steps<{ factor: Matrix; side: Side }> {
  const held = other.values.map((offset) => offset + centre);
  const widened = blockMatrix([[design, fromColumns([ones(design.rows)])]]);
  const found = yield* regressColumns(entries, widened, concatenate([ridge, [own.ridge]]), held);
  return { factor: columnRange(found, 0, design.cols), side: { ...own, values: column(found, design.cols) } };
}
