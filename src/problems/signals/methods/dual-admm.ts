/**
 * Dual ADMM (Fazel, Pong, Sun and Tseng, 2013, section 3.1) on
 * min 0.5 |g|^2 - <w o b, g> subject to H*(L) + w o g = 0 and |L|_2 <= mu, with y as the multiplier.
 */
import { axpy, combine, hadamard, maximum, vectorOf } from '../../../linalg/vector.js';
import { clip } from '../clip.js';
import { type NuclearFit, dataScale } from '../nuclear-fit.js';
import { admmOptions, defineSolver, refusesBounds } from '../solver.js';

/** The paper takes 16 for identification and 8 for realisation. */
function dualPenalty(fit: NuclearFit): number {
  return dataScale(fit) / ((fit.H.Q ? 16 : 8) * fit.mu * fit.H.bound);
}

export const dualAdmm = defineSolver({
  name: 'dual-admm',
  summary: 'ADMM on the dual problem, with linearised steps.',
  options: admmOptions,
  refuses: refusesBounds,
  *iterate(fit, { y, L }, monitor, { beta = dualPenalty(fit), tau }) {
    const { H, data, mu } = fit;
    const w = fit.curvature.map(Math.sqrt);
    const stiffness = beta * maximum(fit.curvature);
    const work = H.zeros();
    const g = new Float64Array(y.length);
    // H*(L) + w o g, the violation of the constraint.
    let violation = H.adjoint(L);
    do {
      const change = vectorOf(
        g.length,
        (i) => (w[i] * (data[i] - y[i] - beta * violation[i]) - g[i]) / (1 + stiffness),
      );
      axpy(1, change, g);
      axpy(1, hadamard(w, change), violation);
      H.apply(combine(1 / beta, y, 1, violation), work);
      combine(1, L.data, -1 / H.bound, work.data, work.data);
      violation = axpy(1, hadamard(w, g), H.adjoint(clip(work, mu, L)));
      axpy(tau * beta, violation, y);
    } while (yield* monitor.proceed(L, y));
  },
});
