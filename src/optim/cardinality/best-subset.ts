/** The best support that we know how to find: local search, then a proof where the problem is small enough for one. */
import { z } from 'zod';
import type { Random } from '../../linalg/random.js';
import type { Steps } from '../steps.js';
import { binomial, branchAndBound } from './branch-and-bound.js';
import { searchSupports } from './local-search.js';
import { type Fit, type Subset, type SupportModel, isBetter, isUnbeatable, offering } from './model.js';

export const bestSubsetOptions = z.strictObject({
  restarts: z
    .int()
    .min(0)
    .max(10_000)
    .default(30)
    .describe('The search ends after this many restarts in a row that bring nothing, or sooner on a large problem.'),
  prove: z.boolean().default(true).describe('Whether to prove the optimum where the problem is small enough.'),
});

export type BestSubsetSettings = z.output<typeof bestSubsetOptions> & { random: Random };

/** The work that a proof may take: plenty where it is sure to end, a little where bounds may end it. */
function proofBudget(size: number, count: number): number {
  if (binomial(size, count) <= 5000) return 3e9;
  return size <= 50 ? 4e8 : size <= 300 && binomial(size, count) > (size / count) ** 3 ? 2e7 : 0;
}

/** `starts` holds at least one fit, each of at most `count` nonzeros. */
export function* bestSubset<F extends Fit>(
  model: SupportModel<F>,
  starts: readonly F[],
  count: number,
  { restarts, prove, random }: BestSubsetSettings,
): Steps<Subset<F>, F> {
  const canProve = prove && model.exact;
  if (canProve && model.shortcuts) {
    yield offering(starts[0], 'enumeration');
    const support = yield* model.shortcuts.enumerate(count);
    if (support) {
      const fit = yield* model.refit(support);
      return { ...starts.reduce((best, start) => (isBetter(start, best) ? start : best), fit), proved: true };
    }
  }
  const isTiny = canProve && binomial(model.size, count) <= 200;
  const fit = yield* searchSupports(model, starts, count, { patience: isTiny ? 0 : restarts, random });
  if (isUnbeatable(model, fit) || count === 0) return { ...fit, proved: true };
  const budget = canProve ? proofBudget(model.size, count) : 0;
  if (budget === 0) return { ...fit, proved: false };
  yield offering(fit, 'branch and bound');
  return yield* branchAndBound(model, fit, count, model.work + budget);
}
