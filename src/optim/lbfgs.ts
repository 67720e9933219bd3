/** Limited-memory BFGS (Liu and Nocedal, 1989) for a smooth function with no constraints. */
import { axpy, combine, dot, norm, scale } from '../linalg/vector.js';
import { type Evaluated, type Objective, evaluate, weakWolfe } from './line-search.js';
import type { Steps } from './steps.js';

/** The last few steps and gradient changes, which stand for the inverse Hessian. */
class CurvatureMemory {
  private readonly pairs: { s: Float64Array; y: Float64Array; sy: number }[] = [];

  constructor(private readonly capacity: number = 10) {}

  get isEmpty(): boolean {
    return this.pairs.length === 0;
  }

  clear(): void {
    this.pairs.length = 0;
  }

  /** Keeps the step `s` and the gradient change `y`, unless they show no positive curvature. */
  remember(s: Float64Array, y: Float64Array): void {
    const sy = dot(s, y);
    if (!(sy > 1e-12 * norm(s) * norm(y))) return;
    if (this.pairs.push({ s, y, sy }) > this.capacity) this.pairs.shift();
  }

  /** -H gradient, by the two-loop recursion. */
  direction(gradient: Float64Array): Float64Array {
    const d = scale(-1, gradient);
    const weights = this.pairs.toReversed().map(({ s, y, sy }) => {
      const weight = dot(s, d) / sy;
      axpy(-weight, y, d);
      return weight;
    });
    const newest = this.pairs.at(-1);
    if (newest) scale(newest.sy / dot(newest.y, newest.y), d, d);
    this.pairs.forEach(({ s, y, sy }, k) => axpy(weights[weights.length - 1 - k] - dot(y, d) / sy, s, d));
    return d;
  }
}

export interface LbfgsSettings {
  /** Stop when the gradient's norm is at most this. */
  gradientTolerance: number;
  /** Stop when `memory` iterations together lower f by less than this share of it. */
  valueTolerance?: number;
  maxIterations: number;
  memory?: number;
}

export interface LbfgsResult extends Evaluated {
  /** `stalled`: no step lowers f, which near a minimum means that rounding error has been reached. */
  stop: 'gradient' | 'value' | 'stalled' | 'iterations';
}

export function* lbfgs(f: Objective, start: Float64Array, settings: LbfgsSettings): Steps<LbfgsResult, Float64Array> {
  const { gradientTolerance, valueTolerance = 0, maxIterations, memory: capacity = 10 } = settings;
  const memory = new CurvatureMemory(capacity);
  const recent: number[] = [];
  let current = evaluate(f, start);
  for (let iteration = 0; ; iteration++) {
    const steepness = norm(current.gradient);
    if (steepness <= gradientTolerance) return { ...current, stop: 'gradient' };
    if (recent.push(current.value) > capacity) {
      const earlier = recent.shift() as number;
      if (earlier - current.value <= valueTolerance * Math.abs(current.value)) return { ...current, stop: 'value' };
    }
    if (iteration >= maxIterations) return { ...current, stop: 'iterations' };
    const step = memory.isEmpty ? (norm(current.x) || 1) / (10 * steepness) : 1;
    const next = yield* weakWolfe(f, current, memory.direction(current.gradient), { step });
    if (!next) {
      if (memory.isEmpty) return { ...current, stop: 'stalled' };
      memory.clear();
      continue;
    }
    memory.remember(combine(1, next.x, -1, current.x), combine(1, next.gradient, -1, current.gradient));
    current = next;
    yield { objective: next.value, residual: norm(next.gradient), point: () => next.x };
  }
}
