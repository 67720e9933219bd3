/**
 * Over-relaxed ADMM in the Douglas-Rachford form, on the splitting X = Hank(y) with mu |X (I - Q Q')|_* as the term in
 * X. The step for y is then exact and entrywise in every kind, and the penalty follows the iterates.
 */
import { z } from 'zod';
import { hankel, hankelAdjoint } from '../../../linalg/hankel.js';
import { clone } from '../../../linalg/matrix.js';
import { axpy, combine, distance, hadamard, minimum, norm, scale } from '../../../linalg/vector.js';
import { clip } from '../clip.js';
import { type NuclearFit, type Pair, settle } from '../nuclear-fit.js';
import { defineSolver } from '../solver.js';
import { primalPenalty } from './primal-admm.js';

/** The penalty is reviewed at first this often, and less often after each change, so that it comes to rest. */
const REVIEW_EVERY = 5;

/** The factor that takes beta half way to the ratio of the dual move to the primal one, if that is far off. */
function penaltyFactor({ H }: NuclearFit, from: Pair, to: Pair, beta: number): number {
  const primalMove = norm(hadamard(combine(1, to.y, -1, from.y), H.counts.map(Math.sqrt)));
  const ratio = distance(to.L.data, from.L.data) / (beta * primalMove);
  return ratio > 2 || ratio < 0.5 ? Math.sqrt(Math.min(100, Math.max(0.01, ratio))) : 1;
}

export const adaptiveAdmm = defineSolver({
  name: 'adaptive-admm',
  summary:
    'Over-relaxed ADMM with a penalty that tunes itself. It needs the fewest iterations over most of the range of mu.',
  options: z.strictObject({
    relaxation: z.number().positive().lt(2).default(1.8).describe('The over-relaxation; 1 is plain ADMM.'),
  }),
  *iterate(fit, { y, L }, monitor, { relaxation }) {
    const { H, mu, data, curvature } = fit;
    const [origin, pull] = [new Float64Array(y.length), hadamard(curvature, data)];
    let beta = Math.max(primalPenalty(fit), (3 * minimum(curvature)) / H.bound);
    // The one variable of the iteration: S = L - beta X.
    const S = hankel(H.shape, scale(-beta, y));
    axpy(1, L.data, S.data);
    const work = H.zeros();
    const mark = { y, L: clone(L) };
    let [age, interval] = [0, REVIEW_EVERY];
    do {
      work.data.set(S.data);
      clip(H.restrict(work), mu, L);
      if (age++ >= interval) {
        const factor = penaltyFactor(fit, mark, { y, L }, beta);
        combine(1 - factor, L.data, factor, S.data, S.data);
        beta *= factor;
        if (factor !== 1) interval *= 1.1;
        [age, mark.y] = [1, y];
        mark.L.data.set(L.data);
      }
      // (w^2 + beta counts) y = w^2 b + Hank*(2 L - S)
      combine(2, L.data, -1, S.data, work.data);
      y = settle(fit, origin, axpy(1, pull, hankelAdjoint(H.shape, work)), combine(1, curvature, beta, H.counts));
      // S += relaxation (L - S - beta Hank(y))
      combine(1 - relaxation, S.data, relaxation, L.data, S.data);
      axpy(-relaxation * beta, hankel(H.shape, y, work).data, S.data);
    } while (yield* monitor.proceed(L, y));
  },
});
