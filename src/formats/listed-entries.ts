/** The entries that a text file lists, one to a line. */
import { type SparseMatrix, columnOrder, fromTriplets } from '../linalg/sparse.js';
import { rejectLine } from './file-reading.js';

export class ListedEntries {
  private readonly rowIndex: number[] = [];
  private readonly colIndex: number[] = [];
  private readonly values: number[] = [];
  private readonly lines: number[] = [];

  add(i: number, j: number, value: number, line: number): void {
    this.rowIndex.push(i);
    this.colIndex.push(j);
    this.values.push(value);
    this.lines.push(line);
  }

  /** A repeated position is an error that names both lines. */
  toMatrix(rows: number, cols: number): SparseMatrix {
    const [rowIndex, colIndex] = [Int32Array.from(this.rowIndex), Int32Array.from(this.colIndex)];
    const A = fromTriplets(rows, cols, rowIndex, colIndex, this.values);
    if (A.values.length === this.values.length) return A;
    const order = columnOrder(rows, cols, rowIndex, colIndex);
    const at = order.findIndex(
      (k, p) => rowIndex[k] === rowIndex[order[p + 1]] && colIndex[k] === colIndex[order[p + 1]],
    );
    return rejectLine(
      this.lines[order[at + 1]],
      `repeats the entry of line ${this.lines[order[at]]}; keep one of them`,
    );
  }
}
