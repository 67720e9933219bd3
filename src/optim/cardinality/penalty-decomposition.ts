/**
 * Penalty decomposition (Lu and Zhang, 2013, Section 4). A dense x and a sparse y are tied by (rho / 2) |x - y|^2;
 * block coordinate descent minimises the sum q(x, y), and rho grows until the two agree.
 */
import { z } from 'zod';
import type { Random } from '../../linalg/random.js';
import { supportOf } from '../../linalg/selection.js';
import { axpy, combine, dot, maxAbs, norm, scale } from '../../linalg/vector.js';
import type { LinearConstraint } from '../convex-qp.js';
import { lbfgs } from '../lbfgs.js';
import type { Objective } from '../line-search.js';
import { projectSparse } from '../projections/sets.js';
import { penalised } from '../quadratic/program.js';
import { HEARTBEAT, type Steps, inner, mapSteps } from '../steps.js';
import { grow } from './local-search.js';
import { type Fit, type SmoothModel, isBetter, isUnbeatable, offering } from './model.js';

export interface Decomposition {
  /** The x that minimises q(., y), and q there. `x` is the one before. */
  xStep(y: Float64Array, rho: number, x: Float64Array): Steps<{ x: Float64Array; value: number }>;
  /** The sparse y that minimises q(x, .). */
  yStep(x: Float64Array, rho: number): Float64Array;
  /** A feasible point and its objective, to which y returns should q climb above it. */
  feasible?: { y: Float64Array; value: number };
}

export interface DecompositionSettings {
  rho: number;
  growth: number;
  /** Sweeps at one rho end when x and y, or else q, change by less than `innerTolerance` of their size. */
  innerTest: 'change' | 'value';
  innerTolerance: number;
  /** The method ends at |x - y|_inf <= gapTolerance. */
  gapTolerance: number;
}

/** The parameters as a request gives them; each problem has its own defaults. */
export const decompositionOptions = z.strictObject({
  rho: z
    .number()
    .min(1e-8)
    .max(1e8)
    .optional()
    .describe('The first penalty, on data scaled to order 1. The default depends on the problem.'),
  growth: z
    .number()
    .min(1.1)
    .max(1000)
    .optional()
    .describe('The factor by which the penalty grows: sqrt(10), or 10 for `exact`.'),
  innerTolerance: z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe('The relative change at which sweeps at one penalty end. The default depends on the problem.'),
  gapTolerance: z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe(
      'The gap between the dense and the sparse point at which the method ends. The default depends on the problem.',
    ),
});

export const restartedDecompositionOptions = decompositionOptions.extend({
  restarts: z
    .int()
    .min(0)
    .max(1000)
    .optional()
    .describe('Random starts after the first, under a limit on nonzeros: 9 by default, and none on a large problem.'),
});

const MOST_SWEEPS = 2000;
const LARGEST_PENALTY = 1e30;

function relativeChange(next: Float64Array, last: Float64Array): number {
  return maxAbs(combine(1, next, -1, last)) / Math.max(maxAbs(next), 1);
}

/** Returns the sparse point, which is only nearly optimal on its support. One counted step per value of rho. */
export function* penaltyDecomposition(
  { xStep, yStep, feasible }: Decomposition,
  start: Float64Array,
  { rho, growth, innerTest, innerTolerance, gapTolerance }: DecompositionSettings,
): Steps<Float64Array, Float64Array> {
  let y = start;
  let dense = yield* xStep(y, rho, y);
  const ceiling = Math.max(feasible?.value ?? Infinity, dense.value);
  for (;;) {
    for (let sweep = 0, change = Infinity; sweep < MOST_SWEEPS && change > innerTolerance; sweep++) {
      const [last, lastY] = [dense, y];
      y = yStep(dense.x, rho);
      dense = yield* xStep(y, rho, dense.x);
      change =
        innerTest === 'value'
          ? Math.abs(dense.value - last.value) / Math.max(Math.abs(last.value), 1e-6)
          : Math.max(relativeChange(dense.x, last.x), relativeChange(y, lastY));
      if (!(maxAbs(y) < 1e30)) return lastY;
      yield HEARTBEAT;
    }
    const [sparse, gap] = [y, maxAbs(combine(1, dense.x, -1, y))];
    yield { residual: gap, point: () => sparse };
    if (gap <= gapTolerance || rho > LARGEST_PENALTY) return y;
    rho *= growth;
    dense = yield* xStep(y, rho, dense.x);
    if (feasible && dense.value > ceiling) dense = yield* xStep((y = feasible.y), rho, dense.x);
  }
}

/** The x-step for a smooth f, with the linear constraints penalised at the same rho. */
export function smoothStep(f: Objective, constraints: readonly LinearConstraint[] = []): Decomposition['xStep'] {
  return (y, rho, from) => {
    const constrained = penalised(f, constraints, rho);
    const q: Objective = (x, gradient) => {
      const value = constrained(x, gradient);
      const gap = combine(1, x, -1, y);
      axpy(rho, gap, gradient);
      return value + 0.5 * rho * dot(gap, gap);
    };
    return inner(lbfgs(q, from, { gradientTolerance: 1e-4 * Math.min(1, 10 * rho), maxIterations: 100 }));
  };
}

/** The method for at most `count` nonzeros: from `start`, then from random points, each end refitted on its support. */
export function* decomposeWithRestarts<F extends Fit>(
  model: SmoothModel<F> & { constraints?: readonly LinearConstraint[] },
  start: F,
  count: number,
  settings: DecompositionSettings & { restarts: number; random: Random },
): Steps<F, F> {
  const problem: Decomposition = {
    xStep: smoothStep(model.objective, model.constraints),
    yStep: (x) => projectSparse(model.set, x, count),
    feasible: start.violation === 0 ? { y: start.x, value: start.value } : undefined,
  };
  let best = start;
  for (let run = 0; run <= settings.restarts && !isUnbeatable(model, best); run++) {
    const drawn = settings.random.normalVector(model.size);
    const from = run === 0 ? start.x : problem.yStep(scale(2 / norm(drawn), drawn), settings.rho);
    const y = yield* mapSteps(penaltyDecomposition(problem, from, settings), (step) => ({ ...step, point: undefined }));
    // The set may hold some entries of y at 0; their places are filled again.
    const fit = yield* inner(grow(model, yield* model.refit(supportOf(y), { x: y }), count));
    if (isBetter(fit, best)) best = fit;
    yield offering(best);
  }
  return best;
}
