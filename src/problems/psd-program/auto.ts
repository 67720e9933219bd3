/** `ppa` for the convex problem; otherwise L-BFGS on the factor, from the convex solution and from random starts. */
import type { Matrix } from '../../linalg/matrix.js';
import { factoredSearch, shaken } from '../../optim/psd/factored.js';
import { constraintError } from '../../optim/psd/least-squares.js';
import { leadingColumns } from '../../optim/psd/model.js';
import { anotherStart, bestOfStarts } from '../../optim/psd/restarts.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import type { MethodContext } from '../method.js';
import { solveConvex } from './convex.js';
import { withInteriorPoint } from './linear.js';
import {
  type Search,
  type Suffices,
  asGlobal,
  rounded,
  searchAt,
  solveLowRank,
  whenRankIsTooHigh,
} from './low-rank.js';
import { withLowRankGuess } from './low-rank-guess.js';
import type { PsdMethod } from './method.js';
import { type Problem, isConvex } from './problem.js';
import { type Scaled, toScaled } from './scaled.js';

/** The starts together may cost about this many times the work of one gradient. */
const WORK = 3e5;

/** Plain least squares can be neither infeasible nor unbounded, so one step of its relaxation is start enough. */
function isPlain({ C, constraints }: Problem | Scaled): boolean {
  return !C && constraints.map.count === 0;
}

/** The objective with its rank penalty, or Infinity off the constraints. */
function costOf(model: Scaled, factor: Matrix, tolerance: number): number {
  if (constraintError(model, factor) > tolerance) return Infinity;
  return model.objective.onFactor(factor).value + model.rankPenalty * factor.cols;
}

function factoredWithRestarts({ tolerance, random }: MethodContext): Search {
  return (model, rank, relaxed) => {
    const settings = { tolerance: 0.01 * tolerance, valueTolerance: 1e-4 * tolerance, maxIterations: 2000 };
    const entries = model.fit.map.row.length + model.constraints.map.row.length + (model.C?.data.length ?? 0) / 10;
    return bestOfStarts({
      *search(count) {
        const start = count === 0 ? leadingColumns(relaxed, rank) : anotherStart(relaxed, rank, count, random);
        return yield* rounded(model, yield* factoredSearch(model, shaken(start, rank, random), settings), rank);
      },
      valueOf: (factor) => costOf({ ...model, rankPenalty: 0 }, factor, tolerance),
      starts: WORK / (rank * (entries + 10 * relaxed.rows)),
      confirmations: 4,
      unbeatable: (_, factor) => asGlobal(model, factor, tolerance) !== undefined,
    });
  };
}

/** Tries each rank from 0 upwards, until its penalty alone rules it out. */
function overRanks(search: Search, tolerance: number): Search {
  return function* (model, highest, relaxed): Steps<Matrix, Matrix> {
    const bound = isPlain(model) ? 0 : model.objective.onFactor(relaxed).value;
    let best = leadingColumns(relaxed, highest);
    let least = costOf(model, best, tolerance);
    for (let rank = 0; rank <= highest && bound + model.rankPenalty * rank < least; rank++) {
      const factor = yield* mapPoints(searchAt(search, model, rank, relaxed), () => best, `rank ${rank}`);
      const cost = costOf(model, factor, tolerance);
      if (cost < least) [best, least] = [factor, cost];
      if (asGlobal(model, factor, tolerance)) break;
    }
    return best;
  };
}

function startOf(problem: Problem): Suffices {
  return isPlain(problem) && !problem.minimal ? () => true : whenRankIsTooHigh(problem);
}

export const auto: PsdMethod = {
  name: 'auto',
  summary:
    'ppa, with the interior-point solver in reserve; then, if the rank is bounded or penalised, L-BFGS on the factor from several starts.',
  reference: 'ranksolve',
  run(problem, context) {
    const solver =
      problem.fit.map.count > 0 && problem.constraints.map.count === 0 ? withLowRankGuess : withInteriorPoint;
    if (isConvex(problem)) return solveConvex(problem, toScaled(problem), context.tolerance, solver);
    const search = factoredWithRestarts(context);
    return solveLowRank(
      problem,
      context.tolerance,
      problem.rankPenalty > 0 ? overRanks(search, context.tolerance) : search,
      startOf(problem),
    );
  },
};
