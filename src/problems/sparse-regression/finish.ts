/** From the point at which a method ends to one that is optimal on a clean support. */
import { supportOf } from '../../linalg/selection.js';
import { maximum } from '../../linalg/vector.js';
import { grow } from '../../optim/cardinality/local-search.js';
import { type Fit, strongest } from '../../optim/cardinality/model.js';
import { type Steps, inner } from '../../optim/steps.js';
import type { RegressionModel } from './models.js';

/** Drops the negligible entries, at the highest of `cutoffs` that keeps the loss at most `allowed`. */
export function* prune(
  model: RegressionModel,
  fit: Fit,
  cutoffs: number[],
  allowed: number,
  most: number = Infinity,
): Steps<Fit> {
  const importance = model.importance(fit);
  const [largest, all] = [maximum(importance), strongest(fit.x, importance, most)];
  const tried = new Set([supportOf(fit.x).length]);
  for (const cutoff of cutoffs) {
    const kept = all.filter((j) => importance[j] > cutoff ** 2 * largest);
    if (tried.has(kept.length)) continue;
    tried.add(kept.length);
    const pruned = yield* model.refit(kept, fit);
    if (pruned.violation === 0 && pruned.value <= allowed) return yield* prune(model, pruned, cutoffs, allowed);
  }
  return fit;
}

/** Refits on the support, and fills any places that the method left empty or gave to a useless entry. */
export function* finishSubset(model: RegressionModel, x: Float64Array, count: number): Steps<Fit> {
  const cleared = (fit: Fit): Steps<Fit> => prune(model, fit, [1e-9], fit.value * (1 + 1e-13) + 1e-20);
  for (let fit = yield* cleared(yield* model.refit(supportOf(x), { x })); ;) {
    const grown = yield* inner(grow(model, fit, count));
    if (grown === fit) return fit;
    fit = yield* cleared(grown);
  }
}

/** The loss below which a fit counts as exact. */
export function exactLoss(tolerance: number): number {
  return 0.25 * tolerance ** 2;
}

/** The exact fit on the fewest of the large entries of x, or else the best fit on them. `rows` entries always suffice. */
export function* finishExact(model: RegressionModel, x: Float64Array, rows: number, tolerance: number): Steps<Fit> {
  const fit = yield* prune(
    model,
    { x, value: Infinity, violation: 0 },
    [1e-3, 1e-6, 1e-9, 0],
    exactLoss(tolerance),
    rows,
  );
  return fit.value < Infinity ? fit : yield* model.refit(supportOf(x), fit);
}
