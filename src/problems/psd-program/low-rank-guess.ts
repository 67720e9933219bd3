/**
 * A shortcut for least squares without constraints, whose optimum often has a low rank. Descent on a factor of that
 * width is much faster than `ppa`, above all where the fit is exact and so degenerate.
 */
import { columnNorms, frobenius } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { maximum, vectorOf } from '../../linalg/vector.js';
import { factoredSearch } from '../../optim/psd/factored.js';
import { type ConvexResult, leadingColumns } from '../../optim/psd/model.js';
import { RUNAWAY } from '../../optim/psd/ppa.js';
import { inner } from '../../optim/steps.js';
import { type ConvexSolver, byProximalPoint } from './convex.js';
import { tidy } from './scaled.js';

const ROUGH_STEPS = 2;
/** A guess can fail for being too wide, as spare columns fade slowly, so a narrower one is tried too. */
const MOST_FAILURES = 2;

/** The columns before the steepest fall in length, of the first `most` falls. */
function beforeWidestGap(factor: Matrix, most: number): Matrix {
  const lengths = columnNorms(factor);
  const falls = vectorOf(most, (k) => lengths[k] / lengths[k + 1]);
  return leadingColumns(factor, 1 + falls.indexOf(maximum(falls)));
}

export const withLowRankGuess: ConvexSolver = function* (model, goal) {
  const rough = yield* byProximalPoint({ maxSteps: ROUGH_STEPS })(model, goal);
  if (rough.stop !== 'stalled') return rough;
  const settings = { tolerance: 1e-3 * goal.tolerance, valueTolerance: 0, maxIterations: 300 };
  let found: ConvexResult | undefined;
  let factor = tidy(rough.factor, model.cap);
  // The short columns of a rough iterate trail off to zero, so their gaps say nothing.
  for (
    let most = Math.floor(factor.cols / 2), failures = 0;
    most > 0 && failures < MOST_FAILURES;
    most = factor.cols - 1
  ) {
    const fitted = yield* inner(factoredSearch(model, beforeWidestGap(factor, most), settings));
    if (!(frobenius(fitted) < RUNAWAY)) break;
    factor = tidy(fitted, model.cap);
    if (goal.error({ ...rough, factor }) <= goal.tolerance) found = { ...rough, factor, stop: 'converged' };
    else failures++;
  }
  return found ?? (yield* byProximalPoint({ start: rough.factor })(model, goal));
};
