/** Products on a fixed set of positions, by the SIMD kernels. The positions stay resident in the kernels' memory. */
import type { BlockOperator } from './block-operator.js';
import { Kernels } from './kernels.js';
import type { Factors } from './low-rank.js';
import { type Matrix, columnRange, zeros } from './matrix.js';
import { type SparseMatrix, bucketStarts, toDense } from './sparse.js';

/** Listed by column, as in a sparse matrix. */
export type Positions = Omit<SparseMatrix, 'values'>;

export interface SparseOperator extends BlockOperator {
  /** The number of listed entries. */
  readonly count: number;
  /**
   * A row per column from `first` to `last - 1`: the x that minimises |D x - y|^2 + sum ridge_l x_l^2, where y is the
   * column's listed values and D their rows of `design`. What the data leave undetermined is zero.
   */
  regressColumns(design: Matrix, ridge: Float64Array, first: number, last: number): Matrix;
}

/** The most columns of a dense operand that a kernel takes at once. */
const STRIP = 16;
/** The rows of workspace that `regress` needs beyond its Gram matrix. */
const BATCH = 64;

function roundUp(count: number, multiple: number): number {
  return multiple * Math.ceil(count / multiple);
}

function differences(starts: Int32Array): Int32Array {
  return starts.subarray(1).map((end, line) => end - starts[line]);
}

/** As `bucketStarts` for keys that ascend, by bisection. */
function sortedStarts(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let key = 1, low = 0; key <= count; starts[key++] = low) {
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (keys[middle] < key) low = middle + 1;
      else high = middle;
    }
  }
  return starts;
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

export class SparsePattern {
  readonly count: number;
  /** The addresses of the column starts, the row indices, the values and the dense operands. */
  private readonly at: { starts: number; rowIndex: number; values: number; left: number };
  private instance: Kernels | undefined;
  private counts: [Int32Array, Int32Array] | undefined;
  /** The operator whose values are now in the kernels' memory. */
  private resident: SparseOperator | undefined;

  constructor(readonly positions: Positions) {
    this.count = positions.rowIndex.length;
    const rowIndex = 4 * (positions.cols + 1);
    const values = roundUp(rowIndex + 4 * this.count, 64);
    this.at = { starts: 0, rowIndex, values, left: roundUp(values + 8 * this.count, 64) };
  }

  /** The number of positions in each row, and in each column. */
  get lineCounts(): [rows: Int32Array, cols: Int32Array] {
    const { rows, cols, rowIndex, colIndex } = this.positions;
    return (this.counts ??= [differences(bucketStarts(rowIndex, rows)), differences(sortedStarts(colIndex, cols))]);
  }

  private get kernels(): Kernels {
    if (!this.instance) {
      const { rows, cols, rowIndex, colIndex } = this.positions;
      this.instance = new Kernels(this.at.left + 8 * STRIP * (rows + cols));
      this.instance.integers(this.at.rowIndex, this.count).set(rowIndex);
      this.instance.integers(this.at.starts, cols + 1).set(sortedStarts(colIndex, cols));
    }
    return this.instance;
  }

  /** The entries of L R' at the positions, added to `base` if given. */
  sample({ L, R }: Factors, out: Float64Array = new Float64Array(this.count), base?: Float64Array): Float64Array {
    this.resident = undefined;
    const values = this.kernels.numbers(this.at.values, this.count);
    if (base) values.set(base);
    else values.fill(0);
    for (const { from, to, width } of strips(L.cols)) {
      const { left, right } = this.operands(width);
      pack(columnRange(L, from, to), width, left);
      pack(columnRange(R, from, to), width, right);
      this.pass('sample', width);
    }
    out.set(this.kernels.numbers(this.at.values, this.count));
    return out;
  }

  /** The matrix that has `values` at the positions. They must not change while it is in use. */
  operator(values: Float64Array): SparseOperator {
    const loaded = (): this => {
      if (this.resident !== operator) this.kernels.numbers(this.at.values, this.count).set(values);
      this.resident = operator;
      return this;
    };
    const operator: SparseOperator = {
      rows: this.positions.rows,
      cols: this.positions.cols,
      count: this.count,
      times: (B) => loaded().product('times', B),
      transposeTimes: (B) => loaded().product('transposeTimes', B),
      regressColumns: (...terms) => loaded().regress(...terms),
      dense: () => toDense({ ...this.positions, values }),
    };
    return operator;
  }

  /** Room for a strip with a row per row of the pattern, and for one with a row per column. */
  private operands(width: number): { left: Float64Array; right: Float64Array } {
    const { rows, cols } = this.positions;
    const both = this.kernels.numbers(this.at.left, (rows + cols) * width);
    return { left: both.subarray(0, rows * width), right: both.subarray(rows * width) };
  }

  private pass(kernel: 'sample' | 'times' | 'transposeTimes', width: number): void {
    const { starts, rowIndex, values, left } = this.at;
    const { rows, cols } = this.positions;
    this.kernels.run[kernel](width / 2, cols, starts, rowIndex, values, left, left + 8 * rows * width);
  }

  private product(kernel: 'times' | 'transposeTimes', B: Matrix): Matrix {
    const result = zeros(kernel === 'times' ? this.positions.rows : this.positions.cols, B.cols);
    for (const { from, to, width } of strips(B.cols)) {
      const { left, right } = this.operands(width);
      const [input, output] = kernel === 'times' ? [right, left.fill(0)] : [left, right];
      pack(columnRange(B, from, to), width, input);
      this.pass(kernel, width);
      unpack(output, width, columnRange(result, from, to));
    }
    return result;
  }

  private regress(design: Matrix, ridge: Float64Array, first: number, last: number): Matrix {
    const { starts, rowIndex, values, left } = this.at;
    const width = roundUp(design.cols + 1, 4);
    const out = left + 8 * width * design.rows;
    const weights = out + 8 * width * (last - first);
    const work = weights + 8 * width;
    this.kernels.numbers(weights, width * (1 + width + BATCH)).set(ridge);
    pack(design, width, this.kernels.numbers(left, width * design.rows));
    const from = starts + 4 * first;
    this.kernels.run.regress(design.cols, width, last - first, from, rowIndex, values, left, out, weights, work);
    return unpack(this.kernels.numbers(out, width * (last - first)), width, zeros(last - first, design.cols));
  }
}

/** A sparse matrix, ready for products with thin matrices. */
export function sparseOperator(A: SparseMatrix): SparseOperator {
  return new SparsePattern(A).operator(A.values);
}
