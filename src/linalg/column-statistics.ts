/** The mean and the length of each column of a dense or sparse matrix, and the matrix with its columns evened out. */
import { column, zeros } from './matrix.js';
import { type AnyMatrix, columnStarts, isSparse } from './sparse.js';
import { dot, mean, norm, vectorOf } from './vector.js';

export interface ColumnStatistics {
  means: Float64Array;
  norms: Float64Array;
  /** The norm about the mean; exactly 0 for a column that is constant to rounding error. */
  spreads: Float64Array;
}

export function columnStatistics(A: AnyMatrix): ColumnStatistics {
  const starts = isSparse(A) ? columnStarts(A) : new Int32Array(0);
  const stored = (j: number): Float64Array =>
    isSparse(A) ? A.values.subarray(starts[j], starts[j + 1]) : column(A, j);
  const [means, norms, ones] = [new Float64Array(A.cols), new Float64Array(A.cols), new Float64Array(A.rows).fill(1)];
  for (let j = 0; j < A.cols; j++) {
    const values = stored(j);
    norms[j] = norm(values);
    means[j] = dot(values, ones) / A.rows;
  }
  const spreads = vectorOf(A.cols, (j) => {
    const share = (means[j] / norms[j]) ** 2 * A.rows;
    if (!(share > 0.9)) return norms[j] && norms[j] * Math.sqrt(1 - share);
    // The mean dominates, so the difference of squares would cancel.
    const values = stored(j);
    if (values.length === A.rows) means[j] += mean(values.map((value) => value - means[j]));
    const spread = Math.hypot(
      norm(values.map((value) => value - means[j])),
      means[j] * Math.sqrt(A.rows - values.length),
    );
    return spread > 1e-14 * norms[j] ? spread : 0;
  });
  return { means, norms, spreads };
}

/** (A - 1 shifts') diag(gains). A sparse matrix is only scaled, as a shift would fill it. */
export function transformColumns(A: AnyMatrix, gains: Float64Array, shifts?: Float64Array): AnyMatrix {
  if (isSparse(A)) return { ...A, values: vectorOf(A.values.length, (k) => A.values[k] * gains[A.colIndex[k]]) };
  const { rows, data } = A;
  const W = zeros(rows, A.cols);
  const out = W.data;
  for (let j = 0; j < A.cols; j++) {
    const gain = gains[j];
    const shift = shifts ? shifts[j] : 0;
    for (let k = j * rows, end = k + rows; k < end; k++) out[k] = (data[k] - shift) * gain;
  }
  return W;
}
