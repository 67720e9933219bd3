/**
 * `auto` grows the rank under alternating least squares until the data are fitted or only noise is left. MatrixIRLS
 * takes over where the samples are few or the conditioning is bad. What no low rank fits exactly is treated as noisy.
 */
import type { Svd } from '../../../linalg/svd.js';
import { norm } from '../../../linalg/vector.js';
import { partialSvd } from '../../../optim/partial-svd.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { levelSet } from '../../low-rank/methods/level-set.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';
import { type MethodContext, type Outcome, type Run, runMethod } from '../../method.js';
import { growRank, searchRank } from '../als/rank-search.js';
import { Entries } from '../als/entries.js';
import type { Fitted, Model } from '../als/sweeps.js';
import { leastSquaresEnding } from '../../low-rank/endings.js';
import { TINY } from '../detection.js';
import { als } from '../methods/als.js';
import { type CompletionMethod, type CompletionProblem, mustFit } from '../problem.js';
import { type Reweighted, reweight } from '../reweighting.js';
import { FEW_SAMPLES, density, isSmall, oversampling, testableRank } from '../../low-rank/sampling.js';
import type { Fit } from '../schema.js';
import { fitNoisy } from './noisy.js';
import { inBestUnits } from './unlike-lines.js';

/** Beyond this ratio of singular values, there may be more of them below the tolerance. */
const ILL_CONDITIONED = 1e4;
/** The relative residual from which MatrixIRLS can go on. */
const CLOSE = 1e-4;
/** The relative residual that MatrixIRLS aims at. */
const ROUNDING = 1e-13;
/** The multiplications that MatrixIRLS may spend: per entry and rank, and in all when it starts afresh. */
const IRLS_WORK = { each: 2e4, afresh: 1.5e9 };

function isIllConditioned({ s }: Svd): boolean {
  return s[0] > ILL_CONDITIONED * s[s.length - 1];
}

/** A matrix of modest size with no gaps, in which a signal cannot be told from noise, is best returned as it is. */
function isWholeWithoutSignal({ A, b, noise }: CompletionProblem, { X, error }: Fitted): boolean {
  const isFeatureless = X.s.length <= 1 && error > 0.5 * norm(b);
  return density(A) === 1 && !noise && (A.count <= TINY || (isFeatureless && A.count <= 1e6));
}

/** With no gaps, the truncated singular value decomposition is the best fit of its rank (Eckart and Young, 1936). */
function* decompose({ A, b, maxRank, unit }: CompletionProblem, { random }: MethodContext): Run<Fit> {
  const solution = lowRankSolution(yield* partialSvd(A.adjoint(b), maxRank, { random, tolerance: 1e-12 }), unit);
  const message = 'The matrix has no gaps, so this is its singular value decomposition.';
  return { stop: 'converged', solution, optimality: 'global', message };
}

/** Polishes a close fit. Otherwise it starts afresh, as the fit may be a false minimum. */
function* secondOrder(problem: CompletionProblem, fit: Fitted, { random }: MethodContext): Steps<Reweighted, Svd> {
  const { A, b } = problem;
  const rank = fit.X.s.length;
  const isClose = fit.error <= CLOSE * norm(b);
  return yield* reweight(problem, {
    ranks: isClose ? [rank, rank] : [1, problem.rank ?? testableRank(A, problem.maxRank)],
    start: isClose ? fit.X : undefined,
    target: ROUNDING * norm(b),
    maxCgIterations: 200,
    cgTolerance: 1e-2,
    maxWork: Math.min(IRLS_WORK.each * A.count * rank, isClose ? Infinity : IRLS_WORK.afresh),
    random,
  });
}

function* fitData(problem: CompletionProblem, context: MethodContext): Run<Fit> {
  const { A, b, unit, rank, noise } = problem;
  const { tolerance, random } = context;
  const entries = new Entries(A, b);
  const asSolution = ({ X }: Model): Fit => lowRankSolution(X, unit);
  const ending = (fit: { X: Svd; error: number }, method: string): Outcome<Fit> => ({
    ...leastSquaresEnding(problem, asSolution(fit), fit.error, tolerance),
    method,
  });
  const isExact = ({ error }: { error: number }): boolean => error <= tolerance * norm(b);

  const search = searchRank(problem, entries, { target: tolerance * norm(b), accelerate: true, random });
  let fit = yield* mapPoints(search, asSolution, 'als');
  const sampled = oversampling(A, fit.X.s.length);
  const isClose = fit.error <= CLOSE * norm(b);
  const isHard = sampled < FEW_SAMPLES || (isClose && isIllConditioned(fit.X));
  // The error on the entries that are not observed is about 1 / (1 - 1 / sampled)^2 times the residual.
  const target = norm(b) * (isHard ? 100 * ROUNDING : tolerance * (1 - 1 / sampled) ** 2);
  if (isExact(fit) && fit.error > target) {
    const maxRank = isIllConditioned(fit.X) ? (rank ?? testableRank(A, problem.maxRank)) : fit.X.s.length;
    fit = yield* mapPoints(growRank(entries, fit, { minRank: 0, maxRank, target, random }), asSolution);
  }
  const isAffordable = isClose || isSmall(A, rank ?? testableRank(A, problem.maxRank));
  if (isHard && isAffordable && sampled > 1 && !noise && density(A) < 1) {
    const last = yield* mapPoints(secondOrder(problem, fit, context), (X) => asSolution({ X }), 'matrix-irls');
    if (isExact(last) && (last.error <= fit.error || !isExact(fit))) return ending(last, 'matrix-irls');
  }
  if (isExact(fit) || mustFit(problem)) return ending(fit, 'als');
  if (isWholeWithoutSignal(problem, fit)) return yield* decompose(problem, context);
  return yield* fitNoisy(problem, entries, fit, context);
}

export function plan(problem: CompletionProblem): string {
  const { A, rank, lambda, noise, residualBound } = problem;
  if (residualBound) return 'level-set';
  return rank && !lambda && !noise && oversampling(A, rank) < FEW_SAMPLES ? 'matrix-irls' : 'als';
}

export const auto: CompletionMethod = {
  name: 'auto',
  summary: 'Needs only the data: finds the rank, tells exact data from noisy, and tunes itself on held-back entries.',
  reference: 'ranksolve',
  *run(problem, context) {
    const { A, rank, lambda, noise, residualBound } = problem;
    const zero = zeroEnding(problem, context.tolerance);
    if (zero) return zero;
    if (lambda) return yield* runMethod(als, problem, context);
    if (residualBound) return yield* runMethod(levelSet, problem, context);
    if (density(A) === 1 && rank && (noise ?? residualBound) === undefined) return yield* decompose(problem, context);
    return yield* inBestUnits(fitData, problem, context);
  },
};
