/** From X and Y to a controller (Orsi, Helmke and Moore, 2006): complete X to the whole loop, then solve an SDP in K. */
import { subtract } from '../../../linalg/arithmetic.js';
import { cholesky, invertCholesky } from '../../../linalg/cholesky.js';
import {
  type Matrix,
  blockMatrix,
  clone,
  diagonalMatrix,
  identity,
  setBlock,
  transpose,
  zeros,
} from '../../../linalg/matrix.js';
import { multiply } from '../../../linalg/products.js';
import { spectralNorm } from '../../../linalg/svd.js';
import { positiveFactor, symmetricEigen } from '../../../linalg/symmetric-eigen.js';
import { solveTriangular } from '../../../linalg/triangular.js';
import { type Affine, valueAt } from '../../../optim/lmi/affine.js';
import {
  blocksOf,
  leftTimes,
  lift,
  minus,
  plus,
  plusTranspose,
  rightTimes,
  scaledBy,
  timesIdentity,
  transposed,
} from '../../../optim/lmi/algebra.js';
import { Unknowns } from '../../../optim/lmi/unknowns.js';
import { sdpProgram, solveSdp } from '../../../optim/sdp/solve-sdp.js';
import { type Steps, inner } from '../../../optim/steps.js';
import type { Task } from '../design.js';
import { type Plant, actualGain, augment } from '../plant.js';
import { type NormalForm, toCallerUnits } from './normal-form.js';

/** On the gain in the normal form, where the SDP could otherwise be unbounded. */
const GAIN_BOUND = 1e4;

/** The price of gain against slack. It picks a small controller among those that are equally good. */
const GAIN_WEIGHT = 1e-7;

const ACCURACY = 1e-9;

/** The Cholesky factor of [X R; R' I], with R R' the best approximation of rank `order` to X - inv(Y). */
function completedFactor(X: Matrix, Y: Matrix, order: number): Matrix | null {
  const L = cholesky(Y);
  if (!L) return null;
  const R = zeros(X.rows, order);
  setBlock(R, 0, 0, positiveFactor(symmetricEigen(subtract(X, invertCholesky(L))), order));
  // prettier-ignore
  return cholesky(blockMatrix([[X, R], [transpose(R), identity(order)]]));
}

/** Positive semidefinite when |M| <= bound. */
function normAtMost(M: Affine, bound: Affine): Affine {
  // prettier-ignore
  return blocksOf([[timesIdentity(bound, M.rows), M], [transposed(M), timesIdentity(bound, M.cols)]]);
}

/** Positive semidefinite when the loop under F dissipates with `slack` to spare, in states for which L L' is I. */
function loopInequality(plant: Plant, decay: number, L: Matrix, F: Affine, slack: Affine): Affine {
  const into = (M: Matrix): Matrix => solveTriangular(L, clone(M));
  const [B, C] = [into(plant.B), multiply(plant.C, L)];
  const closed = (open: Matrix, left: Matrix, right: Matrix): Affine =>
    plus(open, leftTimes(left, rightTimes(F, right)));
  const Acl = closed(into(multiply(plant.A, L)), B, C);
  const Bcl = closed(into(plant.B1), B, plant.D21);
  const Ccl = closed(multiply(plant.C1, L), plant.D12, C);
  const Dcl = closed(plant.D11, plant.D12, plant.D21);
  // prettier-ignore
  if (plant.time === 'discrete') {
    return normAtMost(blocksOf([[scaledBy(Math.exp(decay), Acl), Bcl], [Ccl, Dcl]]), minus(identity(1), slack));
  }
  const supply = blocksOf([
    [plus(plusTranspose(Acl), identity(L.rows, 2 * decay)), transposed(Ccl), Bcl],
    [Ccl, identity(Dcl.rows, -1), Dcl],
    [transposed(Bcl), transposed(Dcl), identity(Dcl.cols, -1)],
  ]);
  return scaledBy(-1, plus(supply, timesIdentity(slack, supply.rows)));
}

/** The caller's `maxGain`. With a D it is met through |F| <= maxGain / (1 + maxGain |D|), which is sufficient. */
function withinMaxGain({ problem: { maxGain, plant } }: Task, { rows, columns }: NormalForm, F: Affine): Affine[] {
  if (!maxGain) return [];
  const bound = ((1 - 1e-6) * maxGain) / (1 + maxGain * spectralNorm(plant.D));
  const gain = leftTimes(diagonalMatrix(rows), rightTimes(F, diagonalMatrix(columns)));
  return [normAtMost(scaledBy(1 / bound, gain), lift(identity(1)))];
}

/** The controller with the most slack under these X and Y. It is only a candidate: they need not meet the conditions. */
export function* recoverController(task: Task, form: NormalForm, X: Matrix, Y: Matrix): Steps<Matrix | null> {
  const L = completedFactor(X, Y, task.order);
  if (!L) return null;
  const plant = augment(form.plant, task.order);
  const unknowns = new Unknowns();
  const [F, slack, gain] = [unknowns.matrix(plant.B.cols, plant.C.rows), unknowns.scalar(), unknowns.scalar()];
  const program = sdpProgram(unknowns.count, {
    minimize: minus(scaledBy(GAIN_WEIGHT, gain), slack),
    blocks: [loopInequality(plant, form.decay, L, F, slack), normAtMost(F, gain), ...withinMaxGain(task, form, F)],
    nonnegative: [minus(identity(1, GAIN_BOUND), gain), minus(identity(1), slack)],
  });
  const result = yield* inner(solveSdp(program, ACCURACY));
  if (result.status === 'infeasible') return null;
  return actualGain(toCallerUnits(form, valueAt(F, result.x)), augment(task.problem.plant, task.order).D);
}
