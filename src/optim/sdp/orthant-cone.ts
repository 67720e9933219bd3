import { scaleRows } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { syrk } from '../../linalg/products.js';
import { type SparseMatrix, columnStarts, toDense, transposeSparse } from '../../linalg/sparse.js';
import { divide, maxAbs } from '../../linalg/vector.js';
import { type Cone, isFull } from './cone.js';

/** Scalar inequalities: a diagonal block, stored as its diagonal. */
export class OrthantCone implements Cone {
  readonly degree: number;
  private readonly s: Float64Array;
  private readonly z: Float64Array;
  private readonly dense: Matrix | undefined;
  private readonly byRow: SparseMatrix;
  private readonly rowStarts: Int32Array;

  constructor(
    coefficients: SparseMatrix,
    private readonly offset: number,
  ) {
    this.degree = coefficients.rows;
    this.s = new Float64Array(this.degree);
    this.z = new Float64Array(this.degree);
    if (isFull(coefficients)) this.dense = toDense(coefficients);
    this.byRow = transposeSparse(coefficients);
    this.rowStarts = columnStarts(this.byRow);
  }

  private slice(v: Float64Array): Float64Array {
    return v.subarray(this.offset, this.offset + this.degree);
  }

  start(s: Float64Array, z: Float64Array, slackSize: number, multiplierSize: number): void {
    this.slice(s).fill(slackSize);
    this.slice(z).fill(multiplierSize);
  }

  factor(s: Float64Array, z: Float64Array): boolean {
    this.s.set(this.slice(s));
    this.z.set(this.slice(z));
    return this.s.every((slack, k) => slack > 0 && this.z[k] > 0);
  }

  addProduct(alpha: number, a: Float64Array, b: Float64Array, out: Float64Array): void {
    for (let k = this.offset; k < this.offset + this.degree; k++) out[k] += alpha * a[k] * b[k];
  }

  divide(w: Float64Array, shift: number, out: Float64Array): void {
    for (let k = 0; k < this.degree; k++) out[this.offset + k] = (w[this.offset + k] + shift) / this.s[k];
  }

  addSchur(M: Matrix): void {
    const weights = this.z.map((z, k) => z / this.s[k]);
    if (this.dense) {
      syrk('T', 1, scaleRows(this.dense, weights.map(Math.sqrt)), 1, M);
      return;
    }
    const { rowIndex: unknown, values } = this.byRow;
    for (let row = 0; row < this.degree; row++) {
      const end = this.rowStarts[row + 1];
      for (let p = this.rowStarts[row]; p < end; p++) {
        for (let q = p; q < end; q++) M.data[unknown[q] + unknown[p] * M.rows] += weights[row] * values[p] * values[q];
      }
    }
  }

  takeRoot(v: Float64Array): void {
    for (let k = 0; k < this.degree; k++) v[this.offset + k] *= Math.sqrt(this.z[k] / this.s[k]);
  }

  maxStep(of: 's' | 'z', direction: Float64Array, enough: number): number {
    const point = this[of];
    return this.slice(direction).reduce(
      (step, change, k) => (change < 0 ? Math.min(step, -point[k] / change) : step),
      enough,
    );
  }

  magnitude(v: Float64Array, units?: Float64Array): number {
    return maxAbs(units ? divide(this.slice(v), this.slice(units)) : this.slice(v));
  }
}
