/**
 * Minimises |residual|^2 / 2 + lambda |X|_* over the matrices of rank at most a cap. Alternating least squares does the
 * work at a fixed rank (Hastie, Mazumder, Lee and Zadeh, 2015), and a proximal gradient step now and then changes it.
 */
import { lowRankPlus } from '../../../linalg/block-operator.js';
import type { Random } from '../../../linalg/random.js';
import { SpectralTracker } from '../../../optim/spectral-prox.js';
import type { Steps } from '../../../optim/steps.js';
import { density } from '../../low-rank/sampling.js';
import type { Entries } from './entries.js';
import { type Fitted, type Model, fitted, objectiveOf, settle } from './sweeps.js';

export interface Penalised {
  lambda: number;
  maxRank: number;
  /** Whether the point is good enough. `isCapped` says that the cap on the rank binds. */
  isDone(fit: Fitted, isCapped: boolean): Steps<boolean> | boolean;
  random: Random;
}

export interface PenalisedFit {
  fit: Fitted;
  isCapped: boolean;
  converged: boolean;
}

/** X+ = shrink(X + t A*(residual), t lambda), with the longest t of 1 / density, ..., 1 that lowers the objective. */
function* proximalStep(entries: Entries, fit: Fitted, settings: Penalised): Steps<Fitted> {
  const { lambda, maxRank, random } = settings;
  const gradient = entries.A.adjoint(fit.residual);
  const tracker = new SpectralTracker(random, maxRank, fit.X.V);
  for (let step = 1 / density(entries.A); ; step = Math.max(1, step / 4)) {
    const moved = lowRankPlus(fit.X, gradient, step);
    const tolerance = 1e-3 * Math.min(1, (step * lambda) / (fit.X.s[0] ?? 0));
    const X = yield* tracker.shrink(moved, step * lambda, { tolerance, maxPasses: 12 });
    const next = fitted(entries, { X, offsets: fit.offsets });
    if (objectiveOf(next, lambda) <= objectiveOf(fit, lambda)) return next;
    if (step <= 1) return fit;
  }
}

export function* minimisePenalised(entries: Entries, start: Fitted, settings: Penalised): Steps<PenalisedFit, Model> {
  const { lambda, maxRank, isDone } = settings;
  const fullRank = Math.min(entries.A.rows, entries.A.cols);
  for (let fit = start, idle = 0, maxSweeps = 3; ; maxSweeps = Math.min(Math.ceil(1.6 * maxSweeps), 50)) {
    const before = objectiveOf(fit, lambda);
    fit = yield* proximalStep(entries, fit, settings);
    fit = yield* settle(entries, fit, { lambda, stall: 1e-16, maxSweeps });
    const isCapped = fit.X.s.length >= maxRank && maxRank < fullRank;
    const verdict = isDone(fit, isCapped);
    const converged = typeof verdict === 'boolean' ? verdict : yield* verdict;
    idle = objectiveOf(fit, lambda) < before ? 0 : idle + 1;
    if (converged || idle > 5) return { fit, isCapped, converged };
  }
}
