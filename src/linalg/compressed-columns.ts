/** A sparse matrix in the memory of the SIMD kernels, laid out as `kernels/sparse.ts` reads it. */
import { type KernelTable, Kernels } from './kernels.js';
import type { Factors } from './low-rank.js';
import { type Matrix, columnRange, zeros } from './matrix.js';

/** The most columns of a dense operand that a kernel takes at once. */
export const STRIP = 16;
/** The rows of workspace that `regress` needs beyond its Gram matrix. */
const BATCH = 64;

/** For each column: the x that minimises |D x + o - y|^2 + sum ridge_l x_l^2, where y is its listed values. */
export interface ColumnRegression {
  /** D is the rows of this that the column lists. */
  design: Matrix;
  ridge: Float64Array;
  /** o is the same rows of this, or zero. */
  offsets?: Float64Array;
}

function roundUp(count: number, multiple: number): number {
  return multiple * Math.ceil(count / multiple);
}

/** Writes A row by row, each row padded with zeros to `width`. */
function pack({ rows, cols, data }: Matrix, width: number, packed: Float64Array): void {
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) packed[at++] = data[i + j * rows];
    for (let j = cols; j < width; j++) packed[at++] = 0;
  }
}

function unpack(packed: Float64Array, width: number, A: Matrix): Matrix {
  const { rows, cols, data } = A;
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i + j * rows] = packed[i * width + j];
  return A;
}

/** Splits `cols` columns into strips of nearly equal, even width. */
function* strips(cols: number): Generator<{ from: number; to: number; width: number }> {
  const step = roundUp(cols / Math.ceil(cols / STRIP), 2);
  for (let from = 0; from < cols; from += step) {
    const to = Math.min(cols, from + step);
    yield { from, to, width: roundUp(to - from, 2) };
  }
}

export class CompressedColumns {
  /** The addresses of the column starts, the row indices, the values and the dense operands. */
  private readonly at: { starts: number; rowIndex: number; values: number; left: number };
  private readonly kernels: Kernels;
  readonly cols: number;
  readonly count: number;

  /** Column j holds the entries from `starts[j]` up to `starts[j + 1]`. The owner fills in `rowIndex` and `values`. */
  constructor(
    readonly rows: number,
    starts: Int32Array,
  ) {
    this.cols = starts.length - 1;
    this.count = starts[this.cols];
    const rowIndex = 4 * starts.length;
    const values = roundUp(rowIndex + 4 * this.count, 64);
    this.at = { starts: 0, rowIndex, values, left: roundUp(values + 8 * this.count, 64) };
    this.kernels = new Kernels(this.at.left + 16 * STRIP * (rows + this.cols + BATCH));
    this.kernels.integers(0, starts.length).set(starts);
  }

  /** A view, which any method may void. So is `values`. */
  get rowIndex(): Int32Array {
    return this.kernels.integers(this.at.rowIndex, this.count);
  }

  get values(): Float64Array {
    return this.kernels.numbers(this.at.values, this.count);
  }

  /** Adds the entries of L R' to the values. */
  addProduct({ L, R }: Factors): void {
    for (const { from, to } of strips(L.cols))
      this.passOver('sample', { L: columnRange(L, from, to), R: columnRange(R, from, to) });
  }

  /** The norm of the values less the entries of L R', for factors of 1 to `STRIP` columns. */
  misfit(X: Factors): number {
    return Math.sqrt(this.passOver('misfit', X));
  }

  product(kernel: 'times' | 'transposeTimes', B: Matrix): Matrix {
    const result = zeros(kernel === 'times' ? this.rows : this.cols, B.cols);
    for (const { from, to, width } of strips(B.cols)) {
      const { left, right } = this.operands(width);
      const [input, output] = kernel === 'times' ? [right, left.fill(0)] : [left, right];
      pack(columnRange(B, from, to), width, input);
      this.pass(kernel, width);
      unpack(output, width, columnRange(result, from, to));
    }
    return result;
  }

  /** A row per column from `first` to `last - 1`. What the data leave undetermined is zero. */
  regress({ design, ridge, offsets }: ColumnRegression, first: number, last: number): Matrix {
    const { starts, rowIndex, values, left } = this.at;
    const width = roundUp(design.cols + 1, 4);
    const out = left + 8 * width * design.rows;
    const weights = out + 8 * width * (last - first);
    const work = weights + 8 * width;
    this.kernels.numbers(weights, width * (1 + width + BATCH)).set(ridge);
    const packed = this.kernels.numbers(left, width * design.rows);
    pack(design, width, packed);
    offsets?.forEach((offset, i) => (packed[i * width + design.cols] = offset));
    const from = starts + 4 * first;
    this.kernels.run.regress(design.cols, width, last - first, from, rowIndex, values, left, out, weights, work);
    return unpack(this.kernels.numbers(out, width * (last - first)), width, zeros(last - first, design.cols));
  }

  /** Room for a strip with a row per row of the matrix, and for one with a row per column. */
  private operands(width: number): { left: Float64Array; right: Float64Array } {
    const both = this.kernels.numbers(this.at.left, (this.rows + this.cols) * width);
    return { left: both.subarray(0, this.rows * width), right: both.subarray(this.rows * width) };
  }

  private pass(kernel: Exclude<keyof KernelTable, 'regress'>, width: number): number {
    const { starts, rowIndex, values, left } = this.at;
    return this.kernels.run[kernel](width / 2, this.cols, starts, rowIndex, values, left, left + 8 * this.rows * width);
  }

  private passOver(kernel: 'sample' | 'misfit', { L, R }: Factors): number {
    const width = roundUp(L.cols, 2);
    const { left, right } = this.operands(width);
    pack(L, width, left);
    pack(R, width, right);
    return this.pass(kernel, width);
  }
}
