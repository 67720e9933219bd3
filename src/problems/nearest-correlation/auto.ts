import { solveWeighted } from './convex.js';
import { solveLowRank } from './low-rank.js';
import type { CorrelationMethod } from './method.js';
import { solveUnweighted } from './methods/newton-cg.js';
import type { Problem } from './problem.js';
import { hasUnequalWeights } from './reduced.js';
import { withRestarts } from './restarts.js';
import { anyWeights } from './weighted.js';

export function plan(problem: Problem): string {
  if (problem.rank < Infinity) return 'factored';
  return hasUnequalWeights(problem) ? 'iapg' : 'newton-cg';
}

export const auto: CorrelationMethod = {
  name: 'auto',
  summary: 'newton-cg; for weights, iapg and then proximal point steps; for a rank bound, factored with restarts.',
  reference: 'ranksolve',
  *run(problem, context) {
    const method = plan(problem);
    // Nothing is yielded before the first offer, so that even the shortest time limit returns a matrix.
    if (method === 'newton-cg') return { method, ...(yield* solveUnweighted(problem, context)) };
    if (method === 'iapg') return yield* solveWeighted(problem, context, anyWeights);
    return { method, ...(yield* solveLowRank(problem, context.tolerance, withRestarts(problem.rank, context))) };
  },
};
