/** The tangent space of the matrices of one rank, at X = U diag(s) V'. */
import { scaleColumns } from '../../linalg/arithmetic.js';
import { type Factors, factorSvd } from '../../linalg/low-rank.js';
import { blockMatrix, reshape } from '../../linalg/matrix.js';
import { gemm, multiplyTN } from '../../linalg/products.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { axpy, concatenate, scale } from '../../linalg/vector.js';
import type { Measurement } from './measurement.js';

/** A tangent vector holds `left` and then `right`, for the matrix left V' + U right' with `right` orthogonal to V. */
export function tangentMatrix({ U, V }: Svd, tangent: Float64Array): Factors {
  const left = reshape(tangent.subarray(0, U.data.length), U.rows, U.cols);
  const right = reshape(tangent.subarray(U.data.length), V.rows, V.cols);
  return { L: blockMatrix([[left, U]]), R: blockMatrix([[V, right]]) };
}

/** The projection of A*(y) on the tangent space. */
export function tangentPart(A: Measurement, { U, V }: Svd, y: Float64Array): Float64Array {
  const G = A.adjoint(y);
  const left = G.times(V);
  return concatenate([left.data, gemm('NN', -1, V, multiplyTN(left, U), 1, G.transposeTimes(U)).data]);
}

/** The nearest matrix of the rank of X to X + step * tangent. */
export function retract(X: Svd, tangent: Float64Array, step: number): Svd {
  const moved = scale(step, tangent);
  axpy(1, scaleColumns(X.U, X.s).data, moved.subarray(0, X.U.data.length));
  return truncate(factorSvd(tangentMatrix(X, moved)), X.s.length);
}
