/**
 * The projection on a rank bound within an affine set of matrices, by the ADMM of Nagahara, Iwai and Sebe (2022).
 * The set is not convex, so the result is only as near as the iteration gets.
 */
import { type Matrix, reshape, selectColumns } from '../../linalg/matrix.js';
import { matTVec, matVec } from '../../linalg/products.js';
import { fromEigenpairs, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, combine, distance, gather, norm, range } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps } from '../steps.js';

/** Symmetric blocks, with their entries one after another: J(z) = offset + Q z, where Q'Q = I and Q'offset = 0. */
export interface BlockFamily {
  offset: Float64Array;
  Q: Matrix;
  blocks: { order: number; maxRank: number }[];
}

export interface AdmmSettings {
  rho: number;
  admmIterations: number;
}

/** Keeps the eigenvalues of largest modulus. Of two that tie, the positive one leads towards the semidefinite cone. */
function truncated(S: Matrix, rank: number): Matrix {
  const { values, vectors } = symmetricEigen(S);
  const weights = values.map((value) => Math.abs(value) + 1e-9 * value);
  const kept = range(values.length)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, rank);
  return fromEigenpairs(gather(values, kept), selectColumns(vectors, kept));
}

/** In place. */
function truncateBlocks({ blocks }: BlockFamily, entries: Float64Array): Float64Array {
  let at = 0;
  for (const { order, maxRank } of blocks) {
    const block = entries.subarray(at, (at += order * order));
    if (maxRank < order) block.set(truncated(reshape(block, order, order), maxRank).data);
  }
  return entries;
}

/** The z nearest `target` at which the blocks have their ranks. It ends early once both residuals are below `accuracy`. */
export function* projectOnRanks(
  family: BlockFamily,
  target: Float64Array,
  { rho, admmIterations }: AdmmSettings,
  accuracy: number,
): Steps<Float64Array> {
  const { offset, Q, blocks } = family;
  if (blocks.every(({ order, maxRank }) => maxRank >= order)) return target;
  const share = 1 / (1 + rho / 2);
  const [T, W, J, S] = range(4).map(() => new Float64Array(offset.length));
  let z = target;
  for (let iteration = 0; iteration < admmIterations; iteration++) {
    const previous = z;
    // z minimises |z - target|^2 + rho/2 |J(z) - T - W|^2
    z = combine(share, target, 1 - share, matTVec(Q, combine(1, T, 1, W, S)));
    axpy(1, offset, matVec(Q, z, J));
    truncateBlocks(family, combine(1, J, -1, W, T));
    const gap = combine(1, T, -1, J, S);
    axpy(1, gap, W);
    if (norm(gap) <= accuracy && distance(z, previous) <= Math.max(accuracy, 1e-4 * distance(z, target)) * share) break;
    yield HEARTBEAT;
  }
  return z;
}
