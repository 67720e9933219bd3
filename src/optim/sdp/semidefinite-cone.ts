import { shiftDiagonal, symmetrize } from '../../linalg/arithmetic.js';
import { cholesky, invertCholesky } from '../../linalg/cholesky.js';
import { type Matrix, column, reshape, zeros } from '../../linalg/matrix.js';
import { gemm, multiply } from '../../linalg/products.js';
import { multiplyTriangular, solveTriangular } from '../../linalg/triangular.js';
import { axpy, combine, norm } from '../../linalg/vector.js';
import type { Affine } from '../lmi/affine.js';
import type { Cone } from './cone.js';
import { denseSchurCost, denseSchurTerm } from './schur-dense.js';
import { BLAS_SPEEDUP, type SchurTerm, groupCoefficients, sparseSchurCost, sparseSchurTerm } from './schur-sparse.js';
import { LANCZOS_ORDER, smallestRelativeEigenvalue } from './step-length.js';

/** The places where S, and so any change of it, can be nonzero, if they are few enough to beat a dense product. */
function sparsePattern({ rows: n, constant, linear }: Affine): Int32Array | undefined {
  const used = new Uint8Array(n * n);
  for (let place = 0; place < used.length; place++) if (constant.data[place] !== 0) used[place] = 1;
  for (const place of linear.rowIndex) used[place] = 1;
  for (let i = 0; i < n; i++) used[i * (n + 1)] = 1;
  const places: number[] = [];
  for (let place = used.indexOf(1); place >= 0; place = used.indexOf(1, place + 1)) places.push(place);
  return places.length * (n + 200) < (2 * n ** 3) / BLAS_SPEEDUP ? Int32Array.from(places) : undefined;
}

/** One block that must be positive semidefinite, stored in full. */
export class SemidefiniteCone implements Cone {
  readonly degree: number;
  /** The Cholesky factors of S and Z. */
  private readonly factors: { s: Matrix; z: Matrix };
  private readonly inverse: Matrix;
  private readonly scratch: Matrix;
  private readonly schurTerm: SchurTerm;
  private readonly pattern: Int32Array | undefined;
  private point: { s: Matrix; z: Matrix };
  /** Its slice of each long vector met so far. The path reuses a dozen, and making a view costs as much as a small product. */
  private readonly slices = new WeakMap<Float64Array, Matrix>();

  constructor(
    block: Affine,
    private readonly offset: number,
  ) {
    const n = block.rows;
    this.degree = n;
    this.factors = { s: zeros(n), z: zeros(n) };
    this.inverse = zeros(n);
    this.scratch = zeros(n);
    this.point = this.factors;
    this.pattern = sparsePattern(block);
    const coefficients = groupCoefficients(block);
    const isDense = denseSchurCost(coefficients) < sparseSchurCost(coefficients);
    this.schurTerm = isDense ? denseSchurTerm(coefficients) : sparseSchurTerm(coefficients);
  }

  private slice(v: Float64Array): Matrix {
    let view = this.slices.get(v);
    if (view) return view;
    view = reshape(v.subarray(this.offset, this.offset + this.degree ** 2), this.degree, this.degree);
    this.slices.set(v, view);
    return view;
  }

  start(s: Float64Array, z: Float64Array, slackSize: number, multiplierSize: number): void {
    shiftDiagonal(this.slice(s), slackSize);
    shiftDiagonal(this.slice(z), multiplierSize);
  }

  factor(s: Float64Array, z: Float64Array): boolean {
    this.point = { s: this.slice(s), z: this.slice(z) };
    if (!cholesky(this.point.s, this.factors.s) || !cholesky(this.point.z, this.factors.z)) return false;
    invertCholesky(this.factors.s, this.inverse);
    return true;
  }

  addProduct(alpha: number, a: Float64Array, b: Float64Array, out: Float64Array): void {
    const [A, B, C] = [this.slice(a), this.slice(b), this.slice(out)];
    if (!this.pattern) gemm('NN', alpha, A, B, 1, C);
    for (const place of this.pattern ?? []) {
      const i = place % this.degree;
      if (B.data[place] !== 0) axpy(alpha * B.data[place], column(A, i), column(C, (place - i) / this.degree));
    }
  }

  divide(w: Float64Array, shift: number, out: Float64Array): void {
    const quotient = symmetrize(multiply(this.slice(w), this.inverse, this.slice(out)));
    if (shift !== 0) axpy(shift, this.inverse.data, quotient.data);
  }

  addSchur(M: Matrix): void {
    this.schurTerm(this.point.z, this.inverse, M);
  }

  takeRoot(v: Float64Array): void {
    multiplyTriangular(this.factors.z, solveTriangular(this.factors.s, this.slice(v)), { right: true });
  }

  maxStep(of: 's' | 'z', direction: Float64Array, enough: number): number {
    const { scratch } = this;
    const D = this.slice(direction);
    // Among many small blocks few limit the step, and a factorisation clears the others sooner than eigenvalues.
    if (this.degree < LANCZOS_ORDER) {
      combine(1, this.point[of].data, enough, D.data, scratch.data);
      if (cholesky(scratch, scratch)) return enough;
    }
    const lowest = smallestRelativeEigenvalue(D, this.factors[of], scratch);
    return lowest * enough < -1 ? -1 / lowest : enough;
  }

  magnitude(v: Float64Array, units?: Float64Array): number {
    return norm(this.slice(v).data) / (units?.[this.offset] ?? 1);
  }
}
