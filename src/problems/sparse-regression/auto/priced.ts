/** `auto` for the penalties that are not convex. */
import { countNonzeros, supportOf } from '../../../linalg/selection.js';
import { range } from '../../../linalg/vector.js';
import { narrow } from '../../../optim/cardinality/local-search.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { Descent } from '../descent/descent.js';
import { finishSubset } from '../finish.js';
import { searchModel } from '../models.js';
import type { Penalty } from '../penalty.js';
import type { Found, LevelSolver } from '../run.js';
import type { Scaled } from '../scaling.js';
import { informedStart } from '../starts.js';
import { type AutoSetting, searchSubset } from './subset.js';

/** Up to this many features, every number of nonzeros that could pay is searched, which may prove the optimum. */
const ALL_COUNTS = 20;
/** Beyond that, the count moves up and down until this many steps in a row bring nothing. */
const PATIENCE = 2;

/** The best point so far for loss plus penalty. */
class Incumbent {
  x: Float64Array = new Float64Array(0);
  value = Infinity;

  constructor(
    private readonly scaled: Scaled,
    private readonly penalty: Penalty,
  ) {}

  /** Runs `search`, and keeps its point if that is the better one. */
  *consider(search: Steps<{ x: Float64Array }, unknown>): Steps<boolean, { x: Float64Array }> {
    const { x } = yield* inner(search);
    const value = this.scaled.score(x).value + this.penalty.value(x);
    const isBetter = value < this.value * (1 - 1e-12);
    if (isBetter) [this.x, this.value] = [x, value];
    const held = { x: this.x };
    yield { objective: this.value, point: () => held };
    return isBetter;
  }
}

/** Coordinate descent, and then the best subsets of nearby sizes, each taken down to a minimum of the penalty. */
export function pricedSearch(setting: AutoSetting): LevelSolver {
  const { scaled, model, tolerance, options } = setting;
  const search = searchModel(scaled, model);
  const descent = new Descent(scaled, tolerance);
  const isSmall = scaled.size <= ALL_COUNTS;
  const isCounted = scaled.problem.goal.type === 'l0';
  const quick = { ...setting, options: isSmall ? options : { restarts: 0, prove: false } };

  return function* (level, start) {
    const penalty = scaled.penaltyAt(level);
    const best = new Incumbent(scaled, penalty);
    let proved = isSmall && isCounted;
    function* withCount(count: number, x: Float64Array): Steps<Found, unknown> {
      const from = yield* narrow(search, yield* search.refit(supportOf(x), { x }), count);
      const found = yield* searchSubset(quick, search, count, from.x);
      proved &&= found.proved === true;
      return yield* descent.from(level, (yield* finishSubset(model, found.x, count)).x);
    }

    yield* best.consider(descent.from(level, start));
    yield* best.consider(descent.inStages(level, informedStart(scaled, start)));
    if (isSmall) {
      for (const count of range(scaled.size + 1)) {
        if (isCounted && count * penalty.price(0) >= best.value) break;
        yield* best.consider(
          count === 0 ? descent.from(level, new Float64Array(scaled.size)) : withCount(count, best.x),
        );
      }
      return { x: best.x, proved };
    }
    const centre = Math.max(1, countNonzeros(best.x));
    for (const stride of [1 + (centre >> 5), -1 - (centre >> 5)]) {
      for (
        let count = centre + Math.min(stride, 0), idle = 0;
        idle < PATIENCE && count >= 1 && count <= scaled.size;
        count += stride
      ) {
        idle = (yield* best.consider(withCount(count, best.x))) ? 0 : idle + 1;
      }
    }
    return { x: best.x };
  };
}
