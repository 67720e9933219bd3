/**
 * The outer loop of the inexact linearised proximal algorithm (Tao, Liu and Pan, 2024, Algorithm 1) for
 * min Phi(x) = t1(F(x)) - t2(G(x)) + h(x), with t1, t2 and h convex, and F and G smooth. It ends at a stationary point.
 */
import type { Steps } from './steps.js';

export interface ModelStep<Point> {
  x: Point;
  /** Phi(x). */
  objective: number;
  /** The length of the step to x. */
  distance: number;
  /** Whether the model, with its proximal term, lies above t1(F(x)) - t2(G(x)) at x. */
  majorized: boolean;
}

/**
 * Linearises F, G and t2 at `x`, in the given iteration (from 1). The function returned minimises that convex model
 * plus (gamma / 2) |step|^2, as exactly as the iteration needs; it gives null if it finds nothing better than `x`.
 */
export type Linearization<Point> = (x: Point, iteration: number) => (gamma: number) => Steps<ModelStep<Point> | null>;

export interface IlpaSettings {
  /** Each iteration starts from this proximal weight, and doubles it until the model majorises. */
  gamma: number;
  /** Stop at a step no longer than this. */
  stepTolerance: number;
  /** Stop when ten iterations running have objectives within this share of each other. */
  stagnation?: number;
}

const WINDOW = 10;
/** A step at a larger multiple of the first gamma is lost in rounding. */
const LARGEST_GROWTH = 2 ** 50;

export function* ilpa<Point>(
  linearize: Linearization<Point>,
  start: Point,
  { gamma, stepTolerance, stagnation = 0 }: IlpaSettings,
): Steps<Point, Point> {
  const recent: number[] = [];
  for (let x = start, iteration = 1; ; iteration++) {
    const minimize = linearize(x, iteration);
    let step = yield* minimize(gamma);
    for (let growth = 2; step && !step.majorized; growth *= 2) {
      step = growth <= LARGEST_GROWTH ? yield* minimize(growth * gamma) : null;
    }
    if (!step) return x;
    const { x: next, objective, distance } = step;
    x = next;
    yield { objective, residual: distance, point: () => next };

    if (recent.push(objective) > WINDOW) recent.shift();
    const isFlat = recent.every((value) => Math.abs(value - objective) < stagnation * Math.max(1, Math.abs(objective)));
    if (distance <= stepTolerance || (recent.length === WINDOW && isFlat)) return x;
  }
}
