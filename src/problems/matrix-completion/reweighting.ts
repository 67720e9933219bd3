/** The outer loop of MatrixIRLS (Kümmerle and Verdun, 2020, Algorithm 1). */
import { lowRankPlus } from '../../linalg/block-operator.js';
import { type LowRank, zeroSvd } from '../../linalg/low-rank.js';
import type { Random } from '../../linalg/random.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { countAbove, norm } from '../../linalg/vector.js';
import { Plateau } from '../../optim/plateau.js';
import { SpectralTracker } from '../../optim/spectral-prox.js';
import type { Steps } from '../../optim/steps.js';
import { type Measurement, misfit, residualOf, trimRank } from '../low-rank/measurement.js';
import { tangentStep } from './tangent-step.js';

export interface Reweighting {
  /** The rank estimate starts at the first, and rises by one towards the second whenever eps levels off. */
  ranks: [first: number, last: number];
  /** Stop when the leading triplets leave a residual of this norm. */
  target: number;
  maxCgIterations: number;
  /** The tolerance of conjugate gradients, in units of eps / s_1. */
  cgTolerance: number;
  /** Stop after about this many multiplications. */
  maxWork?: number;
  /** Asked before the estimate rises from that of X: whether to stop instead. */
  isLastRank?(X: Svd): Steps<boolean>;
  start?: LowRank;
  random: Random;
}

export interface Reweighted {
  X: Svd;
  /** The norm of the residual of X. */
  error: number;
  eps: number;
}

/** Once eps is below this share of the last singular value, a step that leaves more than `CRAWL` of it is too timid. */
const [NEAR, CRAWL] = [1e-3, 0.8];

export function* reweight(data: { A: Measurement; b: Float64Array }, settings: Reweighting): Steps<Reweighted, Svd> {
  const { A, b } = data;
  const { ranks, target, maxCgIterations, cgTolerance, maxWork = Infinity, isLastRank } = settings;
  const size = norm(b);
  const tracker = new SpectralTracker(settings.random);
  const plateauAt = (rank: number): Plateau => (rank < ranks[1] ? new Plateau(4, 0.05) : new Plateau(20, 0.01));
  // The iterate is this low-rank part, with the observed entries put back.
  let part = settings.start ?? zeroSvd(A.rows, A.cols);
  // A line with barely enough entries is held back by the damping, and its misfit in turn holds eps up. The weights then
  // use only this share of eps.
  let share = 1;
  for (let rank = ranks[0], plateau = plateauAt(rank), eps = Infinity, top = size, active = 0, work = 0; ;) {
    const residual = residualOf(A, b, part);
    const iterate = lowRankPlus(part, A.adjoint(residual));
    const count = Math.min(Math.max(rank, active) + 1, 2 * rank + 10);
    const tolerance = Math.max(1e-15, (1e-3 * Math.min(eps, norm(residual), top)) / top);
    const triplets = yield* tracker.leading(iterate, count, { tolerance, maxPasses: 20 });
    top = triplets.s[0];
    const before = eps;
    eps = Math.min(eps, Math.max(triplets.s[rank] ?? 0, 1e-16 * top));

    const X = truncate(triplets, rank);
    const error = misfit(A, b, X);
    yield { residual: error / size, point: () => X, merit: error };
    if (error <= target) return { X: trimRank(A, b, X, target), error, eps };
    const isLevel = plateau.isReachedAt(eps);
    if ((isLevel && rank >= ranks[1]) || work > maxWork) return { X, error, eps };
    if (isLevel && isLastRank && (yield* isLastRank(X))) return { X, error, eps };
    if (isLevel) plateau = plateauAt(++rank);

    // A value within rounding of eps would get a weight of 1 / 0.
    active = countAbove(triplets.s, eps * (1 + 1e-8));
    const isNear = rank === ranks[1] && eps < NEAR * X.s[X.s.length - 1];
    if (isNear && eps > CRAWL * before) share /= 4;
    if (share < 1) active = Math.min(active, rank);
    const cg = { tolerance: Math.max(1e-15, (cgTolerance * eps) / top), maxIterations: maxCgIterations };
    const { next, products } = yield* tangentStep(data, iterate, truncate(triplets, active), share * eps, cg);
    part = next;
    work += (products + 20) * 4 * active * (A.count + (A.rows + A.cols) * active);
  }
}
