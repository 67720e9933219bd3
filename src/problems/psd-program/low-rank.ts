/** The frame of the methods for a bounded, least or penalised rank. They start from the solution with the rank free. */
import { columnNorms } from '../../linalg/arithmetic.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { countAbove, scale } from '../../linalg/vector.js';
import { restoreFeasibility } from '../../optim/psd/factored.js';
import { constraintError, convexError, optimalityError } from '../../optim/psd/least-squares.js';
import { type Iterate, leadingColumns } from '../../optim/psd/model.js';
import { leastRank } from '../../optim/psd/restarts.js';
import { multipliersAt, stationarity } from '../../optim/psd/stationarity.js';
import { type Steps, mapPoints, withoutPoints } from '../../optim/steps.js';
import { LOOSE_VIOLATION } from './checks.js';
import { byProximalPoint, leastTrace, proofFrom, runConvex, withoutDust } from './convex.js';
import type { PsdOutcome } from './method.js';
import { type Problem, hasObjective } from './problem.js';
import { type Scaled, answer, tidy, toScaled } from './scaled.js';
import type { Solution } from './schema.js';

/** Seeks the best factor of at most `rank` columns, from the factor of a solution, perhaps rough, with the rank free. */
export type Search = (model: Scaled, rank: number, relaxed: Matrix) => Steps<Matrix, Matrix>;

/** The error of a relaxation that serves only as a start. */
const ROUGH = 1e-3;

/** Whether the rank is only bounded, so that a lower one is no better. */
function isBounded({ minimal, rankPenalty }: Problem): boolean {
  return !minimal && rankPenalty === 0;
}

export function needRank({ ranked }: Problem): string | undefined {
  return ranked ? undefined : 'it needs maxRank or rankPenalty';
}

/** Cuts a factor to `rank` columns and moves it back on to the constraints. */
export function* rounded(model: Scaled, factor: Matrix, rank: number): Steps<Matrix> {
  const cut = leadingColumns(tidy(factor, model.cap), rank);
  return cut.cols === 0 ? cut : tidy(yield* restoreFeasibility(model, cut), model.cap);
}

/** A search whose result is rounded. At rank 0 there is nothing to search for. */
export function* searchAt(search: Search, model: Scaled, rank: number, relaxed: Matrix): Steps<Matrix, Matrix> {
  if (rank === 0) return zeros(relaxed.rows, 0);
  return yield* rounded(model, yield* search(model, rank, relaxed), rank);
}

/** What can be claimed of the factor that a local search ended with. */
export function localOutcome(problem: Problem, model: Scaled, factor: Matrix, tolerance: number): PsdOutcome {
  const solution = answer(problem, model, factor);
  if (constraintError(model, factor) > Math.max(tolerance, 1e-2 * LOOSE_VIOLATION))
    return { stop: 'not_found', solution };
  const local = hasObjective(problem) && stationarity(model, factor) <= 0.9 * Math.sqrt(tolerance);
  return { stop: 'converged', optimality: local ? 'local' : 'feasible', solution };
}

/** The factor of least rank that is feasible and as good as `relaxed`. */
function* minimalRank(search: Search, model: Scaled, relaxed: Matrix, tolerance: number): Steps<Matrix, Matrix> {
  const valueOf = (factor: Matrix): number => model.objective.onFactor(factor).value;
  const enough = valueOf(relaxed) + 10 * tolerance * (1 + Math.abs(valueOf(relaxed)));
  let best = relaxed;
  yield* leastRank(0, relaxed.cols - 1, function* (rank) {
    const factor = yield* mapPoints(searchAt(search, model, rank, relaxed), () => best, `rank ${rank}`);
    return constraintError(model, factor) <= tolerance && valueOf(factor) <= enough ? (best = factor) : undefined;
  });
  return best;
}

/** The factor with its multipliers, if it also solves the problem with the rank free. */
export function asGlobal(model: Scaled, factor: Matrix, tolerance: number): Iterate | undefined {
  if (constraintError(model, factor) > 0.9 * tolerance) return undefined;
  const iterate = { factor, multipliers: multipliersAt(model, factor) };
  return optimalityError(model, iterate) <= 0.9 * tolerance ? iterate : undefined;
}

function globalOutcome(problem: Problem, model: Scaled, { factor, multipliers }: Iterate): PsdOutcome {
  const message = 'The answer meets the rank bound, and is also the best of any rank.';
  return { stop: 'converged', optimality: 'global', solution: answer(problem, model, factor, multipliers), message };
}

/** The eigenvalues that are more than a rough solve leaves in place of zeros. */
function clearRank(factor: Matrix): number {
  const lengths = columnNorms(factor);
  return countAbove(lengths, Math.sqrt(ROUGH) * lengths[0]);
}

/** Whether an unfinished iterate of the relaxation will do as the start of a search. */
export type Suffices = (iterate: Iterate, error: number) => boolean;

/** A relaxation whose rank is clearly too high gives no more than a start, so it need not be accurate. */
export function whenRankIsTooHigh({ maxRank, rankPenalty }: Problem): Suffices {
  return ({ factor }, error) => rankPenalty === 0 && error <= ROUGH && clearRank(factor) > maxRank;
}

/** Solves the problem with the rank free. That may settle the request, with a proof or with a rank that is low enough. */
function* relax(
  problem: Problem,
  model: Scaled,
  tolerance: number,
  suffices?: Suffices,
): Steps<{ factor: Matrix; finished: boolean; settled?: PsdOutcome }, Solution> {
  const steered = hasObjective(problem) ? model : leastTrace(model);
  const ended = yield* runConvex(problem, steered, tolerance, byProximalPoint({ suffices }));
  const factor = tidy(ended.factor, model.cap);
  const relaxed = { factor, finished: ended.stop !== 'interrupted' };
  if (ended.stop === 'disproved') return { ...relaxed, settled: yield* proofFrom(problem, steered, ended, tolerance) };
  const iterate = { factor, multipliers: steered === model ? ended.multipliers : scale(0, ended.multipliers) };
  const meets = isBounded(problem) && factor.cols <= problem.maxRank && convexError(model, iterate) <= 0.9 * tolerance;
  return meets ? { ...relaxed, settled: globalOutcome(problem, model, iterate) } : relaxed;
}

export function* solveLowRank(
  problem: Problem,
  tolerance: number,
  search: Search,
  suffices: Suffices = whenRankIsTooHigh(problem),
): Steps<PsdOutcome, Solution> {
  const model = toScaled(problem);
  const relaxed = yield* relax(problem, model, tolerance, suffices);
  if (relaxed.settled) return relaxed.settled;
  yield { inner: true, phase: 'rank' };
  const rank = Math.min(problem.maxRank, problem.size);
  const steps = problem.minimal
    ? minimalRank(search, model, relaxed.factor, tolerance)
    : searchAt(search, model, rank, relaxed.factor);
  const factor = yield* mapPoints(steps, (point) => answer(problem, model, point));
  const best = isBounded(problem) && hasObjective(problem) && asGlobal(model, factor, tolerance);
  if (best) return globalOutcome(problem, model, yield* withoutDust(model, { ...best, stop: 'converged' }, tolerance));

  // The rest of the relaxation may yet show that there is no solution, or that the rank bound does not bind.
  const outcome = localOutcome(problem, model, factor, tolerance);
  const optimality = outcome.stop === 'converged' ? outcome.optimality : undefined;
  const slack = clearRank(factor) < rank;
  const doubtful = !optimality || (hasObjective(problem) && (slack || optimality !== 'local'));
  if (relaxed.finished || !isBounded(problem) || !doubtful) return outcome;
  return (yield* withoutPoints(relax(problem, model, tolerance))).settled ?? outcome;
}
