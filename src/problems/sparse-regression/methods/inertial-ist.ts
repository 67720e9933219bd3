/** Johnstone (2014), Algorithm 5: min loss + weight |x|_1 by x+ = soft(x - tau grad + beta (x - previous), tau weight). */
import { z } from 'zod';
import { estimateNorm } from '../../../linalg/operator.js';
import { supportOf } from '../../../linalg/selection.js';
import { symmetricEigenvalues } from '../../../linalg/symmetric-eigen.js';
import { axpy, combine } from '../../../linalg/vector.js';
import { type Splitting, inertialSplitting } from '../../../optim/inertial.js';
import { type Steps, mapSteps, within } from '../../../optim/steps.js';
import { LEAST_OBJECTIVE } from '../measures.js';
import { unlessGoal } from '../refusals.js';
import { type Found, type RegressionMethod, type Setting, runLevels } from '../run.js';
import type { Scaled, Scored } from '../scaling.js';
import { informedStart } from '../starts.js';

const options = z.strictObject({
  momentum: z
    .number()
    .min(0)
    .max(0.999)
    .optional()
    .describe('beta; 0 is plain thresholding. By default it is estimated from the support as the run goes on.'),
  step: z.number().positive().lt(2).default(1.99).describe('tau, in units of 1 / L.'),
});

/** L, with a margin for the error of the power iteration. */
export function lipschitzConstant({ scaled, random }: Setting): number {
  return 1.02 * scaled.loss.curvature * estimateNorm(scaled.operator, random, 1e-3) ** 2 || 1;
}

/** x - step grad + momentum (x - previous). */
export function inertialPoint({ x, gradient }: Scored, previous: Scored, step: number, momentum: number): Float64Array {
  return axpy(-step, gradient, combine(1 + momentum, x, -momentum, previous.x));
}

/** Equation (2.71), from the extreme eigenvalues of the Hessian on the support. */
function bestMomentum(scaled: Scaled, point: Scored, lipschitz: number): number {
  const support = supportOf(point.x);
  if (support.length === 0) return 0.5;
  if (support.length >= Math.min(scaled.design.rows, 1000)) return 0.95;
  const values = symmetricEigenvalues(scaled.hessian(scaled.design.select(support), scaled.loss.weights?.(point.z)));
  const least = Math.max(values[values.length - 1], 1e-12);
  const root = Math.sqrt(values[0] / least);
  return Math.min(
    0.95,
    Math.max(((root - 1) / (root + 1)) ** 2, Math.max(0, 1 - Math.sqrt((2 * least) / lipschitz)) ** 2),
  );
}

/** The method at one weight, from any start. */
export function softThresholding(
  setting: Setting,
  { momentum: fixed, step }: z.output<typeof options> = options.parse({}),
): (level: number, start: Float64Array) => Steps<Found, Scored> {
  const { scaled, tolerance } = setting;
  const lipschitz = lipschitzConstant(setting);
  return function* (level, start) {
    const [penalty, hasGap] = [scaled.penaltyAt(level), scaled.measures.hasGap(level)];
    const splitting: Splitting<Scored> = {
      lipschitz,
      advance: (point, previous, length, momentum) =>
        scaled.score(penalty.prox(inertialPoint(point, previous, length, momentum), length)),
      objective: ({ x, value }) => value + penalty.value(x),
      residual: (point) => scaled.residual(point, penalty, hasGap),
    };
    let latest = scaled.score(informedStart(scaled, start));
    // The momentum is estimated anew after 20, 60, 180, ... iterations.
    for (let span = fixed === undefined ? 20 : Infinity, momentum = fixed ?? 0.6; ; span *= 3) {
      const run = inertialSplitting(splitting, latest, { step, momentum, tolerance: tolerance / 2, patience: 1000 });
      const result = yield* within(
        span,
        mapSteps(run, (taken) => ((latest = taken.point?.() ?? latest), taken)),
      );
      if (result) {
        const gap = splitting.residual(result.x, result.x) * Math.max(splitting.objective(result.x), LEAST_OBJECTIVE);
        return { x: result.x.x, proved: scaled.loss.convex, gap: hasGap ? gap : undefined };
      }
      momentum = bestMomentum(scaled, latest, lipschitz);
    }
  };
}

export const inertialIst: RegressionMethod<z.output<typeof options>> = {
  name: 'inertial-ist',
  summary: 'Soft thresholding with heavy-ball momentum, over any set.',
  reference: 'Johnstone, 2014',
  options,
  refuses: (problem) => unlessGoal(problem, 'l1'),
  run: (problem, context) => runLevels(problem, context, (setting) => softThresholding(setting, context.options)),
};
