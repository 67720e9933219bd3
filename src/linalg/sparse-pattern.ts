/** Products on a fixed set of positions, by the SIMD kernels. The positions stay resident in the kernels' memory. */
import { scaled } from './arithmetic.js';
import type { BlockOperator } from './block-operator.js';
import { CompressedColumns, STRIP } from './compressed-columns.js';
import type { Factors } from './low-rank.js';
import { type SparseMatrix, bucketStarts, toDense } from './sparse.js';
import { norm } from './vector.js';

/** Listed by column, as in a sparse matrix. */
export type Positions = Omit<SparseMatrix, 'values'>;

/** A sparse matrix, for a regression per column. */
export type Columns = Pick<CompressedColumns, 'cols' | 'count' | 'regress'>;

export interface SparseOperator extends BlockOperator, Columns {
  /** The norm of the listed values less the entries of L R'. Their squares must not overflow. */
  misfit(X: Factors): number;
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

export class SparsePattern {
  readonly count: number;
  private compressed: CompressedColumns | undefined;
  private starts: [Int32Array, Int32Array] | undefined;
  private counts: [Int32Array, Int32Array] | undefined;
  /** The operator whose values are now in the kernels' memory. */
  private resident: SparseOperator | undefined;

  constructor(readonly positions: Positions) {
    this.count = positions.rowIndex.length;
  }

  private get lineStarts(): [rows: Int32Array, cols: Int32Array] {
    const { rows, cols, rowIndex, colIndex } = this.positions;
    return (this.starts ??= [bucketStarts(rowIndex, rows), sortedStarts(colIndex, cols)]);
  }

  /** The number of positions in each row, and in each column. */
  get lineCounts(): [rows: Int32Array, cols: Int32Array] {
    return (this.counts ??= [differences(this.lineStarts[0]), differences(this.lineStarts[1])]);
  }

  private get columns(): CompressedColumns {
    if (!this.compressed) {
      this.compressed = new CompressedColumns(this.positions.rows, this.lineStarts[1]);
      this.compressed.rowIndex.set(this.positions.rowIndex);
    }
    return this.compressed;
  }

  /** The entries of L R' at the positions, added to `base` if given. */
  sample(X: Factors, out: Float64Array = new Float64Array(this.count), base?: Float64Array): Float64Array {
    out.set(this.peek(X, base));
    return out;
  }

  /** As `sample`, but uncopied: the next use of this pattern overwrites them. */
  peek(X: Factors, base?: Float64Array): Float64Array {
    const { columns } = this;
    this.resident = undefined;
    if (base) columns.values.set(base);
    else columns.values.fill(0);
    columns.addProduct(X);
    return columns.values;
  }

  /** The matrix that has `values` at the positions. They must not change while it is in use. */
  operator(values: Float64Array): SparseOperator {
    return this.computedOperator((out) => out.set(values));
  }

  /** The same, for values that are held only in the kernels' memory. `write` gives them, as often as is needed. */
  computedOperator(write: (out: Float64Array) => unknown): SparseOperator {
    const loaded = (): CompressedColumns => {
      if (this.resident !== operator) write(this.columns.values);
      this.resident = operator;
      return this.columns;
    };
    const operator: SparseOperator = {
      rows: this.positions.rows,
      cols: this.positions.cols,
      count: this.count,
      times: (B) => loaded().product('times', B),
      transposeTimes: (B) => loaded().product('transposeTimes', B),
      regress: (...terms) => loaded().regress(...terms),
      misfit: ({ L, R }) => {
        if (L.cols > 0 && L.cols <= STRIP) return loaded().misfit({ L, R });
        loaded().addProduct({ L: scaled(-1, L), R });
        this.resident = undefined;
        return norm(this.columns.values);
      },
      dense: () => toDense({ ...this.positions, values: loaded().values }),
    };
    return operator;
  }

  /** The transpose of the matrix that has `values` at the positions, in a memory of its own. */
  transposed(values: Float64Array): Columns {
    const { cols, rowIndex, colIndex } = this.positions;
    const next = this.lineStarts[0].slice();
    const T = new CompressedColumns(cols, next);
    const [indices, entries] = [T.rowIndex, T.values];
    for (let k = 0; k < values.length; k++) {
      const at = next[rowIndex[k]]++;
      indices[at] = colIndex[k];
      entries[at] = values[k];
    }
    return T;
  }
}

/** A sparse matrix, ready for products with thin matrices. */
export function sparseOperator(A: SparseMatrix): SparseOperator {
  return new SparsePattern(A).operator(A.values);
}
