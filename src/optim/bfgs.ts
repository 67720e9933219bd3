/**
 * BFGS with a dense inverse Hessian and a weak Wolfe line search. It also minimises functions that are not smooth at
 * their minimisers (Lewis and Overton, 2013): the inverse Hessian grows singular across the kinks.
 */
import { type Matrix, fromColumns, identity } from '../linalg/matrix.js';
import { gemm, matVec } from '../linalg/products.js';
import { combine, dot, norm, scale } from '../linalg/vector.js';
import { type Evaluated, type Objective, evaluate, weakWolfe } from './line-search.js';
import type { Steps } from './steps.js';

export interface BfgsSettings {
  maxIterations: number;
  /** Stop when f is at most this. */
  target?: number;
  /** Stop when `patience` iterations together lower f by at most this. */
  valueTolerance: number;
  patience: number;
  /** From an earlier run on a similar function. It is updated in place. */
  inverseHessian?: Matrix;
}

export interface BfgsResult extends Evaluated {
  /** `stalled`: no step lowers f, which is how a run ends at a kink. */
  stop: 'target' | 'value' | 'stalled' | 'iterations';
  inverseHessian?: Matrix;
}

/** H = (I - s y' / s'y) H (I - y s' / s'y) + s s' / s'y, in place. Without positive curvature H stays as it is. */
function update(H: Matrix | undefined, s: Float64Array, y: Float64Array, firstStep: number): Matrix | undefined {
  const sy = dot(s, y);
  if (!(sy > 0)) return H;
  // Across a kink the usual scale s'y / y'y is tiny, and would stunt the steps along it too.
  H ??= identity(s.length, Math.max(sy / dot(y, y), firstStep));
  const Hy = matVec(H, y);
  const w = combine((1 + dot(y, Hy) / sy) / (2 * sy), s, -1 / sy, Hy);
  return gemm('NT', 1, fromColumns([s, w]), fromColumns([w, s]), 1, H);
}

/** Each step offers its iterate, which stays valid. */
export function* bfgs(f: Objective, start: Float64Array, settings: BfgsSettings): Steps<BfgsResult, Float64Array> {
  const { maxIterations, target = -Infinity, valueTolerance, patience } = settings;
  let H = settings.inverseHessian;
  let current = evaluate(f, start);
  const values: number[] = [];
  const end = (stop: BfgsResult['stop']): BfgsResult => ({ ...current, stop, inverseHessian: H });
  for (let iteration = 0; ; iteration++) {
    const { x, value, gradient } = current;
    values.push(value);
    if (value <= target) return end('target');
    if (iteration >= patience && values[iteration - patience] - value <= valueTolerance) return end('value');
    if (iteration >= maxIterations) return end('iterations');
    const firstStep = (0.1 * (norm(x) || 1)) / norm(gradient);
    const direction = H ? scale(-1, matVec(H, gradient)) : scale(-firstStep, gradient);
    const next = Number.isFinite(value) ? yield* weakWolfe(f, current, direction, { curvature: 0.5 }) : null;
    if (!next) return end('stalled');
    H = update(H, combine(1, next.x, -1, x), combine(1, next.gradient, -1, gradient), firstStep);
    current = next;
    yield { objective: next.value, point: () => next.x };
  }
}
