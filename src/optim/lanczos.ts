/**
 * The largest eigenpairs of a symmetric operator, by block Lanczos with full reorthogonalisation and thick restarts
 * (Wu and Simon, 2000). For the smallest, negate the operator.
 */
import { scaleColumns, subtract } from '../linalg/arithmetic.js';
import { type Matrix, column, columnRange, selectColumns, zeros } from '../linalg/matrix.js';
import { gemm, multiply, multiplyTN } from '../linalg/products.js';
import { orthonormalize } from '../linalg/qr.js';
import { type SymmetricEigen, symmetricEigen } from '../linalg/symmetric-eigen.js';
import { maxAbs, norm, range } from '../linalg/vector.js';
import { HEARTBEAT, type Steps } from './steps.js';

export interface LanczosSettings {
  /** Stop when each |A v - value v| is at most this share of the largest modulus among the Ritz values. */
  tolerance: number;
  /** Products with a block. */
  maxIterations: number;
}

/** Orthonormal columns that extend the orthonormal `basis` towards `block`. Twice is enough (Kahan). */
function extension(basis: Matrix, block: Matrix): Matrix {
  for (let pass = 0; pass < 2; pass++)
    block = orthonormalize(gemm('NN', -1, basis, multiplyTN(basis, block), 1, block));
  return block;
}

/** Finds as many pairs as `start` has columns: random ones, or the vectors of a nearby operator. */
export function* lanczos(
  apply: (block: Matrix) => Matrix,
  start: Matrix,
  { tolerance, maxIterations }: LanczosSettings,
): Steps<SymmetricEigen & { converged: boolean }> {
  const { rows: n, cols: count } = start;
  const capacity = Math.min(n, Math.max(4 * count, 24));
  const [basis, image] = [zeros(n, capacity), zeros(n, capacity)];
  let block = orthonormalize(start);
  for (let iteration = 1, used = 0; ; iteration++) {
    basis.data.set(block.data, used * n);
    image.data.set(apply(block).data, used * n);
    used += block.cols;
    const [Q, AQ] = [columnRange(basis, 0, used), columnRange(image, 0, used)];
    const ritz = symmetricEigen(multiplyTN(Q, AQ));
    const wanted = columnRange(ritz.vectors, 0, count);
    const [values, vectors] = [ritz.values.slice(0, count), multiply(Q, wanted)];
    const residuals = subtract(multiply(AQ, wanted), scaleColumns(vectors, values));
    const open = range(count).filter((k) => norm(column(residuals, k)) > tolerance * maxAbs(ritz.values));
    const converged = open.length === 0 || used === n;
    if (converged || iteration >= maxIterations) return { values, vectors, converged };
    if (capacity < n && used + open.length > capacity) {
      used = capacity >> 1;
      const kept = columnRange(ritz.vectors, 0, used);
      basis.data.set(multiply(Q, kept).data);
      image.data.set(multiply(AQ, kept).data);
    }
    block = extension(columnRange(basis, 0, used), selectColumns(residuals, open.slice(0, capacity - used)));
    yield HEARTBEAT;
  }
}
