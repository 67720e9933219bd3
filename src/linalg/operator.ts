/** A linear map known only by its products, so that one method serves dense, sparse and structured data. */
import type { Random } from './random.js';
import { type AnyMatrix, times, transposeTimes } from './sparse.js';
import { norm, scale } from './vector.js';

export interface LinearOperator {
  readonly rows: number;
  readonly cols: number;
  /** A x, written to `out` if given. */
  apply(x: Float64Array, out?: Float64Array): Float64Array;
  /** A' y, written to `out` if given. */
  adjoint(y: Float64Array, out?: Float64Array): Float64Array;
}

export function matrixOperator(A: AnyMatrix): LinearOperator {
  return {
    rows: A.rows,
    cols: A.cols,
    apply: (x, out) => times(A, x, out),
    adjoint: (y, out) => transposeTimes(A, y, out),
  };
}

/** The largest singular value by power iteration. It errs low, so a step size needs a margin of a few percent. */
export function estimateNorm(A: LinearOperator, random: Random, tolerance: number = 1e-5): number {
  let x = random.normalVector(A.cols);
  let estimate = 0;
  for (let iteration = 0; iteration < 300; iteration++) {
    const y = A.apply(scale(1 / norm(x), x, x));
    const previous = estimate;
    estimate = norm(y);
    if (!(estimate - previous > tolerance * estimate)) break;
    x = A.adjoint(scale(1 / estimate, y, y), x);
  }
  return estimate;
}
