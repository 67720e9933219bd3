/** Preconditioned conjugate gradients (Hestenes and Stiefel, 1952) for A x = b, A symmetric positive semidefinite. */
import { axpy, combine, dot, norm } from '../linalg/vector.js';
import type { Steps } from './steps.js';

/** Writes the image of `x` to `out`. */
export type LinearMap = (x: Float64Array, out: Float64Array) => unknown;

export interface CgSettings {
  /** Stop at |A x - b| <= tolerance |b|. */
  tolerance: number;
  maxIterations: number;
  start?: Float64Array;
  /** Applies an approximation of inv(A). */
  precondition?: LinearMap;
}

export interface CgResult {
  x: Float64Array;
  iterations: number;
  /** False at the iteration cap, and at a direction of no positive curvature. */
  converged: boolean;
}

/** Its steps are inner ones, so a method may `yield*` it as it is. */
export function* conjugateGradient(apply: LinearMap, b: Float64Array, settings: CgSettings): Steps<CgResult> {
  const { tolerance, maxIterations, start, precondition } = settings;
  const target = tolerance * norm(b);
  const x = start?.slice() ?? new Float64Array(b.length);
  const image = new Float64Array(b.length);
  if (start) apply(x, image);
  const residual = combine(1, b, -1, image);
  const preconditioned = precondition ? new Float64Array(b.length) : residual;
  const direction = new Float64Array(b.length);
  for (let iterations = 0, previous = Infinity; ; iterations++) {
    const converged = norm(residual) <= target;
    if (converged || iterations >= maxIterations) return { x, iterations, converged };
    precondition?.(residual, preconditioned);
    const rho = dot(residual, preconditioned);
    combine(1, preconditioned, rho / previous, direction, direction);
    apply(direction, image);
    const curvature = dot(direction, image);
    if (!(curvature > 0 && rho > 0)) return { x, iterations, converged: false };
    axpy(rho / curvature, direction, x);
    axpy(-rho / curvature, image, residual);
    previous = rho;
    yield { inner: true };
  }
}
