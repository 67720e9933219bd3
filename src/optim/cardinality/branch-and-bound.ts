/**
 * Proves a support the best, by branch and bound in the manner of Furnival and Wilson (1974): the fit on all the
 * entries still allowed bounds every support among them. It needs a model whose refit is exact.
 */
import { countNonzeros } from '../../linalg/selection.js';
import { range } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps } from '../steps.js';
import { type Fit, type Subset, type SupportModel, isBetter, isUnbeatable } from './model.js';

export function binomial(n: number, k: number): number {
  let count = 1;
  for (let i = 1; i <= Math.min(k, n - k) && count < 1e300; i++) count = (count * (n - i + 1)) / i;
  return count;
}

/** `proved` is false if the model's work reached `budget` first. */
export function* branchAndBound<F extends Fit>(
  model: SupportModel<F>,
  incumbent: F,
  count: number,
  budget: number,
): Steps<Subset<F>> {
  let best = incumbent;

  /** Searches the supports that hold `chosen` and take the rest from `open`. `relaxed` is the fit on both, if known. */
  function* explore(chosen: number[], open: number[], relaxed?: F): Steps<boolean> {
    const room = count - chosen.length;
    if (room === 0 || open.length <= room) {
      const fit = yield* model.refit(room === 0 ? chosen : [...chosen, ...open], relaxed);
      if (isBetter(fit, best)) best = fit;
      yield HEARTBEAT;
      return true;
    }
    for (let rest = open; rest.length >= room && !isUnbeatable(model, best); relaxed = undefined) {
      if (model.work > budget) return false;
      // A bound is worth its cubic cost only where it may save more than that in small fits.
      if (binomial(rest.length, room) > ((chosen.length + rest.length) / count) ** 3) {
        relaxed ??= yield* model.refit([...chosen, ...rest]);
      }
      if (relaxed) {
        if (relaxed.violation > 0 || !isBetter(relaxed, best)) break;
        if (countNonzeros(relaxed.x) <= count && relaxed.value > -Infinity) {
          best = relaxed;
          break;
        }
        const importance = model.importance(relaxed);
        rest = rest.toSorted((i, j) => importance[j] - importance[i]);
      }
      const first = rest[0];
      rest = rest.slice(1);
      if (!(yield* explore([...chosen, first], rest, relaxed))) return false;
    }
    return true;
  }

  const proved = yield* explore([], range(model.size));
  return { ...best, proved };
}
