/** The dense matrix, and ways to build one or take it apart. No arithmetic. */

/** Stored column by column, as BLAS wants it: entry (i, j) is `data[i + j * rows]`. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
}

export function isMatrix(value: unknown): value is Matrix {
  return (
    typeof value === 'object' && value !== null && 'rows' in value && (value as Matrix).data instanceof Float64Array
  );
}

/** Views `data` as a matrix, without a copy. */
export function reshape(data: Float64Array, rows: number, cols: number): Matrix {
  if (data.length !== rows * cols) throw new RangeError(`${data.length} numbers do not fill ${rows} x ${cols}`);
  return { rows, cols, data };
}

export function asColumn(x: Float64Array): Matrix {
  return { rows: x.length, cols: 1, data: x };
}

export function zeros(rows: number, cols: number = rows): Matrix {
  return { rows, cols, data: new Float64Array(rows * cols) };
}

export function identity(n: number, scale: number = 1): Matrix {
  const I = zeros(n);
  for (let i = 0; i < n; i++) I.data[i * (n + 1)] = scale;
  return I;
}

export function clone(A: Matrix): Matrix {
  return { rows: A.rows, cols: A.cols, data: A.data.slice() };
}

export function get(A: Matrix, i: number, j: number): number {
  return A.data[i + j * A.rows];
}

export function set(A: Matrix, i: number, j: number, value: number): void {
  A.data[i + j * A.rows] = value;
}

export function matrixOf(rows: number, cols: number, entry: (i: number, j: number) => number): Matrix {
  const A = zeros(rows, cols);
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) A.data[i + j * rows] = entry(i, j);
  return A;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  return matrixOf(rows.length, rows[0]?.length ?? 0, (i, j) => rows[i][j]);
}

export function fromColumns(columns: readonly ArrayLike<number>[], rows: number = columns[0]?.length ?? 0): Matrix {
  const A = zeros(rows, columns.length);
  columns.forEach((values, j) => A.data.set(values, j * rows));
  return A;
}

export function toRows(A: Matrix): number[][] {
  return Array.from({ length: A.rows }, (_, i) => Array.from(row(A, i)));
}

export function diagonalMatrix(values: ArrayLike<number>): Matrix {
  const D = zeros(values.length);
  for (let i = 0; i < values.length; i++) set(D, i, i, values[i]);
  return D;
}

export function diagonalOf(A: Matrix): Float64Array {
  const diagonal = new Float64Array(Math.min(A.rows, A.cols));
  for (let i = 0; i < diagonal.length; i++) diagonal[i] = get(A, i, i);
  return diagonal;
}

/** A view: writing to it changes `A`. */
export function column(A: Matrix, j: number): Float64Array {
  return A.data.subarray(j * A.rows, (j + 1) * A.rows);
}

/** A view of columns `from` to `to - 1`: writing to it changes `A`. */
export function columnRange(A: Matrix, from: number, to: number = A.cols): Matrix {
  return { rows: A.rows, cols: to - from, data: A.data.subarray(from * A.rows, to * A.rows) };
}

export function row(A: Matrix, i: number): Float64Array {
  const values = new Float64Array(A.cols);
  for (let j = 0; j < A.cols; j++) values[j] = get(A, i, j);
  return values;
}

export function selectColumns(A: Matrix, indices: ArrayLike<number>): Matrix {
  const B = zeros(A.rows, indices.length);
  for (let j = 0; j < indices.length; j++) B.data.set(column(A, indices[j]), j * A.rows);
  return B;
}

export function selectRows(A: Matrix, indices: ArrayLike<number>): Matrix {
  return matrixOf(indices.length, A.cols, (i, j) => get(A, indices[i], j));
}

/** The rows and the columns `indices`. */
export function principalSubmatrix(A: Matrix, indices: ArrayLike<number>): Matrix {
  const n = indices.length;
  const B = zeros(n);
  for (let j = 0; j < n; j++) {
    const start = indices[j] * A.rows;
    for (let i = 0; i < n; i++) B.data[i + j * n] = A.data[start + indices[i]];
  }
  return B;
}

/** A copy of the `rows` x `cols` block whose first entry is (`top`, `left`). */
export function submatrix(A: Matrix, top: number, left: number, rows: number, cols: number): Matrix {
  const B = zeros(rows, cols);
  for (let j = 0; j < cols; j++) {
    const start = top + (left + j) * A.rows;
    for (let i = 0; i < rows; i++) B.data[i + j * rows] = A.data[start + i];
  }
  return B;
}

export function setBlock(A: Matrix, top: number, left: number, block: Matrix): void {
  if (block.rows === A.rows) return A.data.set(block.data, left * A.rows);
  for (let j = 0; j < block.cols; j++) {
    const start = top + (left + j) * A.rows;
    for (let i = 0; i < block.rows; i++) A.data[start + i] = block.data[i + j * block.rows];
  }
}

/** [A B; C D] from `[[A, B], [C, D]]`. */
export function blockMatrix(blocks: readonly (readonly Matrix[])[]): Matrix {
  const rows = blocks.reduce((total, band) => total + band[0].rows, 0);
  const cols = blocks[0].reduce((total, block) => total + block.cols, 0);
  const A = zeros(rows, cols);
  let top = 0;
  for (const band of blocks) {
    let left = 0;
    for (const block of band) {
      if (block.rows !== band[0].rows) throw new RangeError('blocks side by side differ in height');
      setBlock(A, top, left, block);
      left += block.cols;
    }
    if (left !== cols) throw new RangeError('rows of blocks differ in width');
    top += band[0].rows;
  }
  return A;
}

/** Work that crosses rows and columns goes in tiles of this side, which stay in cache. */
const TILE = 32;

export function transpose(A: Matrix): Matrix {
  const { rows, cols, data } = A;
  const out = new Float64Array(data.length);
  for (let top = 0; top < rows; top += TILE) {
    const bottom = Math.min(rows, top + TILE);
    for (let j = 0; j < cols; j++) for (let i = top; i < bottom; i++) out[j + i * cols] = data[i + j * rows];
  }
  return { rows: cols, cols: rows, data: out };
}

/** Copies the lower triangle over the upper one, in place. */
export function mirrorLower(A: Matrix): Matrix {
  const { rows: n, data } = A;
  for (let top = 0; top < n; top += TILE) {
    const bottom = Math.min(n, top + TILE);
    for (let j = 0; j < bottom; j++) {
      for (let i = Math.max(top, j + 1); i < bottom; i++) data[j + i * n] = data[i + j * n];
    }
  }
  return A;
}
