/**
 * The measurements and the constraints as one system on a dense X, scaled so that |K*(h)|_2 = 1 (Jiang, 2011, (3.15)):
 *
 *   minimise weight |X|_* + |z|^2 / 2,  or weight |X|_* with |z| <= radius,
 *
 * where z is h - K(X) on the measurements' rows, and K(X) = h or K(X) >= h on the others.
 */
import { toMatrix } from '../../../linalg/block-operator.js';
import { type Matrix, reshape } from '../../../linalg/matrix.js';
import { type LinearOperator, matrixOperator } from '../../../linalg/operator.js';
import { sparseZeros } from '../../../linalg/sparse.js';
import { type Svd, spectralNorm } from '../../../linalg/svd.js';
import { axpy, combine, concatenate, gather, scale, scatter } from '../../../linalg/vector.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import type { RecoveryProblem } from '../problem.js';
import type { Multipliers, Recovered } from '../schema.js';

/** The penalised form with this lambda, or the bounded form with this residual; in the problem's units. */
export type Form = { lambda: number } | { bound: number };

/** In the bounded form any weight has the same answer; this one suits the solvers. */
const BOUNDED_WEIGHT = 1e-2;

export class Program {
  readonly K: LinearOperator;
  readonly h: Float64Array;
  /** The first so many rows are the measurements. */
  readonly measured: number;
  readonly isInequality: Uint8Array;
  readonly weight: number;
  /** Absent in the penalised form. */
  readonly radius?: number;
  /** The caller's X over the program's. */
  readonly unit: number;

  constructor(
    readonly problem: RecoveryProblem,
    private readonly form: Form,
  ) {
    const { A, b, constraints } = problem;
    const B = matrixOperator(constraints?.B ?? sparseZeros(0, A.rows * A.cols));
    const [measured, normA] = [A.count, A.norm()];
    this.measured = measured;
    this.K = {
      rows: measured + B.rows,
      cols: B.cols,
      apply(x, out = new Float64Array(measured + B.rows)) {
        scale(1 / normA, A.measureDense(reshape(x, A.rows, A.cols)), out);
        B.apply(x, out.subarray(measured));
        return out;
      },
      adjoint: (y, out) =>
        axpy(1 / normA, toMatrix(A.adjoint(y.subarray(0, measured))).data, B.adjoint(y.subarray(measured), out)),
    };
    this.isInequality = new Uint8Array(this.K.rows);
    this.isInequality.set(constraints?.isInequality ?? [], measured);

    const h = concatenate([scale(1 / normA, b), constraints?.d ?? []]);
    // An inequality that X = 0 meets says nothing of the size of X.
    const size = spectralNorm(this.matrix(this.K.adjoint(this.signed(h)))) || 1;
    this.h = scale(1 / size, h);
    this.unit = size * problem.unit;
    this.weight = 'lambda' in form ? form.lambda / (normA ** 2 * size) : BOUNDED_WEIGHT;
    if ('bound' in form) this.radius = form.bound / (normA * size);
  }

  /** The rows whose misfit is penalised. */
  get penalised(): number {
    return this.radius === undefined ? this.measured : 0;
  }

  matrix(x: Float64Array): Matrix {
    return reshape(x, this.problem.A.rows, this.problem.A.cols);
  }

  /** y with its negative entries on the inequalities set to 0: the projection on the cone of the multipliers. */
  signed(y: Float64Array): Float64Array {
    const { isInequality } = this;
    const projected = y.slice();
    for (let k = this.measured; k < y.length; k++) if (isInequality[k] && y[k] < 0) projected[k] = 0;
    return projected;
  }

  /** h - K(x). */
  residual(x: Float64Array): Float64Array {
    const image = this.K.apply(x);
    return combine(1, this.h, -1, image, image);
  }

  /** In the caller's units and order, so that in the penalised form the measurements' are b - A(X). */
  multipliers(y: Float64Array): Multipliers {
    const { A, order, constraints } = this.problem;
    const factor = this.unit * A.norm();
    return {
      measurements: scatter(scale(factor, y.subarray(0, this.measured)), order, this.measured),
      constraints: y
        .subarray(this.measured)
        .map((value, k) => (value * factor * A.norm()) / (constraints?.lengths[k] ?? 1)),
    };
  }

  /** The inverse of `multipliers`. */
  dual({ measurements, constraints: given }: Multipliers): Float64Array {
    const { A, order, constraints } = this.problem;
    const factor = this.unit * A.norm();
    const rest = given.map((value, k) => (value * (constraints?.lengths[k] ?? 1)) / (factor * A.norm()));
    return concatenate([scale(1 / factor, gather(measurements, order)), rest]);
  }

  solution(X: Svd, y: Float64Array): Recovered {
    const { form, problem } = this;
    const chosen = 'lambda' in form && form.lambda > 0 && problem.lambda === undefined;
    return {
      ...lowRankSolution(X, this.unit),
      lambda: chosen ? form.lambda * problem.unit : undefined,
      multipliers: this.multipliers(this.signed(y)),
    };
  }
}

/** The caller's lambda, or the thesis's: this share of |A*(b)|_2. */
export function lambdaOf({ A, b, lambda }: RecoveryProblem, share: number): number {
  return lambda ?? (share * spectralNorm(toMatrix(A.adjoint(b))) || share * A.norm());
}
