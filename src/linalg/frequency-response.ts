/** The transfer function G(z) = C inv(z I - A) B + D of a linear system, along the edge of its stability region. */
import { add, frobenius } from './arithmetic.js';
import type { Complex, Schur } from './backend/backend.js';
import { type ComplexMatrix, conjugate, realForm, realOuter, toComplex } from './complex.js';
import { schur } from './general-eigen.js';
import type { TimeDomain } from './lyapunov.js';
import { type Matrix, blockMatrix, clone, column, reshape, zeros } from './matrix.js';
import { multiply, multiplyTN } from './products.js';
import { applyResolvent, transposeSchur } from './schur-form.js';
import { spectralNorm, svd } from './svd.js';

export interface LinearSystem {
  A: Matrix;
  B: Matrix;
  C: Matrix;
  D: Matrix;
  time: TimeDomain;
}

/** A frequency w, from 0 to Infinity, stands for z = i w, or in discrete time for z = (1 + i w) / (1 - i w). */
export class FrequencyResponse {
  private readonly input: ComplexMatrix;
  private readonly output: Matrix;
  private readonly direct: ComplexMatrix;

  constructor(
    readonly system: LinearSystem,
    readonly form: Schur = schur(system.A),
  ) {
    this.input = toComplex(multiplyTN(form.Z, system.B));
    this.output = multiply(system.C, form.Z);
    this.direct = toComplex(system.D);
  }

  /** The largest singular value of G. */
  gain(frequency: number): number {
    const G = this.at(frequency);
    return G.rows === 1 || G.cols === 2 ? frobenius(G) : spectralNorm(realForm(G));
  }

  /** The gradient of `gain` in [A B; C D]. */
  gainGradient(frequency: number): Matrix {
    const { B, C } = this.system;
    const { U, V } = svd(realForm(this.at(frequency)));
    const u = conjugate(reshape(column(U, 0), C.rows, 2));
    const v = reshape(column(V, 0), B.cols, 2);
    const resolve = ({ T, Z }: Schur, x: ComplexMatrix): ComplexMatrix =>
      multiply(Z, this.resolve(T, frequency, multiplyTN(Z, x)));
    const costate = resolve(transposeSchur(this.form), multiplyTN(C, u));
    const state = resolve(this.form, multiply(B, v));
    return realOuter(blockMatrix([[costate], [u]]), blockMatrix([[state], [v]]));
  }

  private at(frequency: number): ComplexMatrix {
    return add(multiply(this.output, this.resolve(this.form.T, frequency, clone(this.input))), this.direct);
  }

  private resolve(T: Matrix, frequency: number, X: ComplexMatrix): ComplexMatrix {
    const angle = 2 * Math.atan(frequency);
    const z: Complex = this.system.time === 'discrete' ? [Math.cos(angle), Math.sin(angle)] : [0, frequency];
    return z[1] === Infinity ? zeros(X.rows, X.cols) : applyResolvent(T, z, X);
  }
}
