/** The half-sweeps of alternating least squares on X = L R', for any measurements. */
import { add, scaleColumns } from '../../linalg/arithmetic.js';
import type { Factors } from '../../linalg/low-rank.js';
import { type Matrix, column, diagonalMatrix, get, matrixOf, reshape, transpose } from '../../linalg/matrix.js';
import { gram, multiply, multiplyTN } from '../../linalg/products.js';
import { type Svd, leastSquares } from '../../linalg/svd.js';
import { axpy, norm, vectorOf } from '../../linalg/vector.js';
import { regressColumns } from '../../optim/column-regression.js';
import { conjugateGradient } from '../../optim/conjugate-gradient.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import { type Measurement, residualOf } from './measurement.js';
import { gainOf } from './sampling.js';

/**
 * Each gives the factor that minimises |A(L R') - b|^2 + sum ridge_j |its column j|^2 with the other held fixed.
 * For `left`, the columns of R must be orthogonal.
 */
export type FactorSolver = Record<'left' | 'right', (X: Factors, ridge: Float64Array) => Steps<Matrix>>;

/** For A(X) = D X, in closed form. */
function regressionSolver({ U: P, s: d, V: Q }: Svd, responses: Matrix): FactorSolver {
  const Y = multiplyTN(P, responses);
  return {
    *left({ R }, ridge) {
      yield HEARTBEAT;
      const [YR, RR] = [multiply(Y, R), gram(R)];
      const entry = (i: number, j: number): number => (d[i] * get(YR, i, j)) / (d[i] ** 2 * get(RR, j, j) + ridge[j]);
      return multiply(Q, matrixOf(d.length, R.cols, entry));
    },
    *right({ L }, ridge) {
      yield HEARTBEAT;
      const DL = multiplyTN(scaleColumns(Q, d), L);
      return transpose(leastSquares(add(gram(DL), diagonalMatrix(ridge)), multiplyTN(DL, Y)));
    },
  };
}

/** Improves on the factor given, by conjugate gradients. `metric` weighs the residual r as r'metric(r). */
export function iterativeSolver(
  A: Measurement,
  b: Float64Array,
  metric: (residual: Float64Array) => Float64Array = (residual) => residual,
  gain: number = gainOf(A),
): FactorSolver {
  function* solve(side: 'L' | 'R', X: Factors, ridge: Float64Array): Steps<Matrix> {
    const [start, fixed] = side === 'L' ? [X.L, X.R] : [X.R, X.L];
    const shaped = (data: Float64Array): Matrix => reshape(data, start.rows, start.cols);
    const pull = (y: Float64Array): Float64Array =>
      A.adjoint(metric(y))[side === 'L' ? 'times' : 'transposeTimes'](fixed).data;
    const apply = (step: Float64Array, out: Float64Array): Float64Array =>
      axpy(1, pull(A.measure({ ...X, [side]: shaped(step) })), scaleColumns(shaped(step), ridge, shaped(out)).data);
    const inverse = vectorOf(start.cols, (j) => 1 / (gain * norm(column(fixed, j)) ** 2 + ridge[j]));
    const descent = axpy(-1, scaleColumns(start, ridge).data, pull(residualOf(A, b, X)));
    const { x } = yield* conjugateGradient(apply, descent, {
      tolerance: 0.05,
      maxIterations: 50,
      precondition: (r, out) => scaleColumns(shaped(r), inverse, shaped(out)),
    });
    return add(start, shaped(x));
  }
  return { left: (X, ridge) => solve('L', X, ridge), right: (X, ridge) => solve('R', X, ridge) };
}

export function factorSolver(A: Measurement, b: Float64Array): FactorSolver {
  const { pattern, design } = A;
  if (design) return regressionSolver(design(), reshape(b, A.count / A.cols, A.cols));
  if (!pattern) return iterativeSolver(A, b);
  const byRow = pattern.transposed(b);
  return {
    left: ({ R }, ridge) => regressColumns(byRow, R, ridge),
    right: ({ L }, ridge) => regressColumns(pattern.operator(b), L, ridge),
  };
}
