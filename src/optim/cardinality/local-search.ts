/** Local search over supports: greedy growth, exchanges with a refit, and restarts from disturbed supports. */
import type { Random } from '../../linalg/random.js';
import { countNonzeros, rankedIndices, supportOf } from '../../linalg/selection.js';
import { gather } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps, inner } from '../steps.js';
import { type Fit, type SupportModel, isBetter, isUnbeatable, offering, strongest } from './model.js';

/** The most promising entries outside the support, best first. */
function candidates<F extends Fit>(model: SupportModel<F>, fit: F, count: number): Int32Array {
  const scores = model.promise(fit).map((score, i) => (fit.x[i] === 0 ? score : -Infinity));
  return rankedIndices(scores, Math.min(count, model.size - countNonzeros(fit.x)));
}

function widen<F extends Fit>(model: SupportModel<F>, fit: F, entering: Iterable<number>): Steps<F> {
  return model.refit([...supportOf(fit.x), ...entering], fit);
}

/** Keeps the `count` most important entries. */
export function* narrow<F extends Fit>(model: SupportModel<F>, fit: F, count: number): Steps<F> {
  return countNonzeros(fit.x) <= count ? fit : yield* model.refit(strongest(fit.x, model.importance(fit), count), fit);
}

/** Frees the most promising entries until there are `count`: one at a time at first, and more as the support grows. */
export function* grow<F extends Fit>(model: SupportModel<F>, start: F, count: number): Steps<F, F> {
  for (let fit = start; ;) {
    const held = countNonzeros(fit.x);
    if (held >= count || isUnbeatable(model, fit)) return fit;
    const wider = yield* widen(model, fit, candidates(model, fit, Math.min(count - held, 1 + (held >> 3))));
    if (!isBetter(wider, fit)) return fit;
    fit = wider;
    yield { ...offering(fit), inner: true };
  }
}

/** The first swap of one entry for another that helps. A small support tries every member; a large one, its weakest. */
function* swapOne<F extends Fit>(model: SupportModel<F>, fit: F, budget: number): Steps<F | undefined> {
  const support = supportOf(fit.x);
  for (const entering of candidates(model, fit, 16)) {
    if (model.work > budget) break;
    const wider = yield* widen(model, fit, [entering]);
    if (!isBetter(wider, fit)) continue;
    if (countNonzeros(wider.x) <= support.length) return wider;
    const weakness = gather(model.importance(wider), support).map((score) => -score);
    for (const position of rankedIndices(weakness, support.length <= 6 ? 6 : 3)) {
      const swapped = yield* model.refit(support.with(position, entering), wider);
      if (isBetter(swapped, fit)) return swapped;
      yield HEARTBEAT;
    }
  }
  return undefined;
}

/** Improves a fit of at most `count` nonzeros until no exchange does, or the model's work has reached `budget`. */
export function* descend<F extends Fit>(model: SupportModel<F>, start: F, count: number, budget: number): Steps<F, F> {
  if (model.shortcuts) {
    const fit = yield* model.refit(yield* model.shortcuts.descend(supportOf(start.x), count));
    return isBetter(start, fit) ? start : fit;
  }
  // Whole blocks are exchanged first, and halved each time that this fails.
  for (let fit = start, block = count >> 2; ;) {
    fit = yield* grow(model, fit, count);
    if (isUnbeatable(model, fit) || model.work > budget) return fit;
    const next =
      block > 1
        ? yield* narrow(model, yield* widen(model, fit, candidates(model, fit, block)), count)
        : yield* swapOne(model, fit, budget);
    if (next && isBetter(next, fit)) fit = next;
    else if (block > 1) block >>= 1;
    else return fit;
    yield { ...offering(fit), inner: true };
  }
}

/** The support with a random part replaced by entries drawn from the more promising ones outside it. */
function disturb(support: Int32Array, pool: Int32Array, count: number, random: Random): number[] {
  const entering = Math.min(pool.length, count, 2 + random.integer(count));
  const kept = random.sample(support.length, Math.min(support.length, count - entering));
  return [...kept.map((k) => support[k]), ...random.sample(pool.length, entering).map((k) => pool[k])];
}

export interface SearchSettings {
  /** The search ends after this many restarts in a row that bring nothing. */
  patience: number;
  random: Random;
}

/** Work that a search may always spend: a fraction of a second. */
const FREE_WORK = 1e8;
/** Work after which a descent is cut short, however much it still gains. */
const LONGEST_DESCENT = 1e10;

/**
 * Descends from each start, then from disturbed copies of the best fit. Restarts may spend about as much as the first
 * descents did, and as much again after each gain, up to four times.
 */
export function* searchSupports<F extends Fit>(
  model: SupportModel<F>,
  starts: readonly F[],
  count: number,
  { patience, random }: SearchSettings,
): Steps<F, F> {
  const workBefore = model.work;
  let best = starts.reduce((least, fit) => (isBetter(fit, least) ? fit : least));
  for (const start of starts) {
    yield offering(best, 'swap search');
    if (isUnbeatable(model, best)) return best;
    const descent = descend(model, start, count, model.work + LONGEST_DESCENT);
    const fit = yield* start === best ? descent : inner(descent);
    if (isBetter(fit, best)) best = fit;
  }
  const allowance = Math.max(FREE_WORK, (model.work - workBefore) / 2);
  const limit = model.work + 4 * allowance;
  let pool: Int32Array | undefined;
  for (let idle = 0, budget = model.work + allowance; idle < patience && model.work < budget; idle++) {
    yield offering(best, 'restarts');
    pool ??= candidates(model, best, 2 * count + 20);
    if (isUnbeatable(model, best) || pool.length === 0) break;
    const start = yield* model.refit(disturb(supportOf(best.x), pool, count, random));
    const fit = yield* inner(descend(model, start, count, budget + allowance));
    if (isBetter(fit, best)) [best, pool, idle, budget] = [fit, undefined, -1, Math.min(limit, model.work + allowance)];
  }
  return best;
}
