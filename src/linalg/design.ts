/** A dense or sparse matrix as regression reads it: by columns, times sparse vectors, and as Gram matrices. */
import { scaleColumns, scaleRows } from './arithmetic.js';
import { type Matrix, asColumn, column, fromColumns, mirrorLower, selectColumns, zeros } from './matrix.js';
import type { LinearOperator } from './operator.js';
import { gram, matTVec, matVec, multiplyTN, outerGram, syrk } from './products.js';
import { countNonzeros } from './selection.js';
import { type AnyMatrix, type SparseMatrix, columnStarts, isSparse } from './sparse.js';
import { axpy, dot, range, sum } from './vector.js';

export interface Design extends LinearOperator {
  readonly matrix: AnyMatrix;
  /** a_j'y. */
  dotColumn(j: number, y: Float64Array): number;
  /** y += alpha a_j, each row times its weight if there are any. */
  addColumn(j: number, alpha: number, y: Float64Array, weights?: Float64Array): void;
  /** A'y for several y, in one pass over a dense A. */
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
  for (let j = 0; j < x.length; j++) if (x[j] !== 0) A.addColumn(j, x[j], out);
  return out;
}

class DenseDesign implements Design {
  readonly rows: number;
  readonly cols: number;

  constructor(readonly matrix: Matrix) {
    ({ rows: this.rows, cols: this.cols } = matrix);
  }

  apply(x: Float64Array, out: Float64Array = new Float64Array(this.rows)): Float64Array {
    const isThin = countNonzeros(x) * (2 * this.rows + 1000) < this.rows * this.cols;
    return isThin ? combineColumns(this, x, out) : matVec(this.matrix, x, out);
  }

  adjoint(y: Float64Array, out?: Float64Array): Float64Array {
    return matTVec(this.matrix, y, out);
  }

  adjointAll(ys: readonly Float64Array[]): Float64Array[] {
    if (ys.length < 3) return ys.map((y) => this.adjoint(y));
    const products = multiplyTN(this.matrix, fromColumns(ys));
    return range(ys.length).map((k) => column(products, k));
  }

  dotColumn(j: number, y: Float64Array): number {
    return dot(column(this.matrix, j), y);
  }

  addColumn(j: number, alpha: number, y: Float64Array, weights?: Float64Array): void {
    const values = column(this.matrix, j);
    if (!weights) axpy(alpha, values, y);
    else for (let i = 0; i < y.length; i++) y[i] += alpha * weights[i] * values[i];
  }

  select(columns: ArrayLike<number>): Design {
    return new DenseDesign(selectColumns(this.matrix, columns));
  }

  gram(weights?: Float64Array): Matrix {
    return gram(weights ? scaleRows(this.matrix, weights.map(Math.sqrt)) : this.matrix);
  }

  outerGram(weights: Float64Array): Matrix {
    return outerGram(scaleColumns(this.matrix, weights.map(Math.sqrt)));
  }
}

class SparseDesign implements Design {
  readonly rows: number;
  readonly cols: number;
  private readonly starts: Int32Array;

  constructor(readonly matrix: SparseMatrix) {
    ({ rows: this.rows, cols: this.cols } = matrix);
    this.starts = columnStarts(matrix);
  }

  apply(x: Float64Array, out: Float64Array = new Float64Array(this.rows)): Float64Array {
    return combineColumns(this, x, out);
  }

  adjoint(y: Float64Array, out: Float64Array = new Float64Array(this.cols)): Float64Array {
    for (let j = 0; j < this.cols; j++) out[j] = this.dotColumn(j, y);
    return out;
  }

  adjointAll(ys: readonly Float64Array[]): Float64Array[] {
    return ys.map((y) => this.adjoint(y));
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
    let count = 0;
    for (let p = 0; p < columns.length; p++) count += starts[columns[p] + 1] - starts[columns[p]];
    const [rowIndex, colIndex, values] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
    for (let p = 0, at = 0; p < columns.length; p++) {
      for (let k = starts[columns[p]], end = starts[columns[p] + 1]; k < end; k++, at++) {
        rowIndex[at] = matrix.rowIndex[k];
        colIndex[at] = p;
        values[at] = matrix.values[k];
      }
    }
    return new SparseDesign({ rows: this.rows, cols: columns.length, rowIndex, colIndex, values });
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

/** A' diag(weights) A once the columns have lost their weighted means: the Hessian left by a free intercept. */
export function centredGram(A: Design, weights?: Float64Array): Matrix {
  const mass = weights ?? new Float64Array(A.rows).fill(1);
  return mirrorLower(syrk('N', -1 / (sum(mass) || 1), asColumn(A.adjoint(mass)), 1, A.gram(weights)));
}
