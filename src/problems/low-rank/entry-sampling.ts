/** The measurement that reads given entries of a matrix. */
import { asFactors } from '../../linalg/low-rank.js';
import { type Positions, SparsePattern } from '../../linalg/sparse-pattern.js';
import { vectorOf } from '../../linalg/vector.js';
import type { Measurement } from './measurement.js';

export type EntrySampling = Measurement & { readonly pattern: SparsePattern };

/** Reads the positions that a sparse matrix lists, in its order. It allocates nothing until it is used. */
export function entrySampling(positions: Positions): EntrySampling {
  const { rows, cols, rowIndex, colIndex } = positions;
  const pattern = new SparsePattern(positions);
  return {
    rows,
    cols,
    count: rowIndex.length,
    pattern,
    measure: (X, out) => pattern.sample(asFactors(X), out),
    measureDense: ({ data }) => vectorOf(rowIndex.length, (k) => data[rowIndex[k] + colIndex[k] * rows]),
    adjoint: (y) => pattern.operator(y),
    norm: () => 1,
  };
}
