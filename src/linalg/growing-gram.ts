/** The Gram matrix of a set of columns that changes a little at a time. Only the products of new columns are computed. */
import { type Matrix, column, columnRange, setBlock, transpose, zeros } from './matrix.js';
import { multiplyTN } from './products.js';

export class GrowingGram {
  /** The column that stands at each position. */
  readonly members: number[] = [];
  /** Both have room to spare. */
  private columns: Matrix;
  private gram: Matrix = zeros(0);
  private scratch = new Float64Array(0);

  /** `load` adds column j to `out`. */
  constructor(
    rows: number,
    private readonly load: (j: number, out: Float64Array) => void,
  ) {
    this.columns = zeros(rows, 0);
  }

  /** How many of `wanted` are not members. */
  countMissing(wanted: Int32Array): number {
    const held = new Set(this.members);
    return wanted.reduce((count, j) => count + Number(!held.has(j)), 0);
  }

  /** Makes `wanted` the members, in an order of its own. */
  hold(wanted: ArrayLike<number>): void {
    const { members } = this;
    const missing = new Set(Array.from(wanted));
    for (let p = members.length - 1; p >= 0; p--) if (!missing.delete(members[p])) this.drop(p);
    const held = members.length;
    this.reserve(held + missing.size);
    for (const j of missing) this.load(j, column(this.columns, members.push(j) - 1).fill(0));
    const products = multiplyTN(
      columnRange(this.columns, 0, members.length),
      columnRange(this.columns, held, members.length),
    );
    setBlock(this.gram, 0, held, products);
    setBlock(this.gram, held, 0, transpose(products));
  }

  /** A view, good until the members change. */
  column(p: number): Float64Array {
    return column(this.gram, p).subarray(0, this.members.length);
  }

  /** The lower triangle on `positions`, good until the next call. */
  lowerBlock(positions: Int32Array): Matrix {
    const n = positions.length;
    if (this.scratch.length < n * n) this.scratch = new Float64Array(this.gram.data.length);
    const { scratch } = this;
    const { rows, data } = this.gram;
    for (let j = 0; j < n; j++) {
      const start = positions[j] * rows;
      for (let i = j; i < n; i++) scratch[i + j * n] = data[start + positions[i]];
    }
    return { rows: n, cols: n, data: scratch.subarray(0, n * n) };
  }

  /** The last member takes the place of the one at p. */
  private drop(p: number): void {
    const { members, columns, gram } = this;
    const last = members.length - 1;
    column(columns, p).set(column(columns, last));
    this.column(p).set(this.column(last));
    for (let j = 0; j < last; j++) gram.data[p + j * gram.rows] = gram.data[last + j * gram.rows];
    members[p] = members[last];
    members.pop();
  }

  private reserve(count: number): void {
    if (count <= this.gram.cols) return;
    const room = Math.max(count, Math.ceil(1.5 * this.gram.cols));
    const [columns, gram] = [zeros(this.columns.rows, room), zeros(room)];
    columns.data.set(this.columns.data);
    setBlock(gram, 0, 0, this.gram);
    [this.columns, this.gram] = [columns, gram];
  }
}
