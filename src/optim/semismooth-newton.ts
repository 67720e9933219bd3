/**
 * Semismooth Newton-CG (Qi and Sun, 2006; Zhao, Sun and Toh, 2010) for a convex function whose gradient is
 * semismooth, such as the dual of a projection or of a proximal step.
 */
import { shiftDiagonal } from '../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../linalg/cholesky.js';
import { type Matrix, get, set } from '../linalg/matrix.js';
import { axpy, combine, dot, hadamard, norm, scale } from '../linalg/vector.js';
import { type CgResult, type LinearMap, conjugateGradient } from './conjugate-gradient.js';
import { HEARTBEAT, type Steps } from './steps.js';

/** An element of the generalised Hessian. */
export interface Curvature {
  apply: LinearMap;
  /** Its diagonal, or an estimate, as the preconditioner. */
  diagonal?: Float64Array;
  /** For when CG is too slow. */
  dense?: DenseCurvature;
}

export interface DenseCurvature {
  /** Of forming and factoring the matrix, in products with it. */
  cost: number;
  /** Its lower triangle. */
  build(): Steps<Matrix>;
}

/** The function at `x`. A caller adds to it whatever else the evaluation produced. */
export interface NewtonPoint {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
  /** Called only at points that are accepted. */
  curvature(): Curvature;
}

export interface NewtonSettings<Point> {
  done(point: Point, iteration: number): boolean;
  maxIterations: number;
  maxCgIterations?: number;
  /** The first t of the system (V + t min(1, |g|) I) d = -g. It falls after a full step and rises after a short one. */
  regularization?: number;
}

export interface NewtonResult<Point> {
  point: Point;
  iterations: number;
  /** `stalled`: no step helps, which near a minimum means that rounding error has been reached. */
  stop: 'done' | 'stalled' | 'iterations';
}

const ARMIJO = 1e-4;
const MAX_TRIALS = 25;
/** Steps in a row that may lower neither the value nor the gradient. */
const PATIENCE = 4;

/** A factorisation may cost this many times the most CG steps. */
const DENSE_WORTH = 10;

function iterate(
  { apply, diagonal }: Curvature,
  gradient: Float64Array,
  shift: number,
  maxIterations: number,
): Steps<CgResult> {
  const inverse = diagonal?.map((entry) => 1 / (Math.max(entry, 1e-14) + shift));
  const shifted: LinearMap = (h, out) => {
    apply(h, out);
    axpy(shift, h, out);
  };
  return conjugateGradient(shifted, scale(-1, gradient), {
    tolerance: Math.max(1e-5, Math.min(1e-2, norm(gradient))),
    maxIterations,
    precondition: inverse && ((r, out) => hadamard(inverse, r, out)),
  });
}

function* factorise(dense: DenseCurvature, gradient: Float64Array, shift: number): Steps<Float64Array | undefined> {
  const V = shiftDiagonal(yield* dense.build(), shift);
  // The shift alone may be lost in the rounding error of a singular V.
  for (let k = 0; k < V.rows; k++) set(V, k, k, (1 + 1e-13) * get(V, k, k));
  const L = cholesky(V, V);
  return L ? solveCholeskyVector(L, scale(-1, gradient)) : undefined;
}

/** Solves (V + shift I) d = -g by CG; from the first system on which that fails, by Cholesky where it is affordable. */
function directionFinder(maxCgIterations: number): (point: NewtonPoint, shift: number) => Steps<Float64Array> {
  let illConditioned = false;
  return function* (point, shift) {
    const { gradient } = point;
    const curvature = point.curvature();
    const { dense } = curvature;
    if (!dense || dense.cost > DENSE_WORTH * maxCgIterations)
      return (yield* iterate(curvature, gradient, shift, maxCgIterations)).x;
    if (!illConditioned) {
      const { x, converged } = yield* iterate(curvature, gradient, shift, Math.min(maxCgIterations, dense.cost));
      if (converged) return x;
      illConditioned = true;
    }
    return (
      (yield* factorise(dense, gradient, shift)) ?? (yield* iterate(curvature, gradient, shift, maxCgIterations)).x
    );
  };
}

/**
 * Armijo backtracking. Near the minimum the decrease is lost in the rounding error of the value, so a step is also
 * taken if the function still falls at its end, or if the gradient is well below `leastGradient`.
 */
function* search<Point extends NewtonPoint>(
  evaluate: (x: Float64Array) => Point,
  from: Point,
  direction: Float64Array,
  leastGradient: number,
): Steps<{ point: Point; step: number } | null> {
  const slope = dot(from.gradient, direction);
  for (let trial = 0, step = 1; trial < MAX_TRIALS && slope < 0; trial++) {
    const point = evaluate(combine(1, from.x, step, direction));
    const change = point.value - from.value;
    const falls = change <= ARMIJO * step * slope || dot(point.gradient, direction) <= 0;
    if (falls || norm(point.gradient) <= 0.5 * leastGradient) return { point, step };
    // The minimum of the parabola through both values, kept within a tenth and a half of the step.
    step *= Math.min(0.5, Math.max(0.1, (-step * slope) / (2 * (change - step * slope)) || 0));
    yield HEARTBEAT;
  }
  return null;
}

/** `point` is the start, already evaluated. Each Newton step is a counted iteration and offers its point. */
export function* semismoothNewton<Point extends NewtonPoint>(
  evaluate: (x: Float64Array) => Point,
  point: Point,
  settings: NewtonSettings<Point>,
): Steps<NewtonResult<Point>, Point> {
  const { done, maxIterations, maxCgIterations = 200 } = settings;
  let { regularization = 1e-5 } = settings;
  let leastGradient = norm(point.gradient);
  let leastValue = point.value;
  const newtonDirection = directionFinder(maxCgIterations);
  for (let iterations = 0, idle = 0; ; iterations++) {
    if (done(point, iterations)) return { point, iterations, stop: 'done' };
    if (iterations >= maxIterations) return { point, iterations, stop: 'iterations' };
    const direction = yield* newtonDirection(point, regularization * Math.min(1, norm(point.gradient)));
    const next = idle < PATIENCE ? yield* search(evaluate, point, direction, leastGradient) : null;
    if (!next) return { point, iterations, stop: 'stalled' };
    point = next.point;
    regularization = next.step === 1 ? Math.max(1e-12, regularization / 5) : Math.min(1, regularization / next.step);
    const residual = norm(point.gradient);
    idle = residual < 0.9 * leastGradient || point.value < leastValue - 1e-14 * Math.abs(leastValue) ? 0 : idle + 1;
    leastGradient = Math.min(leastGradient, residual);
    leastValue = Math.min(leastValue, point.value);
    yield { residual, point: () => point };
  }
}
