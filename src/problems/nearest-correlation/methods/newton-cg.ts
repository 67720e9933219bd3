/** Qi and Sun (2006): minimise |X - C| over correlation matrices, by Newton's method on the dual. */
import { z } from 'zod';
import { answer } from '../answer.js';
import { refuseRank } from '../convex.js';
import type { CorrelationMethod } from '../method.js';
import { nearestUnweighted } from '../nearest.js';
import { hasUnequalWeights, reduce } from '../reduced.js';

const options = z.strictObject({
  maxCgIterations: z.int().min(1).max(10000).default(200).describe('The most CG steps for one Newton direction.'),
});

export const newtonCg: CorrelationMethod<z.output<typeof options>> = {
  name: 'newton-cg',
  summary: 'Semismooth Newton on the dual. The fastest without weights or a rank bound.',
  reference: 'Qi and Sun (2006)',
  options,
  refuses: (problem) =>
    refuseRank(problem) ?? (hasUnequalWeights(problem) ? 'it takes no weights or missing entries' : undefined),
  *run(problem, context) {
    const reduced = reduce(problem);
    const found = yield* nearestUnweighted(problem, reduced, { ...context.options, tolerance: context.tolerance / 4 });
    if ('certificate' in found) return found;
    const solution = answer(problem, reduced, found.factor, found.multipliers);
    return { stop: 'converged', optimality: 'global', solution };
  },
};
