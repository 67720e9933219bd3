/** A dense or sparse matrix as regression reads it: by columns, times sparse vectors, and as Gram matrices. */
import { scaleColumns, scaleRows } from './arithmetic.js';
import { transformColumns } from './column-statistics.js';
import { type Matrix, asColumn, column, fromColumns, mirrorLower, selectColumns, zeros } from './matrix.js';
import type { LinearOperator } from './operator.js';
import { gram, matTVec, matVec, multiplyTN, outerGram, syrk } from './products.js';
import { countNonzeros, supportOf } from './selection.js';
import { type AnyMatrix, type SparseMatrix, columnStarts, isSparse } from './sparse.js';
import { sparseOperator } from './sparse-pattern.js';
import { axpy, dot, gather, hadamard, range, sum } from './vector.js';

export interface Design extends LinearOperator {
  /** How it is stored; a dense one may lack the scaling of its columns. */
  readonly matrix: AnyMatrix;
  /** a_j'y. */
  dotColumn(j: number, y: Float64Array): number;
  /** y += alpha a_j, each row times its weight if there are any. */
  addColumn(j: number, alpha: number, y: Float64Array, weights?: Float64Array): void;
  /** A'y for several y, in few passes over A. */
  adjointAll(ys: readonly Float64Array[]): Float64Array[];
  /** The same storage, with only these columns. */
  select(columns: ArrayLike<number>): Design;
  /** A' diag(weights) A. */
  gram(weights?: Float64Array): Matrix;
  /** A diag(weights) A'. */
  outerGram(weights: Float64Array): Matrix;
}

function combineColumns(A: Design, x: Float64Array, out: Float64Array): Float64Array {
  out.fill(0);
  for (const j of supportOf(x)) A.addColumn(j, x[j], out);
  return out;
}

class DenseDesign implements Design {
  readonly rows: number;
  readonly cols: number;

  /** With `gains` it stands for matrix diag(gains), which saves a copy. */
  constructor(
    readonly matrix: Matrix,
    private readonly gains?: Float64Array,
  ) {
    ({ rows: this.rows, cols: this.cols } = matrix);
  }

  private gained(x: Float64Array, out?: Float64Array): Float64Array {
    return this.gains ? hadamard(this.gains, x, out) : x;
  }

  apply(x: Float64Array, out: Float64Array = new Float64Array(this.rows)): Float64Array {
    const isThin = countNonzeros(x) * (2 * this.rows + 1000) < this.rows * this.cols;
    return isThin ? combineColumns(this, x, out) : matVec(this.matrix, this.gained(x), out);
  }

  adjoint(y: Float64Array, out?: Float64Array): Float64Array {
    const products = matTVec(this.matrix, y, out);
    return this.gained(products, products);
  }

  adjointAll(ys: readonly Float64Array[]): Float64Array[] {
    if (ys.length < 3) return ys.map((y) => this.adjoint(y));
    const products = multiplyTN(this.matrix, fromColumns(ys));
    return range(ys.length).map((k) => this.gained(column(products, k)));
  }

  dotColumn(j: number, y: Float64Array): number {
    return (this.gains?.[j] ?? 1) * dot(column(this.matrix, j), y);
  }

  addColumn(j: number, alpha: number, y: Float64Array, weights?: Float64Array): void {
    const values = column(this.matrix, j);
    const factor = alpha * (this.gains?.[j] ?? 1);
    if (!weights) axpy(factor, values, y);
    else for (let i = 0; i < y.length; i++) y[i] += factor * weights[i] * values[i];
  }

  select(columns: ArrayLike<number>): Design {
    const part = selectColumns(this.matrix, columns);
    return new DenseDesign(this.gains ? scaleColumns(part, gather(this.gains, columns), part) : part);
  }

  gram(weights?: Float64Array): Matrix {
    const W = this.gains ? scaleColumns(this.matrix, this.gains) : this.matrix;
    return gram(weights ? scaleRows(W, weights.map(Math.sqrt)) : W);
  }

  outerGram(weights: Float64Array): Matrix {
    return outerGram(scaleColumns(this.matrix, this.gained(weights.map(Math.sqrt))));
  }
}

class SparseDesign implements Design {
  readonly rows: number;
  readonly cols: number;

  constructor(
    readonly matrix: SparseMatrix,
    private readonly starts: Int32Array = columnStarts(matrix),
  ) {
    ({ rows: this.rows, cols: this.cols } = matrix);
  }

  apply(x: Float64Array, out: Float64Array = new Float64Array(this.rows)): Float64Array {
    return combineColumns(this, x, out);
  }

  adjoint(y: Float64Array, out: Float64Array = new Float64Array(this.cols)): Float64Array {
    const { starts, cols } = this;
    const { rowIndex, values } = this.matrix;
    for (let j = 0, k = 0; j < cols; j++) {
      let total = 0;
      for (const end = starts[j + 1]; k < end; k++) total += values[k] * y[rowIndex[k]];
      out[j] = total;
    }
    return out;
  }

  adjointAll(ys: readonly Float64Array[]): Float64Array[] {
    // The kernels first copy the matrix, which a few products do not repay.
    if (ys.length < 8) return ys.map((y) => this.adjoint(y));
    const products = sparseOperator(this.matrix).transposeTimes(fromColumns(ys));
    return range(ys.length).map((k) => column(products, k));
  }

  dotColumn(j: number, y: Float64Array): number {
    const { rowIndex, values } = this.matrix;
    let total = 0;
    for (let k = this.starts[j], end = this.starts[j + 1]; k < end; k++) total += values[k] * y[rowIndex[k]];
    return total;
  }

  addColumn(j: number, alpha: number, y: Float64Array, weights?: Float64Array): void {
    const { rowIndex, values } = this.matrix;
    const end = this.starts[j + 1];
    if (!weights) for (let k = this.starts[j]; k < end; k++) y[rowIndex[k]] += alpha * values[k];
    else for (let k = this.starts[j]; k < end; k++) y[rowIndex[k]] += alpha * weights[rowIndex[k]] * values[k];
  }

  select(columns: ArrayLike<number>): Design {
    const { starts, matrix } = this;
    const kept = new Int32Array(columns.length + 1);
    for (let p = 0; p < columns.length; p++) kept[p + 1] = kept[p] + starts[columns[p] + 1] - starts[columns[p]];
    const count = kept[columns.length];
    const [rowIndex, colIndex, values] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
    for (let p = 0, at = 0; p < columns.length; p++) {
      for (let k = starts[columns[p]], end = starts[columns[p] + 1]; k < end; k++, at++) {
        rowIndex[at] = matrix.rowIndex[k];
        colIndex[at] = p;
        values[at] = matrix.values[k];
      }
    }
    return new SparseDesign({ rows: this.rows, cols: columns.length, rowIndex, colIndex, values }, kept);
  }

  gram(weights?: Float64Array): Matrix {
    const G = zeros(this.cols);
    const expanded = new Float64Array(this.rows);
    for (let j = 0; j < this.cols; j++) {
      this.addColumn(j, 1, expanded, weights);
      for (let i = j; i < this.cols; i++) G.data[i + j * this.cols] = this.dotColumn(i, expanded);
      for (let k = this.starts[j]; k < this.starts[j + 1]; k++) expanded[this.matrix.rowIndex[k]] = 0;
    }
    return mirrorLower(G);
  }

  outerGram(weights: Float64Array): Matrix {
    const { rowIndex, colIndex, values } = this.matrix;
    const G = zeros(this.rows);
    values.forEach((value, k) => this.addColumn(colIndex[k], weights[colIndex[k]] * value, column(G, rowIndex[k])));
    return G;
  }
}

export function designOf(A: AnyMatrix): Design {
  return isSparse(A) ? new SparseDesign(A) : new DenseDesign(A);
}

/** (A - 1 shifts') diag(gains). A sparse matrix is only scaled. */
export function scaledDesign(A: AnyMatrix, gains: Float64Array, shifts?: Float64Array): Design {
  return isSparse(A) || shifts ? designOf(transformColumns(A, gains, shifts)) : new DenseDesign(A, gains);
}

/** A' diag(weights) A once the columns have lost their weighted means: the Hessian left by a free intercept. */
export function centredGram(A: Design, weights?: Float64Array): Matrix {
  const mass = weights ?? new Float64Array(A.rows).fill(1);
  return mirrorLower(syrk('N', -1 / (sum(mass) || 1), asColumn(A.adjoint(mass)), 1, A.gram(weights)));
}
