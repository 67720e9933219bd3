/** The least change to a matrix that cancels a residual r is A*(y), where A A*(y) = r. */
import { shiftDiagonal } from '../../linalg/arithmetic.js';
import { toMatrix } from '../../linalg/block-operator.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { column, zeros } from '../../linalg/matrix.js';
import type { Random } from '../../linalg/random.js';
import { distance, norm, scatter } from '../../linalg/vector.js';
import { conjugateGradient } from '../../optim/conjugate-gradient.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import type { Measurement } from './measurement.js';

/** Takes r to y. */
export type LeastNorm = (residual: Float64Array) => Steps<Float64Array>;

/** Up to this many measurements, A A* is formed and factored once. */
const MOST_FACTORED = 2500;

export function* leastNormSolver(A: Measurement, random: Random): Steps<LeastNorm> {
  const square = (y: Float64Array): Float64Array => A.measureDense(toMatrix(A.adjoint(y)));
  const isOrthonormal = (probe: Float64Array): boolean => distance(square(probe), probe) <= 1e-12 * norm(probe);
  const direct = (solve: (residual: Float64Array) => Float64Array): LeastNorm =>
    function* (residual) {
      yield HEARTBEAT;
      return solve(residual);
    };
  if (A.pattern || isOrthonormal(random.normalVector(A.count))) return direct((residual) => residual);

  if (A.count <= MOST_FACTORED) {
    const G = zeros(A.count);
    for (let k = 0; k < A.count; k++) {
      column(G, k).set(square(scatter(Float64Array.of(1), [k], A.count)));
      yield HEARTBEAT;
    }
    // The shift lets measurements repeat or depend on each other.
    const L = cholesky(shiftDiagonal(G, 1e-11 * A.norm() ** 2), G);
    if (L) return direct((residual) => solveCholeskyVector(L, residual));
  }
  let start: Float64Array | undefined;
  return function* (residual) {
    const settings = { tolerance: 1e-4, maxIterations: 200, start };
    start = (yield* conjugateGradient((y, out) => out.set(square(y)), residual, settings)).x;
    return start;
  };
}
