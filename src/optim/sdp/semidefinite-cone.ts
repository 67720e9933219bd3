import { shiftDiagonal, symmetrize } from '../../linalg/arithmetic.js';
import { cholesky, invertCholesky } from '../../linalg/cholesky.js';
import { type Matrix, reshape, zeros } from '../../linalg/matrix.js';
import { gemm, multiply } from '../../linalg/products.js';
import { multiplyTriangular, solveTriangular } from '../../linalg/triangular.js';
import { axpy, norm } from '../../linalg/vector.js';
import type { Affine } from '../lmi/affine.js';
import type { Cone } from './cone.js';
import { type SchurTerm, denseSchurCost, denseSchurTerm } from './schur-dense.js';
import { groupCoefficients, sparseSchurCost, sparseSchurTerm } from './schur-sparse.js';
import { smallestRelativeEigenvalue } from './step-length.js';

/** One block that must be positive semidefinite, stored in full. */
export class SemidefiniteCone implements Cone {
  readonly degree: number;
  /** The Cholesky factors of S and Z. */
  private readonly factors: { s: Matrix; z: Matrix };
  private readonly inverse: Matrix;
  private readonly scratch: Matrix;
  private readonly schurTerm: SchurTerm;
  private Z: Matrix;

  constructor(
    block: Affine,
    private readonly offset: number,
  ) {
    const n = block.rows;
    this.degree = n;
    this.factors = { s: zeros(n), z: zeros(n) };
    this.inverse = zeros(n);
    this.scratch = zeros(n);
    this.Z = this.scratch;
    const coefficients = groupCoefficients(block);
    const isDense = denseSchurCost(coefficients) < sparseSchurCost(coefficients);
    this.schurTerm = isDense ? denseSchurTerm(coefficients) : sparseSchurTerm(coefficients);
  }

  private slice(v: Float64Array): Matrix {
    return reshape(v.subarray(this.offset, this.offset + this.degree ** 2), this.degree, this.degree);
  }

  start(s: Float64Array, z: Float64Array, slackSize: number, multiplierSize: number): void {
    shiftDiagonal(this.slice(s), slackSize);
    shiftDiagonal(this.slice(z), multiplierSize);
  }

  factor(s: Float64Array, z: Float64Array): boolean {
    this.Z = this.slice(z);
    if (!cholesky(this.slice(s), this.factors.s) || !cholesky(this.Z, this.factors.z)) return false;
    invertCholesky(this.factors.s, this.inverse);
    return true;
  }

  addProduct(alpha: number, a: Float64Array, b: Float64Array, out: Float64Array): void {
    gemm('NN', alpha, this.slice(a), this.slice(b), 1, this.slice(out));
  }

  divide(w: Float64Array, shift: number, out: Float64Array): void {
    const quotient = symmetrize(multiply(this.slice(w), this.inverse, this.slice(out)));
    if (shift !== 0) axpy(shift, this.inverse.data, quotient.data);
  }

  addSchur(M: Matrix): void {
    this.schurTerm(this.Z, this.inverse, M);
  }

  takeRoot(v: Float64Array): void {
    multiplyTriangular(this.factors.z, solveTriangular(this.factors.s, this.slice(v)), { right: true });
  }

  maxStep(of: 's' | 'z', direction: Float64Array, enough: number): number {
    const lowest = smallestRelativeEigenvalue(this.slice(direction), this.factors[of], this.scratch);
    return lowest * enough < -1 ? -1 / lowest : enough;
  }

  magnitude(v: Float64Array, units?: Float64Array): number {
    return norm(this.slice(v).data) / (units?.[this.offset] ?? 1);
  }
}
