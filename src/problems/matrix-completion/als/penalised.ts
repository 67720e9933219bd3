/**
 * Minimises |residual|^2 / 2 + lambda |X|_* over the matrices of rank at most a cap. Alternating least squares does the
 * work at a fixed rank (Hastie, Mazumder, Lee and Zadeh, 2015), and a proximal gradient step now and then changes it.
 */
import type { Random } from '../../../linalg/random.js';
import type { Svd } from '../../../linalg/svd.js';
import type { Steps } from '../../../optim/steps.js';
import { proximalStep } from '../../low-rank/proximal-step.js';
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

export function* minimisePenalised(entries: Entries, start: Fitted, settings: Penalised): Steps<PenalisedFit, Model> {
  const { lambda, maxRank, isDone } = settings;
  const fullRank = Math.min(entries.A.rows, entries.A.cols);
  for (let fit = start, idle = 0, maxSweeps = 3; ; maxSweeps = Math.min(Math.ceil(1.6 * maxSweeps), 50)) {
    const before = objectiveOf(fit, lambda);
    const { offsets } = fit;
    const errorOf = (X: Svd): number => fitted(entries, { X, offsets }).error;
    const { U, s, V } = yield* proximalStep(entries.A, fit, { ...settings, errorOf });
    fit = fitted(entries, { X: { U, s, V }, offsets });
    fit = yield* settle(entries, fit, { lambda, stall: 1e-16, maxSweeps });
    const isCapped = fit.X.s.length >= maxRank && maxRank < fullRank;
    const verdict = isDone(fit, isCapped);
    const converged = typeof verdict === 'boolean' ? verdict : yield* verdict;
    idle = objectiveOf(fit, lambda) < before ? 0 : idle + 1;
    if (converged || idle > 5) return { fit, isCapped, converged };
  }
}
