/**
 * Gradient projection, plain and accelerated (Fazel, Pong, Sun and Tseng, 2013, section 3.3), on the dual problem over
 * |L|_2 <= mu. Its gradient is H(y(L)), where y(L) = b + H*(L) / w^2, projected on any bounds.
 */
import { z } from 'zod';
import { type Matrix, clone } from '../../../linalg/matrix.js';
import { combine, minimum } from '../../../linalg/vector.js';
import { clip } from '../clip.js';
import { type NuclearFit, settle } from '../nuclear-fit.js';
import { defineSolver, refusesGaps } from '../solver.js';

/** The map to clip(P - step H(y(P)) / Lipschitz, mu). `out` may be `P`. */
function projectedStep(fit: NuclearFit, step: number): (P: Matrix, out: Matrix) => void {
  const { H, data, curvature, mu } = fit;
  const lipschitz = H.bound / minimum(curvature);
  const work = H.zeros();
  return (P, out) => {
    H.apply(settle(fit, data, H.adjoint(P), curvature), work);
    combine(1, P.data, -step / lipschitz, work.data, work.data);
    clip(work, mu, out);
  };
}

export const dualGp = defineSolver({
  name: 'dual-gp',
  summary: 'Gradient projection on the dual problem. Slow unless mu is small.',
  options: z.strictObject({
    step: z.number().positive().lt(2).default(1.95).describe('The step, times the Lipschitz constant of the gradient.'),
  }),
  refuses: refusesGaps,
  *iterate(fit, { L }, monitor, { step }) {
    const descend = projectedStep(fit, step);
    do descend(L, L);
    while (yield* monitor.proceed(L));
  },
});

export const dualAgp = defineSolver({
  name: 'dual-agp',
  summary: 'Accelerated gradient projection on the dual problem. Suits a small mu.',
  options: z.strictObject({}),
  refuses: refusesGaps,
  *iterate(fit, { L }, monitor) {
    const descend = projectedStep(fit, 1);
    let previous = clone(L);
    let [theta, previousTheta] = [1, 1];
    do {
      const momentum = theta / previousTheta - theta;
      combine(1 + momentum, L.data, -momentum, previous.data, previous.data);
      descend(previous, previous);
      [L, previous] = [previous, L];
      [theta, previousTheta] = [(Math.sqrt(theta ** 4 + 4 * theta ** 2) - theta ** 2) / 2, theta];
    } while (yield* monitor.proceed(L));
  },
});
