/**
 * Primal ADMM (Fazel, Pong, Sun and Tseng, 2013, sections 3.1 and 5.1) on
 * min 0.5 |w o (y - b)|^2 + mu |Y|_* subject to Y + H(y) = 0. Its two forms differ in the step for y.
 */
import type { Matrix } from '../../../linalg/matrix.js';
import { axpy, combine, maximum, scale, vectorOf } from '../../../linalg/vector.js';
import { conjugateGradient } from '../../../optim/conjugate-gradient.js';
import type { Steps } from '../../../optim/steps.js';
import { clip } from '../clip.js';
import { type NuclearFit, type Pair, dataScale, imbalance, settle } from '../nuclear-fit.js';
import { admmOptions, defineSolver } from '../solver.js';

/** The iterates of the method, and its steps. */
class PrimalSplitting {
  y: Float64Array;
  readonly L: Matrix;
  /** H(y). */
  readonly image: Matrix;
  private readonly clipped: Matrix;
  private readonly work: Matrix;

  constructor(
    private readonly fit: NuclearFit,
    start: Pair,
  ) {
    ({ y: this.y, L: this.L } = start);
    this.image = fit.H.apply(start.y);
    this.clipped = fit.H.zeros();
    this.work = fit.H.zeros();
  }

  /** beta Y = shrink(L - beta H(y), mu). Returns the direction of steepest descent for y. */
  shrink(beta: number): Float64Array {
    const { fit, work, clipped } = this;
    combine(1, this.L.data, -beta, this.image.data, work.data);
    axpy(-1, clip(work, fit.mu, clipped).data, work.data);
    return scale(-1, imbalance(fit, this.y, clipped));
  }

  /** Takes the new y, then L = L - tau beta (Y + H(y)). */
  advance(y: Float64Array, beta: number, tau: number): void {
    this.y = y;
    axpy(-tau, this.work.data, this.L.data);
    axpy(-tau * beta, this.fit.H.apply(y, this.image).data, this.L.data);
  }
}

export function primalPenalty(fit: NuclearFit): number {
  return (fit.mu * fit.H.bound) / (2 * dataScale(fit));
}

/** Solves (w^2 + beta H*H) d = descent, where H*H is not diagonal; `metric` is its diagonal bound. */
function* exactStep(
  { H, curvature }: NuclearFit,
  beta: number,
  metric: Float64Array,
  descent: Float64Array,
): Steps<Float64Array> {
  const image = H.zeros();
  const apply = (d: Float64Array, out: Float64Array): void => {
    const spread = H.adjoint(H.apply(d, image));
    for (let i = 0; i < d.length; i++) out[i] = curvature[i] * d[i] + beta * spread[i];
  };
  const precondition = (r: Float64Array, out: Float64Array): void =>
    out.set(vectorOf(r.length, (i) => r[i] / metric[i]));
  // The right-hand side shrinks as the method converges, so a fixed relative accuracy is exact in the limit.
  return (yield* conjugateGradient(apply, descent, { tolerance: 1e-3, maxIterations: 100, precondition })).x;
}

export const primalAdmm = defineSolver({
  name: 'primal-admm',
  summary: 'ADMM on the primal problem, with a linearised step for the sequence.',
  options: admmOptions,
  *iterate(fit, start, monitor, { beta = primalPenalty(fit), tau }) {
    const split = new PrimalSplitting(fit, start);
    const metric = new Float64Array(fit.data.length).fill(maximum(fit.curvature) + beta * fit.H.bound);
    do split.advance(settle(fit, split.y, split.shrink(beta), metric), beta, tau);
    while (yield* monitor.proceed(split.L, split.y));
  },
});

export const primalAdmm2 = defineSolver({
  name: 'primal-admm2',
  summary: 'ADMM on the primal problem, with the exact step for the sequence. Suits sequences with gaps.',
  options: admmOptions,
  *iterate(fit, start, monitor, { beta = primalPenalty(fit), tau }) {
    const split = new PrimalSplitting(fit, start);
    const metric = combine(1, fit.curvature, beta, fit.H.counts);
    do {
      const descent = split.shrink(beta);
      const y = fit.H.Q
        ? combine(1, split.y, 1, yield* exactStep(fit, beta, metric, descent))
        : settle(fit, split.y, descent, metric);
      split.advance(y, beta, tau);
    } while (yield* monitor.proceed(split.L, split.y));
  },
});
