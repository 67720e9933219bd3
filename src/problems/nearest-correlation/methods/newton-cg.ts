/** Qi and Sun (2006): minimise |X - C| over correlation matrices, by Newton's method on the dual. */
import { z } from 'zod';
import type { MethodContext, Run } from '../../method.js';
import { answer } from '../answer.js';
import { refuseRank } from '../convex.js';
import type { CorrelationMethod } from '../method.js';
import { nearestUnweighted } from '../nearest.js';
import type { Problem } from '../problem.js';
import { reduce, refuseWeights } from '../reduced.js';
import type { Certificate, Solution } from '../schema.js';

const options = z.strictObject({
  maxCgIterations: z.int().min(1).max(10000).default(200).describe('The most CG steps for one Newton direction.'),
});

export function* solveUnweighted(
  problem: Problem,
  { tolerance }: MethodContext,
  maxCgIterations?: number,
): Run<Solution, Certificate> {
  const reduced = reduce(problem);
  const found = yield* nearestUnweighted(problem, reduced, { tolerance: tolerance / 4, maxCgIterations });
  if ('certificate' in found) return found;
  return {
    stop: 'converged',
    optimality: 'global',
    solution: answer(problem, reduced, found.factor, found.multipliers),
  };
}

export const newtonCg: CorrelationMethod<z.output<typeof options>> = {
  name: 'newton-cg',
  summary: 'Semismooth Newton on the dual. The fastest without weights or a rank bound.',
  reference: 'Qi and Sun (2006)',
  options,
  refuses: (problem) => refuseRank(problem) ?? refuseWeights(problem),
  run: (problem, context) => solveUnweighted(problem, context, context.options.maxCgIterations),
};
