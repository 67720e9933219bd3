/**
 * The convex model of an iLPA step, solved through its dual by proximal semismooth Newton steps: Tao, Liu and Pan
 * (2024), Algorithms 2 and 3, with the dual derived afresh. At x = (U, V), with c = A(U V') - b and d the step:
 *
 *   minimise q(d) = |c + J d|_1 + <xi, J d> + penalty |x + d|_(2,1) + gamma |d|^2 / 2 + alpha |J d|^2 / 2
 */
import { columnNorms, scaleColumns, subtract } from '../../../linalg/arithmetic.js';
import type { Factors } from '../../../linalg/low-rank.js';
import { type Matrix, blockMatrix, column, zeros } from '../../../linalg/matrix.js';
import { axpy, combine, dot, hadamard, norm, scale, sum, sumAbs, vectorOf } from '../../../linalg/vector.js';
import { conjugateGradient } from '../../../optim/conjugate-gradient.js';
import { backtrack } from '../../../optim/line-search.js';
import { thresholdEntries } from '../../../optim/proximal.js';
import type { Steps } from '../../../optim/steps.js';
import type { Measurement } from '../../low-rank/measurement.js';

export interface Subproblem {
  A: Measurement;
  x: Factors;
  c: Float64Array;
  xi: Float64Array;
  penalty: number;
  gamma: number;
  alpha: number;
}

/** The columns of W, each shortened by `level`: the proximal map of the sum of column norms. */
interface Shrunk {
  W: Matrix;
  result: Matrix;
  /** Of each column of W: its length, and the share of it that is kept. */
  lengths: Float64Array;
  shares: Float64Array;
}

export interface DualPoint {
  z: Float64Array;
  /** The dual function Psi, with its gradient, and the model q at the primal point that z gives. */
  value: number;
  gradient: Float64Array;
  model: number;
  left: Shrunk;
  right: Shrunk;
  /** The minimiser in y = c + J d; then J d and |d|. */
  y: Float64Array;
  image: Float64Array;
  distance: number;
}

const MAX_NEWTON_STEPS = 25;

function shrinkColumns(from: Matrix, gradient: Matrix, { gamma, penalty }: Subproblem): Shrunk {
  const W = { ...from, data: combine(1, from.data, -1 / gamma, gradient.data) };
  const lengths = columnNorms(W);
  const shares = lengths.map((length) => (length > penalty / gamma ? 1 - penalty / gamma / length : 0));
  return { W, result: scaleColumns(W, shares), lengths, shares };
}

/** The generalised Jacobian of `shrinkColumns`, applied to H. */
function shrinkJacobian({ W, lengths, shares }: Shrunk, H: Matrix): Matrix {
  const image = scaleColumns(H, shares);
  shares.forEach((share, j) => {
    if (share === 0) return;
    axpy(((1 - share) * dot(column(W, j), column(H, j))) / lengths[j] ** 2, column(W, j), column(image, j));
  });
  return image;
}

/** J(dL, dR) = A(dL R' + L dR'). */
function jacobian({ A, x }: Subproblem, dL: Matrix, dR: Matrix, out?: Float64Array): Float64Array {
  return A.measure({ L: blockMatrix([[dL, x.L]]), R: blockMatrix([[x.R, dR]]) }, out);
}

function evaluate(problem: Subproblem, z: Float64Array): DualPoint {
  const { A, x, c, xi, penalty, gamma, alpha } = problem;
  const Z = A.adjoint(combine(1, z, 1, xi));
  const left = shrinkColumns(x.L, Z.times(x.R), problem);
  const right = shrinkColumns(x.R, Z.transposeTimes(x.L), problem);
  const [dL, dR] = [subtract(left.result, x.L), subtract(right.result, x.R)];
  const distance = Math.hypot(norm(dL.data), norm(dR.data));
  const image = jacobian(problem, dL, dR);
  const y = thresholdEntries(combine(1, c, 1 / alpha, z), 1 / alpha);
  const shift = combine(1, y, -1, c);
  const gradient = combine(1, shift, -1, image);
  const columnPenalty = penalty * (sum(columnNorms(left.result)) + sum(columnNorms(right.result)));
  const common = dot(xi, image) + columnPenalty + (gamma / 2) * distance ** 2;
  const value = dot(z, gradient) - sumAbs(y) - (alpha / 2) * dot(shift, shift) - common;
  const model = sumAbs(combine(1, c, 1, image)) + (alpha / 2) * dot(image, image) + common;
  return { z, value, gradient, model, left, right, y, image, distance };
}

/** Solves (tau I + Dy / alpha + J Dx J' / gamma) s = -gradient, roughly. */
function* newtonDirection(
  problem: Subproblem,
  { left, right, y, gradient }: DualPoint,
  tau: number,
): Steps<Float64Array> {
  const { A, x, gamma, alpha } = problem;
  const separable = vectorOf(y.length, (k) => (y[k] === 0 ? tau : tau + 1 / alpha));
  const squared = (W: Matrix): Matrix => ({ ...W, data: hadamard(W.data, W.data) });
  const spread = ({ W, shares }: Shrunk): Matrix => {
    const ones = zeros(W.rows, W.cols);
    ones.data.fill(1 / gamma);
    return scaleColumns(ones, shares, ones);
  };
  const squares = { ...problem, x: { L: squared(x.L), R: squared(x.R) } };
  const diagonal = axpy(1, separable, jacobian(squares, spread(left), spread(right)));
  const apply = (h: Float64Array, out: Float64Array): void => {
    const H = A.adjoint(h);
    jacobian(problem, shrinkJacobian(left, H.times(x.R)), shrinkJacobian(right, H.transposeTimes(x.L)), out);
    for (let k = 0; k < out.length; k++) out[k] = out[k] / gamma + separable[k] * h[k];
  };
  const precondition = (r: Float64Array, out: Float64Array): void => {
    for (let k = 0; k < out.length; k++) out[k] = r[k] / diagonal[k];
  };
  return (yield* conjugateGradient(apply, scale(-1, gradient), { tolerance: 0.1, maxIterations: 15, precondition })).x;
}

/** Starts from the multiplier `z`, and stops at a point that `accepts`, or when its steps are spent. */
export function* solveSubproblem(
  problem: Subproblem,
  z: Float64Array,
  accepts: (point: DualPoint) => boolean,
): Steps<DualPoint> {
  let point = evaluate(problem, z);
  for (let step = 0; step < MAX_NEWTON_STEPS && !accepts(point); step++) {
    const tau = Math.max(0.01, 0.5 ** step);
    const from = point;
    const direction = yield* newtonDirection(problem, from, tau);
    const attempt = (length: number): { value: number; point: DualPoint } => {
      const trial = evaluate(problem, combine(1, from.z, length, direction));
      return { value: trial.value + (tau / 2) * (length * norm(direction)) ** 2, point: trial };
    };
    const found = yield* backtrack(attempt, from.value, dot(from.gradient, direction), { maxTrials: 20 });
    if (!found) break;
    point = found.point;
  }
  return point;
}
