/**
 * The leading singular triplets of an operator, by a thick-restarted block Krylov method that starts from an earlier
 * answer. It never forms A'A, so small singular values keep their accuracy relative to the largest.
 */
import { type BlockOperator, toMatrix } from '../linalg/block-operator.js';
import {
  type Matrix,
  blockMatrix,
  clone,
  column,
  columnRange,
  diagonalMatrix,
  selectColumns,
  submatrix,
  zeros,
} from '../linalg/matrix.js';
import { gemm, multiply, multiplyTN } from '../linalg/products.js';
import { orthonormalize } from '../linalg/qr.js';
import type { Random } from '../linalg/random.js';
import { type Svd, svd, truncate } from '../linalg/svd.js';
import { axpy, maxAbs, norm, range } from '../linalg/vector.js';
import { HEARTBEAT, type Steps } from './steps.js';

export interface PartialSvdSettings {
  random: Random;
  /** Right vectors to start from, in any number: the V of the last call, on a matrix that has changed little. */
  start?: Matrix;
  /** A triplet has converged when |A v - s u| is at most this share of the largest singular value. 1e-8 by default. */
  tolerance?: number;
  /** A triplet that is seen to lie below this level need not converge. */
  floor?: number;
  /** A pass is a product with A and one with A'. At this many, 100 by default, the triplets are returned as they are. */
  maxPasses?: number;
}

/** Columns beyond those asked for, which speed up the last of them. */
const SPARE = 2;

/** Orthonormal columns, orthogonal to those of Q, that with them span `directions`. */
function extension(Q: Matrix, directions: Matrix): Matrix {
  const fresh = orthonormalize(gemm('NN', -1, Q, multiplyTN(Q, directions), 1, clone(directions)));
  const overlap = multiplyTN(Q, fresh);
  // A second Gram-Schmidt pass is enough unless the directions lay almost in the span of Q.
  if (maxAbs(overlap.data) < 1e-8) return gemm('NN', -1, Q, overlap, 1, fresh);
  return columnRange(orthonormalize(blockMatrix([[Q, fresh]])), Q.cols);
}

/** [Q fresh] Y. */
function rotate(Q: Matrix, fresh: Matrix, Y: Matrix): Matrix {
  const top = multiply(Q, submatrix(Y, 0, 0, Q.cols, Y.cols));
  return gemm('NN', 1, fresh, submatrix(Y, Q.cols, 0, fresh.cols, Y.cols), 1, top);
}

/** The leading `kept` Ritz triplets of the span of U and `directions`. */
function enlarge(A: BlockOperator, { U, s, V }: Svd, directions: Matrix, kept: number): Svd {
  const left = extension(U, directions);
  const W = A.transposeTimes(left);
  const right = extension(V, W);
  // [U left]' A = core [V right]'.
  const core = blockMatrix([
    [diagonalMatrix(s), zeros(s.length, right.cols)],
    [multiplyTN(W, V), multiplyTN(W, right)],
  ]);
  const small = truncate(svd(core), kept);
  return { U: rotate(U, left, small.U), s: small.s, V: rotate(V, right, small.V) };
}

/** The `count` largest triplets, or all if there are fewer. Their values err low. */
export function* partialSvd(A: BlockOperator, count: number, settings: PartialSvdSettings): Steps<Svd> {
  const { random, start = random.normalMatrix(A.cols, 0), tolerance = 1e-8, floor = 0, maxPasses = 100 } = settings;
  const block = count + SPARE;
  if (Math.min(A.rows, A.cols) <= 3 * block + 12) return truncate(svd(toMatrix(A)), count);

  // At least one column is random, so that a direction which the start lacks can still enter.
  const known = columnRange(start, 0, Math.min(start.cols, block - 1));
  const Q = orthonormalize(A.times(blockMatrix([[known, random.normalMatrix(A.cols, block - known.cols)]])));
  // The triplets of Q Q'A. They meet A'u = s v exactly, and so will their successors.
  const first = svd(A.transposeTimes(Q));
  let ritz: Svd = { U: multiply(Q, first.V), s: first.s, V: first.U };
  for (let pass = 1; pass < maxPasses; pass++) {
    yield HEARTBEAT;
    const { U, s, V } = truncate(ritz, block);
    const residuals = A.times(V);
    s.forEach((value, i) => axpy(-value, column(U, i), column(residuals, i)));
    const open = range(block).filter((i) => {
      const error = norm(column(residuals, i));
      // A value that grew from a random column says little until it has had a second pass.
      const isBelowFloor = s[i] + error < floor && (pass > 1 || i < known.cols);
      return error > tolerance * s[0] && !isBelowFloor;
    });
    if (!open.some((i) => i < count)) break;
    ritz = enlarge(A, ritz, selectColumns(residuals, open), 2 * block);
  }
  return truncate(ritz, count);
}

/** The largest singular value. It errs low, by about the square of `tolerance` where there is a gap below it. */
export function* largestSingularValue(A: BlockOperator, random: Random, tolerance: number = 1e-3): Steps<number> {
  return (yield* partialSvd(A, 1, { random, tolerance })).s[0];
}
