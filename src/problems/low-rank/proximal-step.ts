/** A proximal gradient step on |residual|^2 / 2 + lambda |X|_*. Unlike a sweep on the factors, it can change the rank. */
import { lowRankPlus } from '../../linalg/block-operator.js';
import type { Random } from '../../linalg/random.js';
import type { Svd } from '../../linalg/svd.js';
import { sum } from '../../linalg/vector.js';
import { SpectralTracker, type Thresholded } from '../../optim/spectral-prox.js';
import type { Steps } from '../../optim/steps.js';
import type { Measurement } from './measurement.js';
import type { Refitted } from './refit.js';
import { gainOf } from './sampling.js';

interface Settings {
  lambda: number;
  maxRank: number;
  /** The norm of the residual of a trial point. */
  errorOf(X: Svd): number;
  random: Random;
}

/** shrink(X + t A*(residual), t lambda), at the longest t from 1 / gain down to 1 / |A|^2 that lowers the objective. */
export function* proximalStep(A: Measurement, from: Refitted, settings: Settings): Steps<Thresholded> {
  const { lambda, maxRank, errorOf, random } = settings;
  const objective = (X: Svd, error: number): number => error ** 2 / 2 + lambda * sum(X.s);
  const gradient = A.adjoint(from.residual);
  const tracker = new SpectralTracker(random, maxRank, from.X.V);
  const safe = 1 / A.norm() ** 2;
  for (let step = 1 / gainOf(A); ; step = Math.max(safe, step / 4)) {
    const accuracy = { tolerance: 1e-3 * Math.min(1, (step * lambda) / (from.X.s[0] ?? 0)), maxPasses: 12 };
    const X = yield* tracker.shrink(lowRankPlus(from.X, gradient, step), step * lambda, accuracy);
    if (objective(X, errorOf(X)) <= objective(from.X, from.error)) return X;
    if (step <= safe) return { ...from.X, capped: X.capped };
  }
}
