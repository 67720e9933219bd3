/**
 * Quasi-Newton penalty decomposition (Mousavi, Kimiaei, Babaie-Kafaki and Kungurtsev) for min f(x) over the points of a
 * set with few nonzeros. It decomposes the model Phi(x, y) = g'(x - z) + 0.5 (x - z)'H(x - z) + (rho / 2) |x - y|^2,
 * H diagonal. Unlike the paper, y is the full sparse projection of x, and each support is refitted before it is judged.
 */
import { z } from 'zod';
import type { Random } from '../../linalg/random.js';
import { supportOf } from '../../linalg/selection.js';
import { combine, distance, dot, hadamard, norm, scale, vectorOf } from '../../linalg/vector.js';
import { type Evaluated, evaluate } from '../line-search.js';
import { projectSparse } from '../projections/sets.js';
import { HEARTBEAT, type Steps, inner } from '../steps.js';
import { descend, grow } from './local-search.js';
import { type Fit, type SmoothModel, isBetter, isUnbeatable, offering } from './model.js';

export const pdQnOptions = z.strictObject({
  hessian: z
    .enum(['lm1', 'lm2', 'lm3', 'diagonal'])
    .default('lm1')
    .describe("Which of the paper's four diagonal Hessians to use."),
  memory: z.int().min(1).max(50).default(10).describe('How many past steps the Hessian is estimated from.'),
  rho: z.number().min(1e-8).max(1e8).default(0.01).describe('The first penalty, on data scaled to order 1.'),
  maxRho: z.number().min(1e-8).max(1e8).default(100).describe('The largest penalty.'),
  growth: z.number().min(1.01).max(100).default(1.15).describe('The factor by which the penalty grows.'),
});

type Options = z.output<typeof pdQnOptions>;

/** A past step and the change of the gradient over it. */
interface Secant {
  step: Float64Array;
  change: Float64Array;
}

/** Steps at the largest penalty that may pass with no gain. */
const PATIENCE = 20;

function diagonalHessian(secants: Secant[], variant: Options['hessian']): Float64Array {
  const latest = secants[secants.length - 1].step;
  return vectorOf(latest.length, (i) => {
    if (variant === 'diagonal') return (1 + latest[i] ** 2) ** -0.25;
    let moved = 0;
    let changed = 0;
    for (const { step, change } of secants) {
      moved = Math.max(moved, Math.abs(step[i]));
      changed = Math.max(changed, Math.abs(change[i]));
    }
    const ratio = changed / moved;
    const h = variant === 'lm1' ? ratio : variant === 'lm2' ? 1 / ratio : Math.max(ratio, 1 / ratio);
    return h > 0 && h < Infinity ? Math.min(Math.max(h, 1e-10), 1e10) : 1;
  });
}

/** Minimises Phi in x and y by turns, doubling H for as long as f exceeds its model at the result. */
function* modelStep(
  model: Pick<SmoothModel, 'set' | 'objective'>,
  count: number,
  {
    centre,
    y,
    h,
    rho,
    accuracy,
  }: { centre: Evaluated; y: Float64Array; h: Float64Array; rho: number; accuracy: number },
): Steps<{ centre: Evaluated; y: Float64Array; phi: number }> {
  for (let doublings = 0; ; doublings++, h = scale(2, h)) {
    let [x, sparse] = [centre.x, y];
    for (let sweep = 0, moved = Infinity; sweep < 50 && rho * moved > accuracy; sweep++) {
      const last = sparse;
      x = vectorOf(y.length, (i) => (h[i] * centre.x[i] + rho * last[i] - centre.gradient[i]) / (h[i] + rho));
      sparse = projectSparse(model.set, x, count);
      moved = distance(sparse, last);
    }
    const step = combine(1, x, -1, centre.x);
    const predicted = dot(centre.gradient, step) + 0.5 * dot(step, hadamard(h, step));
    const next = evaluate(model.objective, x);
    if (next.value <= centre.value + predicted + 1e-12 || doublings >= 40) {
      return { centre: next, y: sparse, phi: predicted + 0.5 * rho * distance(x, sparse) ** 2 };
    }
    yield HEARTBEAT;
  }
}

/** The outer loop from the feasible point `start`, until the largest penalty brings nothing more. */
function* decompose<F extends Fit>(model: SmoothModel<F>, start: F, count: number, options: Options): Steps<F, F> {
  const secants: Secant[] = [];
  let [best, y, centre] = [start, start.x, evaluate(model.objective, start.x)];
  let h: Float64Array = new Float64Array(model.size).fill(1);
  let [rho, ceiling, lastGap, lastSupport] = [options.rho, Math.max(centre.value, 100), Infinity, ''];
  for (let outer = 0, idle = 0; idle < PATIENCE && !isUnbeatable(model, best); outer++) {
    const accuracy = 0.1 * Math.exp(-0.001 * outer);
    const next = yield* modelStep(model, count, { centre, y, h, rho, accuracy });
    if (!(norm(next.centre.x) < 1e30)) break;
    const secant = {
      step: combine(1, next.centre.x, -1, centre.x),
      change: combine(1, next.centre.gradient, -1, centre.gradient),
    };
    if (secants.push(secant) > options.memory) secants.shift();
    h = diagonalHessian(secants, options.hessian);
    ({ centre, y } = next);

    const support = supportOf(y);
    const fit = support.join() === lastSupport ? best : yield* model.refit(support, { x: y });
    lastSupport = support.join();
    if (isBetter(fit, best)) [best, idle] = [fit, 0];
    else if (rho >= options.maxRho) idle++;
    const gap = distance(centre.x, y);
    yield { ...offering(best, 'decomposition'), residual: gap };

    if (next.phi > ceiling || gap > 0.999 * lastGap + accuracy) y = start.x;
    [rho, ceiling, lastGap] = [Math.min(rho * options.growth, options.maxRho), Math.max(ceiling, centre.value), gap];
  }
  return best;
}

/** Starts from a random sparse point made stationary on its support, and ends with swaps to recover from stagnation. */
export function* pdQn<F extends Fit>(
  model: SmoothModel<F>,
  known: F,
  count: number,
  options: Options,
  random: Random,
): Steps<F, F> {
  const drawn = random.normalVector(model.size);
  const y = projectSparse(model.set, scale(1 / norm(drawn), drawn), count);
  const start = yield* inner(grow(model, yield* model.refit(supportOf(y), { x: y }), count));
  const fit = yield* decompose(model, start, count, options);
  const best = isBetter(fit, known) ? fit : known;
  yield offering(best, 'recovery');
  return isUnbeatable(model, best) ? best : yield* descend(model, best, count, model.work + 1e10);
}
