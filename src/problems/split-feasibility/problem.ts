import { requireLength, requireShape, under } from '../../formats/input-error.js';
import { columnStatistics } from '../../linalg/column-statistics.js';
import { designOf } from '../../linalg/design.js';
import { type Matrix, reshape, transpose } from '../../linalg/matrix.js';
import type { LinearOperator } from '../../linalg/operator.js';
import { multiply, multiplyNT } from '../../linalg/products.js';
import { type AnyMatrix, toDense } from '../../linalg/sparse.js';
import { distance, norm } from '../../linalg/vector.js';
import type { Input } from './schema.js';
import { type ClosedSet, setOf } from './sets.js';

export interface Problem {
  A: AnyMatrix;
  columns: number;
  /** x to A x, each held row by row. */
  map: LinearOperator;
  columnNorms: Float64Array;
  C: ClosedSet;
  D: ClosedSet;
  start?: Float64Array;
}

export function columnsOf({ A, C, columns, start }: Input): number {
  if (columns) return columns;
  if (start && start.rows === A.cols) return start.cols;
  return C.type === 'orthogonal' && !C.shape ? A.cols : 1;
}

/** X to A X, each held row by row. */
export function leftProduct(A: Matrix, columns: number): LinearOperator {
  return {
    rows: A.rows * columns,
    cols: A.cols * columns,
    apply: (x) => multiplyNT(reshape(x, columns, A.cols), A).data,
    adjoint: (y) => multiply(reshape(y, columns, A.rows), A).data,
  };
}

export function prepare(input: Input): Problem {
  const { A, start } = input;
  const columns = columnsOf(input);
  if (start && columns > 1) requireShape(['start'], start, A.cols, columns, 'like x');
  else if (start) requireLength(['start'], { length: start.rows * start.cols }, A.cols, 'to match the columns of A');

  return {
    A,
    columns,
    map: columns > 1 ? leftProduct(toDense(A), columns) : designOf(A),
    columnNorms: columnStatistics(A).norms,
    C: under(['C'], () => setOf(input.C, [A.cols, columns])),
    D: under(['D'], () => setOf(input.D, [A.rows, columns])),
    start: start && transpose(toDense(start)).data,
  };
}

/** The distance from A x to D, as a share of the size that A x would have if none of its terms cancelled. */
export function relativeDistance(
  { columnNorms, columns }: Problem,
  x: Float64Array,
  image: Float64Array,
  nearest: Float64Array,
): number {
  const size = Math.max(norm(nearest), norm(x.map((value, k) => value * columnNorms[Math.floor(k / columns)])));
  return distance(image, nearest) / (size || 1);
}

export function asGiven(entries: Float64Array, columns: number): Float64Array | Matrix {
  return columns > 1 ? transpose(reshape(entries, columns, entries.length / columns)) : entries;
}
