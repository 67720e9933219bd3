/** The frame of the methods for a bounded, least or penalised rank. They start from the solution with the rank free. */
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { restoreFeasibility } from '../../optim/psd/factored.js';
import { constraintError, convexError } from '../../optim/psd/least-squares.js';
import { type Iterate, leadingColumns } from '../../optim/psd/model.js';
import { leastRank } from '../../optim/psd/restarts.js';
import { stationarity } from '../../optim/psd/stationarity.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import { LOOSE_VIOLATION } from './checks.js';
import { byProximalPoint, leastTrace, proofFrom, runConvex } from './convex.js';
import type { PsdOutcome } from './method.js';
import { type Problem, hasObjective } from './problem.js';
import { type Scaled, answer, tidy, toScaled } from './scaled.js';
import type { Solution } from './schema.js';

/** Seeks the best factor of at most `rank` columns, from the factor of the solution with the rank free. */
export type Search = (model: Scaled, rank: number, relaxed: Matrix) => Steps<Matrix, Matrix>;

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

export function* solveLowRank(problem: Problem, tolerance: number, search: Search): Steps<PsdOutcome, Solution> {
  const model = toScaled(problem);
  const steered = hasObjective(problem) ? model : leastTrace(model);
  const ended = yield* runConvex(problem, steered, tolerance, byProximalPoint);
  if (ended.stop === 'disproved') return yield* proofFrom(problem, steered, ended, tolerance);

  const multipliers = steered === model ? ended.multipliers : new Float64Array(ended.multipliers.length);
  const relaxed: Iterate = { factor: tidy(ended.factor, model.cap), multipliers };
  const rankIsFree = !problem.minimal && problem.rankPenalty === 0 && relaxed.factor.cols <= problem.maxRank;
  if (rankIsFree && convexError(model, relaxed) <= 0.9 * tolerance) {
    const solution = answer(problem, model, relaxed.factor, multipliers);
    return {
      stop: 'converged',
      optimality: 'global',
      solution,
      message: 'The convex relaxation already meets the rank bound.',
    };
  }
  yield { inner: true, phase: 'rank' };
  const steps = problem.minimal
    ? minimalRank(search, model, relaxed.factor, tolerance)
    : searchAt(search, model, Math.min(problem.maxRank, problem.size), relaxed.factor);
  const factor = yield* mapPoints(steps, (point) => answer(problem, model, point));
  return localOutcome(problem, model, factor, tolerance);
}
