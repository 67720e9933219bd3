/** Finds the rank by growing it: fit, add what stands out of the residual, and fit again. */
import { asFactors, factorSvd, leadingFactors, zeroSvd } from '../../../linalg/low-rank.js';
import type { Random } from '../../../linalg/random.js';
import { truncate } from '../../../linalg/svd.js';
import { maximum, norm } from '../../../linalg/vector.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import type { EntrySampling } from '../../low-rank/entry-sampling.js';
import { determinedRank, residualTarget, workingRank } from '../../low-rank/problem.js';
import { addComponents, detectComponents, isLopsided, isTelling } from '../detection.js';
import { iterateAt, overRelax } from '../over-relaxation.js';
import { type CompletionProblem, mustFit } from '../problem.js';
import { FEW_SAMPLES, isSmall, oversampling, testableRank } from '../../low-rank/sampling.js';
import type { Entries } from './entries.js';
import { type Fitted, type Model, fitted, settle } from './sweeps.js';

export interface Growth {
  /** Grow to this rank even where nothing stands out. */
  minRank: number;
  maxRank: number;
  /** Stop at a residual of this norm. */
  target: number;
  /** Add nothing to a fit whose residual is within this norm. */
  enough?: number;
  /** Above rank 24, lead with the iteration of LMaFit, whose cost grows with the rank and not with its square. */
  accelerate?: boolean;
  random: Random;
}

/** Shares of the squared residual. A sweep that removes less prompts a look for more components, or ends the fit. */
const SLOW = 0.1;
const STALLED = 0.01;

function* refit(entries: Entries, start: Fitted, stall: number, growth: Growth): Steps<Fitted, Model> {
  const { target, accelerate } = growth;
  if (accelerate && start.X.s.length > 24) {
    const relaxing = overRelax(entries.A, entries.b, iterateAt(entries.A, entries.b, asFactors(start.X)), {
      target,
      stall: SLOW / 4,
    });
    const last = yield* mapPoints(relaxing, (factors) => ({ X: factorSvd(factors) }));
    start = { X: factorSvd(last), residual: last.residual, error: last.error };
    if (start.error <= target || start.error > 0.3 * norm(entries.b)) return start;
  }
  return yield* settle(entries, start, { target, stall, maxSweeps: 1000 });
}

/** The variance of the noise that a fit implies, allowing for the parameters that it has spent. */
export function variance(A: EntrySampling, { X, error }: Fitted): number {
  return error ** 2 / (A.count * Math.max(0.05, 1 - 1 / oversampling(A, Math.max(1, X.s.length))));
}

/** Drops the last components for as long as the rest can be made to fit as well. */
function* prune(entries: Entries, fit: Fitted, target: number): Steps<Fitted, Model> {
  const { s } = fit.X;
  const gaps = s.subarray(1).map((value, i) => s[i] / value);
  const hasGap = maximum(gaps) > 30;
  const mayOverfit = s.length > 1 && oversampling(entries.A, s.length) < FEW_SAMPLES;
  if (!hasGap && !mayOverfit) return fit;
  const rank = hasGap ? gaps.indexOf(maximum(gaps)) + 1 : s.length - 1;
  const start = fitted(entries, { X: truncate(fit.X, rank) });
  const trial = yield* settle(entries, start, { target, stall: STALLED, maxSweeps: 1000 });
  return trial.error <= Math.max(target, fit.error) ? yield* prune(entries, trial, target) : fit;
}

/** Grows the rank from that of `start`. */
export function* growRank(entries: Entries, start: Model, growth: Growth): Steps<Fitted, Model> {
  const { A } = entries;
  const { minRank, maxRank, target, enough = 0, random } = growth;
  let fit = fitted(entries, start);
  if (fit.X.s.length > 0) fit = yield* refit(entries, fit, SLOW, growth);
  for (let rank = fit.X.s.length; rank < maxRank && fit.error > Math.max(target, enough); rank = fit.X.s.length) {
    const { evident, components } = yield* detectComponents(A, { ...fit, rank }, [1, maxRank - rank], random);
    if (evident === 0 && rank >= minRank) break;
    const before = variance(A, fit);
    // Echoes that are let in can fit the entries exactly, at too high a rank and with wrong values in the gaps.
    const few = Math.max(1, rank >> 2);
    const mayEcho = components.L.cols > few && (isLopsided(A, components) || (rank > 0 && isLopsided(A, fit.X)));
    const X = addComponents(A, fit.X, fit.residual, mayEcho ? leadingFactors(components, few) : components);
    const stall = oversampling(A, X.s.length) < 1.5 ? SLOW / 3 : SLOW;
    fit = yield* refit(entries, fitted(entries, { X }), stall, growth);
    // If the components that the entries could still determine were all this weak, they would not fit the data.
    const gain = (1 - variance(A, fit) / before) / (X.s.length - rank);
    if (rank > 0 && X.s.length >= minRank && gain * (determinedRank(A) - rank) < 0.5) break;
  }
  if (fit.error > target) fit = yield* settle(entries, fit, { target, stall: STALLED, maxSweeps: 1000 });
  return yield* prune(entries, fit, target);
}

/** The fit of the rank asked for, or of the lowest rank that fits, or else of the rank that stands out of the noise. */
export function* searchRank(
  problem: CompletionProblem,
  entries: Entries,
  settings: Pick<Growth, 'target' | 'accelerate' | 'random'>,
): Steps<Fitted, Model> {
  const { A, b, rank } = problem;
  const zero = { X: zeroSvd(A.rows, A.cols) };
  if (rank !== undefined) return yield* growRank(entries, zero, { ...settings, minRank: rank, maxRank: rank });

  const enough = Math.max(settings.target, residualTarget(problem, 0));
  const maxRank = testableRank(A, problem.maxRank);
  const evident = yield* growRank(entries, zero, { ...settings, minRank: 1, maxRank, enough });
  if (evident.error <= enough) return evident;

  // In a small matrix a component can hide in the noise of the sampling, but it costs little to try every rank.
  const isClear = isTelling(A, b, evident.X.s.length, evident.error);
  if (!mustFit(problem) && (isClear || !isSmall(A, maxRank))) return evident;
  const last = mustFit(problem) ? workingRank(problem) : maxRank;
  const blind = yield* growRank(entries, evident, { ...settings, minRank: last, maxRank: last, enough });
  return blind.error <= enough ? blind : evident;
}
