/**
 * Alternating least squares (Koren, Bell and Volinsky, 2009; with lambda, Hastie, Mazumder, Lee and Zadeh, 2015).
 *
 *   minimise |P(L R' - M)|^2 / 2 + lambda (|L|^2 + |R|^2) / 2,  where lambda may be absent
 */
import { zeroSvd } from '../../../linalg/low-rank.js';
import { norm } from '../../../linalg/vector.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { dualityGap, stationarity } from '../../low-rank/checks.js';
import { workingRank } from '../../low-rank/problem.js';
import { noiseEdge } from '../../low-rank/sampling.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';
import type { MethodContext, Outcome } from '../../method.js';
import { minimisePenalised } from '../als/penalised.js';
import { searchRank } from '../als/rank-search.js';
import { Entries } from '../als/entries.js';
import { type Fitted, type Model, fitted, settle } from '../als/sweeps.js';
import { leastSquaresEnding } from '../../low-rank/endings.js';
import type { CompletionMethod, CompletionProblem } from '../problem.js';
import type { Fit } from '../schema.js';

function* leastSquares(problem: CompletionProblem, { tolerance, random }: MethodContext): Steps<Outcome<Fit>, Model> {
  const { A, b, unit } = problem;
  const entries = new Entries(A, b);
  const target = tolerance * norm(b);
  let fit = yield* searchRank(problem, entries, { target, random });
  // All that is left of the ridge keeps a line with too few entries bounded.
  const lambda = 1e-6 * noiseEdge(A, fit.error);
  if (fit.error > target) fit = yield* settle(entries, fit, { lambda, target, stall: tolerance / 10 });
  return leastSquaresEnding(problem, lowRankSolution(fit.X, unit), fit.error, tolerance);
}

function* penalised(problem: CompletionProblem, lambda: number, context: MethodContext): Steps<Outcome<Fit>, Model> {
  const { A, b, unit } = problem;
  const { tolerance, random } = context;
  const entries = new Entries(A, b);
  const maxRank = workingRank(problem);
  let fit = fitted(entries, { X: zeroSvd(A.rows, A.cols) });
  // Coming down to lambda by stages keeps the rank near its final value.
  for (let stage = noiseEdge(A, fit.error); stage > 1.5 * lambda;) {
    ({ fit } = yield* minimisePenalised(entries, fit, { lambda: stage, maxRank, random, isDone: () => true }));
    stage = Math.min(0.7 * stage, noiseEdge(A, fit.error));
  }
  let isGlobal = false;
  function* isDone({ X, residual }: Fitted, isCapped: boolean): Steps<boolean> {
    if (stationarity(A, X, residual, lambda) > 0.9 * tolerance) return false;
    isGlobal = (yield* dualityGap(problem, X, residual, tolerance)) <= 0.9 * tolerance;
    return isGlobal || isCapped;
  }
  const last = yield* minimisePenalised(entries, fit, { lambda, maxRank, random, isDone });
  const isLocal = last.isCapped && !isGlobal;
  return {
    stop: last.converged ? 'converged' : 'stalled',
    solution: lowRankSolution(last.fit.X, unit),
    optimality: isLocal ? 'local' : 'global',
    message: isLocal ? `Reached a stationary point at the cap on the rank, ${maxRank}.` : undefined,
  };
}

export const als: CompletionMethod = {
  name: 'als',
  summary: 'Alternating least squares: few, strong sweeps that stand uneven sampling. It takes lambda.',
  reference: 'Koren, Bell and Volinsky (2009); Hastie, Mazumder, Lee and Zadeh (2015)',
  refuses: ({ residualBound }) => (residualBound ? 'it takes no residualBound' : undefined),
  *run(problem, context) {
    const { lambda, unit } = problem;
    const zero = zeroEnding(problem, context.tolerance);
    if (zero) return zero;
    const solver = lambda ? penalised(problem, lambda, context) : leastSquares(problem, context);
    return yield* mapPoints(solver, ({ X }) => lowRankSolution(X, unit));
  },
};
