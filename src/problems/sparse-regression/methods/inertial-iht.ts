/**
 * Johnstone (2014), Algorithms 6 and 7, for at most s nonzeros or a price on each. With H the hard thresholding:
 * I-IHT is x+ = H(x - tau grad + beta (x - previous)), and PI-IHT is p+ = beta p - tau grad, x+ = H(x + p+).
 */
import { z } from 'zod';
import { combine, distance, norm } from '../../../linalg/vector.js';
import { type Splitting, inertialSplitting } from '../../../optim/inertial.js';
import { projectSparse } from '../../../optim/projections/sets.js';
import type { Steps } from '../../../optim/steps.js';
import { Descent } from '../descent/descent.js';
import { unlessGoal } from '../refusals.js';
import { type RegressionMethod, type Setting, runLevels } from '../run.js';
import type { Scaled, Scored } from '../scaling.js';
import { informedStart } from '../starts.js';
import { inertialPoint, lipschitzConstant } from './inertial-ist.js';

export interface Thresholding {
  /** PI-IHT, whose velocity is never thresholded: what piles up off the support breaks out of local minima. */
  isProjected: boolean;
  lipschitz: number;
  step: number;
  momentum: number;
  maxIterations: number;
}

type Point = Scored & { velocity?: Float64Array };

/** The refit that follows supplies the last digits, so the iteration need only settle the support. */
const SETTLED = 1e-6;

/** `level` is a count of nonzeros, or with `isPriced` a weight. Returns the best iterate. */
export function* hardThresholding(
  scaled: Scaled,
  level: number,
  isPriced: boolean,
  start: Float64Array,
  settings: Thresholding,
): Steps<Scored, Scored> {
  const penalty = scaled.penaltyAt(isPriced ? level : 0);
  const threshold = (v: Float64Array, step: number): Scored =>
    scaled.score(isPriced ? penalty.prox(v, step) : projectSparse(scaled.set, v, level));
  const splitting: Splitting<Point> = {
    lipschitz: settings.lipschitz,
    advance(point, previous, step, momentum) {
      if (!settings.isProjected) return threshold(inertialPoint(point, previous, step, momentum), step);
      const velocity = combine(point.velocity ? momentum : 0, point.velocity ?? point.x, -step, point.gradient);
      return { ...threshold(combine(1, point.x, 1, velocity), step), velocity };
    },
    objective: ({ x, value }) => value + penalty.value(x),
    // The velocity may still be building up while x stands still.
    residual: (point, previous) =>
      (distance(point.x, previous.x) +
        (point.velocity ? distance(point.velocity, previous.velocity ?? previous.x) : 0)) /
      Math.max(1, norm(point.x)),
  };
  const first = scaled.score(informedStart(scaled, start, isPriced ? undefined : level));
  return (yield* inertialSplitting(splitting, first, { ...settings, tolerance: SETTLED })).best;
}

function thresholdingMethod(
  name: string,
  summary: string,
  isProjected: boolean,
): RegressionMethod<Pick<Thresholding, 'step' | 'momentum'>> {
  return {
    name,
    summary,
    reference: 'Johnstone, 2014',
    options: z.strictObject({
      momentum: z
        .number()
        .min(0)
        .max(0.999)
        .default(isProjected ? 0.9 : 0.3)
        .describe('beta; 0 is plain hard thresholding.'),
      step: z.number().positive().max(2).default(1).describe('tau, in units of 1 / L.'),
    }),
    refuses: (problem) => unlessGoal(problem, 'subset', 'l0', 'lq'),
    run: (problem, context) =>
      runLevels(problem, context, (setting: Setting) => {
        const { scaled, tolerance } = setting;
        const settings = {
          ...context.options,
          isProjected,
          lipschitz: lipschitzConstant(setting),
          maxIterations: 10_000,
        };
        const isPriced = problem.goal.type !== 'subset';
        return function* (level, start) {
          const { x } = yield* hardThresholding(scaled, level, isPriced, start, settings);
          return isPriced ? yield* new Descent(scaled, tolerance).onSupport(level, x) : { x };
        };
      }),
  };
}

export const inertialIht = thresholdingMethod('inertial-iht', 'Hard thresholding with heavy-ball momentum.', false);
export const projectedIht = thresholdingMethod(
  'projected-iht',
  'Hard thresholding with a dense velocity, which escapes many local minima.',
  true,
);
