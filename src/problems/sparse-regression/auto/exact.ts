/** `auto` for the sparsest exact fit: cheap methods first, up to a fit so sparse that it is almost surely the one. */
import { countNonzeros, supportOf } from '../../../linalg/selection.js';
import { binomial } from '../../../optim/cardinality/branch-and-bound.js';
import { grow } from '../../../optim/cardinality/local-search.js';
import { type Fit, type SmoothModel, offering } from '../../../optim/cardinality/model.js';
import { isWholeSpace } from '../../../optim/projections/sets.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { exactLoss, finishExact } from '../finish.js';
import { DEFAULT_LAMBDA, reweightedLeastSquares } from '../methods/irucl.js';
import { searchModel } from '../models.js';
import { isLeastSquares } from '../problem.js';
import type { LevelSolver } from '../run.js';
import { type AutoSetting, searchSubset } from './subset.js';

/** The longest side of a dense system that reweighted least squares may factor at each step. */
const LARGEST_FACTOR = 2000;
/** A proof that no sparser fit exists is tried where it has at most this many supports to rule out. */
const MOST_SUPPORTS = 2e6;

/** The ways to look for an exact fit, cheapest first. `rows` counts the equations that x must meet. */
function* attempts(
  setting: AutoSetting,
  search: SmoothModel,
  start: Fit,
  rows: number,
): Generator<Steps<{ x: Float64Array }, unknown>> {
  const { scaled, model } = setting;
  const { problem, size } = scaled;
  const isWide = rows < size;
  if (model.exact) yield grow(model, start, isWide ? rows >> 1 : size);
  if (model.exact && !isWide) return;
  if (isLeastSquares(problem) && isWholeSpace(problem.set) && rows <= LARGEST_FACTOR) {
    yield reweightedLeastSquares(scaled, {
      q: 0.5,
      price: () => DEFAULT_LAMBDA,
      alpha: 0.9,
      sparsity: rows >> 1,
      isForced: false,
    });
  }
  const quick = { ...setting, options: { restarts: Math.min(setting.options.restarts, 5), prove: false } };
  for (const share of model.exact ? [1 / 2] : [1 / 16, 1 / 8, 1 / 4, 1 / 2]) {
    yield searchSubset(quick, search, Math.min(size, Math.ceil(share * rows)), start.x);
  }
  yield grow(model, start, Math.min(size, rows + 1));
}

export function sparsestFit(setting: AutoSetting): LevelSolver {
  const { scaled, model, tolerance, options } = setting;
  const { A, outliers, intercept } = scaled.problem;
  const rows = A.rows - outliers - Number(intercept);
  const search = searchModel(scaled, model);
  const isExact = (fit: Fit): boolean => fit.value <= exactLoss(tolerance);
  const sparsity = (fit: Fit): number => (isExact(fit) ? countNonzeros(fit.x) : Infinity);

  return function* (_, x) {
    const start = yield* model.refit(supportOf(x), { x });
    let best = start;
    for (const attempt of attempts(setting, search, start, rows)) {
      // Data in general position have no exact fit with fewer nonzeros than rows, unless one was planted.
      if (sparsity(best) < 0.8 * rows) break;
      const fit = yield* finishExact(model, (yield* inner(attempt)).x, A.rows, tolerance);
      if (isExact(best) ? sparsity(fit) < sparsity(best) : fit.value < best.value) best = fit;
      yield offering(best, 'recovery');
    }
    while (isExact(best)) {
      const count = sparsity(best) - 1;
      if (count < ('total' in scaled.set ? 1 : 0)) return { x: best.x, proved: true };
      if (!options.prove || binomial(scaled.size, count) > MOST_SUPPORTS) break;
      const found = yield* inner(searchSubset(setting, search, count, start.x));
      const fit = yield* finishExact(model, found.x, A.rows, tolerance);
      if (!isExact(fit)) return { x: best.x, proved: found.proved };
      best = fit;
      yield offering(best);
    }
    return { x: best.x };
  };
}
