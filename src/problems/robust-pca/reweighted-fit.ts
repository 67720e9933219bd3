/** A low-rank fit that outliers do not move: alternating least squares, with weights that fall as residuals grow. */
import { scaleColumns, scaleRows } from '../../linalg/arithmetic.js';
import { factorSvd } from '../../linalg/low-rank.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { qr } from '../../linalg/qr.js';
import { multiplyNT } from '../../linalg/products.js';
import type { Svd } from '../../linalg/svd.js';
import { axpy, hadamard } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import { residualOf } from '../low-rank/measurement.js';
import type { RobustPcaProblem } from './problem.js';

/** Writes the weight of each residual to `out`. */
export type Weighting = (residual: Float64Array, out: Float64Array) => void;

/** One factor as the unknown: the entries seen as a regression for each of its rows. */
interface Side {
  /** The row of the unknown that each entry belongs to. */
  owner: Int32Array;
  measure(unknown: Matrix): Float64Array;
  adjoint(values: Float64Array): Matrix;
}

function rowSquares({ rows, cols, data }: Matrix): Float64Array {
  const squares = new Float64Array(rows);
  for (let j = 0, k = 0; j < cols; j++) for (let i = 0; i < rows; i++, k++) squares[i] += data[k] * data[k];
  return squares;
}

export class ReweightedFit {
  readonly residual: Float64Array;
  private readonly weights: Float64Array;
  private readonly work: Float64Array;
  /** Conjugate-gradient steps per regression: one is enough where rows have many more entries than the rank. */
  private steps = 1;

  constructor(
    private readonly problem: RobustPcaProblem,
    public X: Svd,
  ) {
    this.residual = residualOf(problem.A, problem.b, X);
    this.weights = new Float64Array(problem.A.count);
    this.work = new Float64Array(problem.A.count);
  }

  moveTo(X: Svd): void {
    this.X = X;
    residualOf(this.problem.A, this.problem.b, X, this.residual);
  }

  /** Improves the left factor and then the right one, each under fresh weights. */
  *sweep(weighting: Weighting): Steps<void> {
    const { problem, work } = this;
    const { A, observed } = problem;
    const { U, s, V } = this.X;
    this.steps = A.count > 20 * (A.rows + A.cols) * s.length ? 1 : Math.min(3, s.length);
    const left = yield* this.regress(scaleColumns(U, s), weighting, {
      owner: observed.rowIndex,
      measure: (L) => A.measure({ L, R: V }, work),
      adjoint: (values) => A.adjoint(values).times(V),
    });
    const { Q, R: triangle } = qr(left);
    const right = yield* this.regress(multiplyNT(V, triangle), weighting, {
      owner: observed.colIndex,
      measure: (R) => A.measure({ L: Q, R }, work),
      adjoint: (values) => A.adjoint(values).transposeTimes(Q),
    });
    this.X = factorSvd({ L: Q, R: right });
  }

  /** Conjugate gradients on every row's weighted regression at once. It changes `unknown` and the residual. */
  private *regress(unknown: Matrix, weighting: Weighting, { owner, measure, adjoint }: Side): Steps<Matrix> {
    const { residual, weights, work } = this;
    weighting(residual, weights);
    const direction = zeros(unknown.rows, unknown.cols);
    let previous: Float64Array = new Float64Array(unknown.rows);
    for (let step = 0; step < this.steps; step++) {
      const gradient = adjoint(hadamard(weights, residual, work));
      const slopes = rowSquares(gradient);
      const momenta = slopes.map((slope, i) => previous[i] && slope / previous[i]);
      axpy(1, gradient.data, scaleRows(direction, momenta, direction).data);
      const image = measure(direction);
      const curvatures = new Float64Array(unknown.rows);
      for (let k = 0; k < image.length; k++) curvatures[owner[k]] += weights[k] * image[k] * image[k];
      // A row with fewer entries than the rank is solved early; what is left of its gradient is rounding error.
      const lengths = slopes.map((slope, i) =>
        slope > 1e-20 * previous[i] && curvatures[i] ? slope / curvatures[i] : 0,
      );
      axpy(1, scaleRows(direction, lengths).data, unknown.data);
      for (let k = 0; k < image.length; k++) residual[k] -= lengths[owner[k]] * image[k];
      previous = slopes;
      yield HEARTBEAT;
    }
    return unknown;
  }
}
