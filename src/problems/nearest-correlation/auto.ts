import { inexactApg } from '../../optim/psd/iapg.js';
import { runMethod } from '../method.js';
import { solveWeighted } from './convex.js';
import type { CorrelationMethod } from './method.js';
import { factored } from './methods/factored.js';
import { metricOf } from './methods/iapg.js';
import { newtonCg } from './methods/newton-cg.js';
import type { Problem } from './problem.js';
import { hasUnequalWeights } from './reduced.js';

export function plan(problem: Problem): string {
  if (problem.rank < Infinity) return 'factored';
  return hasUnequalWeights(problem) ? 'iapg' : 'newton-cg';
}

export const auto: CorrelationMethod = {
  name: 'auto',
  summary: 'newton-cg; iapg with restarts for weights; factored for a rank bound.',
  reference: 'ranksolve',
  *run(problem, context) {
    const method = plan(problem);
    if (method === 'newton-cg') return yield* runMethod(newtonCg, problem, context);
    if (method === 'factored') return yield* runMethod(factored, problem, context);
    const outcome = yield* solveWeighted(problem, context.tolerance, (reduced, goal, start) =>
      inexactApg(reduced, goal, { restart: true, metric: metricOf(reduced), start: start.factor }),
    );
    return { ...outcome, method };
  },
};
