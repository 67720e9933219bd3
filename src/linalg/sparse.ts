/** The sparse matrix, and the operations that take a matrix in either storage. */
import { type Matrix, zeros } from './matrix.js';
import { matTVec, matVec } from './products.js';
import { dot } from './vector.js';

/**
 * Entries listed by column, then by row, each position at most once. Memory follows the entries and never the
 * shape, so a request that declares a huge shape costs nothing before its size is judged.
 */
export interface SparseMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly rowIndex: Int32Array;
  readonly colIndex: Int32Array;
  readonly values: Float64Array;
}

export type AnyMatrix = Matrix | SparseMatrix;

export function isSparse(value: unknown): value is SparseMatrix {
  return typeof value === 'object' && value !== null && (value as SparseMatrix).rowIndex instanceof Int32Array;
}

/** The numbers that are stored: all entries of a dense matrix, the listed ones of a sparse one. */
export function storedValues(A: AnyMatrix): Float64Array {
  return isSparse(A) ? A.values : A.data;
}

/** For keys below `count`: `starts[key]` is how many keys are smaller, and `starts[count]` how many there are. */
export function bucketStarts(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

/** Column j holds the entries from `starts[j]` up to `starts[j + 1]`. */
export function columnStarts(A: SparseMatrix): Int32Array {
  return bucketStarts(A.colIndex, A.cols);
}

/** Reorders `order` so that its keys ascend, keeping ties as they stand. */
function sortByKey(order: Int32Array, keys: Int32Array, count: number): Int32Array {
  if (count > 16 * keys.length) return order.sort((a, b) => keys[a] - keys[b]);
  const next = bucketStarts(keys, count);
  const sorted = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) sorted[next[keys[order[k]]]++] = order[k];
  return sorted;
}

/** The permutation that lists positions by column, then by row. */
export function columnOrder(rows: number, cols: number, rowIndex: Int32Array, colIndex: Int32Array): Int32Array {
  const order = new Int32Array(rowIndex.length);
  for (let k = 0; k < order.length; k++) order[k] = k;
  return sortByKey(sortByKey(order, rowIndex, rows), colIndex, cols);
}

function asInt32(indices: ArrayLike<number>): Int32Array {
  return indices instanceof Int32Array ? indices : Int32Array.from(indices);
}

/** From entries in any order. Values at the same position are added. */
export function fromTriplets(
  rows: number,
  cols: number,
  rowIndex: ArrayLike<number>,
  colIndex: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  const listed = {
    rows,
    cols,
    rowIndex: asInt32(rowIndex),
    colIndex: asInt32(colIndex),
    values: values instanceof Float64Array ? values : Float64Array.from(values),
  };
  const A = transposeSparse(transposeSparse(listed));
  let count = 0;
  for (let k = 0; k < A.values.length; k++) {
    if (count > 0 && A.rowIndex[count - 1] === A.rowIndex[k] && A.colIndex[count - 1] === A.colIndex[k]) {
      A.values[count - 1] += A.values[k];
    } else {
      A.rowIndex[count] = A.rowIndex[k];
      A.colIndex[count] = A.colIndex[k];
      A.values[count++] = A.values[k];
    }
  }
  return count === A.values.length ? A : selectEntries(A, (k) => k < count);
}

function allocate(rows: number, cols: number, count: number): SparseMatrix {
  return {
    rows,
    cols,
    rowIndex: new Int32Array(count),
    colIndex: new Int32Array(count),
    values: new Float64Array(count),
  };
}

export function sparseZeros(rows: number, cols: number = rows): SparseMatrix {
  return allocate(rows, cols, 0);
}

/** Visits the stored entries, column by column. */
export function forEachEntry(A: AnyMatrix, visit: (i: number, j: number, value: number) => void): void {
  if (isSparse(A)) for (let k = 0; k < A.values.length; k++) visit(A.rowIndex[k], A.colIndex[k], A.values[k]);
  else for (let j = 0, k = 0; j < A.cols; j++) for (let i = 0; i < A.rows; i++) visit(i, j, A.data[k++]);
}

/** The stored entries that `keep` accepts, as a sparse matrix. */
export function filterEntries(A: AnyMatrix, keep: (value: number, i: number, j: number) => boolean): SparseMatrix {
  let count = 0;
  forEachEntry(A, (i, j, value) => {
    if (keep(value, i, j)) count++;
  });
  if (isSparse(A) && count === A.values.length) return A;
  const kept = allocate(A.rows, A.cols, count);
  count = 0;
  forEachEntry(A, (i, j, value) => {
    if (!keep(value, i, j)) return;
    kept.rowIndex[count] = i;
    kept.colIndex[count] = j;
    kept.values[count++] = value;
  });
  return kept;
}

/** The entries whose place in the list `keep` accepts. */
export function selectEntries(A: SparseMatrix, keep: (k: number) => boolean): SparseMatrix {
  let count = 0;
  for (let k = 0; k < A.values.length; k++) if (keep(k)) count++;
  const kept = allocate(A.rows, A.cols, count);
  for (let k = 0, at = 0; at < count; k++) {
    if (!keep(k)) continue;
    kept.rowIndex[at] = A.rowIndex[k];
    kept.colIndex[at] = A.colIndex[k];
    kept.values[at++] = A.values[k];
  }
  return kept;
}

/** The nonzero entries. */
export function toSparse(A: AnyMatrix): SparseMatrix {
  return filterEntries(A, (value) => value !== 0);
}

/** The known entries of a matrix with gaps: those listed if it is sparse, those that are not NaN if it is dense. */
export function observedEntries(A: AnyMatrix): SparseMatrix {
  if (isSparse(A) && !Number.isNaN(dot(A.values, A.values))) return A;
  return filterEntries(A, (value) => !Number.isNaN(value));
}

/** `A` itself if it is dense. Otherwise the positions that it does not list get `fill`. */
export function toDense(A: AnyMatrix, fill: number = 0): Matrix {
  if (!isSparse(A)) return A;
  const dense = zeros(A.rows, A.cols);
  if (fill !== 0) dense.data.fill(fill);
  for (let k = 0; k < A.values.length; k++) dense.data[A.rowIndex[k] + A.colIndex[k] * A.rows] = A.values[k];
  return dense;
}

/** A stable sort by row, so it also takes entries that are listed in any order. */
export function transposeSparse(A: SparseMatrix): SparseMatrix {
  const { rowIndex, colIndex, values } = A;
  const T = allocate(A.cols, A.rows, values.length);
  if (A.rows > 16 * values.length) {
    const order = rowIndex.map((_, k) => k).sort((a, b) => rowIndex[a] - rowIndex[b]);
    order.forEach((k, at) => ([T.rowIndex[at], T.colIndex[at], T.values[at]] = [colIndex[k], rowIndex[k], values[k]]));
    return T;
  }
  const next = bucketStarts(rowIndex, A.rows);
  for (let i = 0; i < A.rows; i++) T.colIndex.fill(i, next[i], next[i + 1]);
  for (let k = 0; k < values.length; k++) {
    const at = next[rowIndex[k]]++;
    T.rowIndex[at] = colIndex[k];
    T.values[at] = values[k];
  }
  return T;
}

/** A x. */
export function times(A: AnyMatrix, x: Float64Array, out: Float64Array = new Float64Array(A.rows)): Float64Array {
  if (!isSparse(A)) return matVec(A, x, out);
  const { rowIndex, colIndex, values } = A;
  out.fill(0);
  for (let k = 0; k < values.length; k++) out[rowIndex[k]] += values[k] * x[colIndex[k]];
  return out;
}

/** A' y. */
export function transposeTimes(
  A: AnyMatrix,
  y: Float64Array,
  out: Float64Array = new Float64Array(A.cols),
): Float64Array {
  if (!isSparse(A)) return matTVec(A, y, out);
  const { rowIndex, colIndex, values } = A;
  out.fill(0);
  for (let k = 0; k < values.length;) {
    const j = colIndex[k];
    let total = 0;
    for (; k < values.length && colIndex[k] === j; k++) total += values[k] * y[rowIndex[k]];
    out[j] = total;
  }
  return out;
}
