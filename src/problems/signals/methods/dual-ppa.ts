/**
 * The proximal point algorithm on the dual (Fazel, Pong, Sun and Tseng, 2013, section 3.2). With C = clip(L - lambda
 * H(y), mu), each step minimises 0.5 |w o (y - b)|^2 - <C, H(y)> - |C - L|^2 / (2 lambda) over y by gradient descent,
 * then sets L = C.
 */
import { z } from 'zod';
import { innerProduct } from '../../../linalg/arithmetic.js';
import { type Matrix, clone } from '../../../linalg/matrix.js';
import { combine, distance, dot, maximum, norm } from '../../../linalg/vector.js';
import { backtrack } from '../../../optim/line-search.js';
import { HEARTBEAT, type Steps, inner } from '../../../optim/steps.js';
import { clip } from '../clip.js';
import { Monitor } from '../monitor.js';
import { type NuclearFit, type Pair, imbalance, misfit } from '../nuclear-fit.js';
import { defineSolver, refusesBounds } from '../solver.js';
import { dualAgp } from './dual-gradient.js';
import { primalAdmm2 } from './primal-admm.js';

const MAX_START_STEPS = 2000;
const MAX_INNER_STEPS = 200;
/** A subproblem is solved when its gradient is this share of the move that it makes in L, in like units. */
const INEXACTNESS = 0.5;

function* proximalStep(fit: NuclearFit, { y: from, L }: Pair, lambda: number): Steps<Pair & { steps: number }> {
  const { H, mu } = fit;
  const [image, work, C]: Matrix[] = [H.zeros(), H.zeros(), H.zeros()];
  const evaluate = (y: Float64Array): { y: Float64Array; value: number; move: number } => {
    combine(1, L.data, -lambda, H.apply(y, image).data, work.data);
    const move = distance(clip(work, mu, C).data, L.data);
    return { y, move, value: 0.5 * misfit(fit, y) ** 2 - innerProduct(C, image) - move ** 2 / (2 * lambda) };
  };
  const steepest = maximum(fit.curvature);
  let step = 1.95 / (2 * lambda * H.bound + steepest);
  let current = evaluate(from);
  let steps = 0;
  for (; steps < MAX_INNER_STEPS; steps++) {
    const { y, value, move } = current;
    const gradient = imbalance(fit, y, C);
    if (norm(gradient) <= INEXACTNESS * move * Math.sqrt(steepest / lambda)) break;
    // The allowance for rounding lets the descent go on where the value no longer shows it.
    const level = value + 1e-14 * Math.abs(value);
    const attempt = (size: number): typeof current => evaluate(combine(1, y, -size, gradient));
    const next = yield* backtrack(attempt, level, -dot(gradient, gradient), { step, shrink: 0.3 });
    if (!next) break;
    step = next.step === step ? 1.11 * step : next.step;
    current = next;
    yield HEARTBEAT;
  }
  return { y: current.y, L: C, steps };
}

export const dualPpa = defineSolver({
  name: 'dual-ppa',
  summary:
    'The proximal point algorithm on the dual, from a rough solve by dual-agp or primal-admm2. Suits a large mu.',
  options: z.strictObject({
    lambda: z
      .number()
      .min(1e-6)
      .max(1e6)
      .default(1)
      .describe('The first proximal step, in units of the largest squared weight.'),
    startGap: z.number().positive().max(1).default(5e-3).describe('The duality gap to which the rough solve runs.'),
  }),
  refuses: refusesBounds,
  *iterate(fit, start, monitor, options) {
    const rough = new Monitor(
      fit,
      Math.max(options.startGap, monitor.tolerance),
      Math.min(MAX_START_STEPS, monitor.budget),
    );
    yield* inner(
      fit.H.Q && !fit.curvature.includes(0)
        ? dualAgp.iterate(fit, start, rough, {})
        : primalAdmm2.iterate(fit, start, rough, primalAdmm2.options.parse({})),
    );
    let pair = { y: rough.best.y, L: clone(rough.best.L) };
    for (let lambda = options.lambda * maximum(fit.curvature), gap = rough.gap; ; gap = monitor.gap) {
      const next = yield* proximalStep(fit, pair, lambda);
      pair = next;
      if (!(yield* monitor.proceed(pair.L, pair.y, true))) return;
      // A longer step helps only while the subproblems can still be solved.
      if (next.steps === MAX_INNER_STEPS) lambda /= 2;
      else if (monitor.gap > gap / 2 && next.steps < MAX_INNER_STEPS / 4) lambda *= 2;
    }
  },
});
