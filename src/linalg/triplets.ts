import { type SparseMatrix, fromTriplets } from './sparse.js';

/** Collects the entries of a sparse matrix, in any order. Those at one position are added, and zeros are dropped. */
export class Triplets {
  private rowIndex = new Int32Array(16);
  private colIndex = new Int32Array(16);
  private values = new Float64Array(16);
  private count = 0;
  /** Whether the entries came by column, then by row, so that nothing needs sorting. */
  private inOrder = true;

  add(row: number, col: number, value: number): void {
    if (value === 0) return;
    const k = this.count++;
    if (k === this.values.length) this.grow();
    if (k > 0 && (col - this.colIndex[k - 1] || row - this.rowIndex[k - 1]) <= 0) this.inOrder = false;
    this.rowIndex[k] = row;
    this.colIndex[k] = col;
    this.values[k] = value;
  }

  private grow(): void {
    const { rowIndex, colIndex, values } = this;
    const capacity = (values.length < 2 ** 14 ? 8 : 2) * values.length;
    (this.rowIndex = new Int32Array(capacity)).set(rowIndex);
    (this.colIndex = new Int32Array(capacity)).set(colIndex);
    (this.values = new Float64Array(capacity)).set(values);
  }

  build(rows: number, cols: number): SparseMatrix {
    const rowIndex = this.rowIndex.slice(0, this.count);
    const colIndex = this.colIndex.slice(0, this.count);
    const values = this.values.slice(0, this.count);
    return this.inOrder
      ? { rows, cols, rowIndex, colIndex, values }
      : fromTriplets(rows, cols, rowIndex, colIndex, values);
  }
}

/** The parts one above the other. It has as many columns as the widest. */
export function stackSparse(parts: readonly SparseMatrix[]): SparseMatrix {
  const cols = parts.reduce((most, part) => Math.max(most, part.cols), 0);
  const next = new Int32Array(cols + 1);
  for (const { colIndex } of parts) for (let k = 0; k < colIndex.length; k++) next[colIndex[k] + 1]++;
  for (let j = 0; j < cols; j++) next[j + 1] += next[j];
  const [rowIndex, colIndex, values] = [
    new Int32Array(next[cols]),
    new Int32Array(next[cols]),
    new Float64Array(next[cols]),
  ];
  let rows = 0;
  for (const part of parts) {
    for (let k = 0; k < part.values.length; k++) {
      const place = next[part.colIndex[k]]++;
      rowIndex[place] = rows + part.rowIndex[k];
      colIndex[place] = part.colIndex[k];
      values[place] = part.values[k];
    }
    rows += part.rows;
  }
  return { rows, cols, rowIndex, colIndex, values };
}

/** A + B, by walking both lists of entries side by side. It has as many columns as the wider. */
export function addSparse(A: SparseMatrix, B: SparseMatrix): SparseMatrix {
  const entries = new Triplets();
  for (let a = 0, b = 0; a < A.values.length || b < B.values.length;) {
    let order = a < A.values.length ? -1 : 1;
    if (order < 0 && b < B.values.length) order = A.colIndex[a] - B.colIndex[b] || A.rowIndex[a] - B.rowIndex[b];
    if (order > 0) entries.add(B.rowIndex[b], B.colIndex[b], B.values[b++]);
    else entries.add(A.rowIndex[a], A.colIndex[a], A.values[a++] + (order === 0 ? B.values[b++] : 0));
  }
  return entries.build(A.rows, Math.max(A.cols, B.cols));
}
