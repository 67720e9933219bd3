/** A scaled point as a fit in the caller's units. */
import type { Design } from '../../linalg/design.js';
import { supportOf } from '../../linalg/selection.js';
import { combine, countAbove, gather } from '../../linalg/vector.js';
import { unscalePoint } from '../sparse/set.js';
import { shifted, worstRows } from './losses.js';
import type { Scaled } from './scaling.js';
import type { FitReport } from './schema.js';

/** A row left out whose error is below this share of the length of b is not called an outlier. */
const NEGLIGIBLE_ERROR = 1e-7;

/** `original` is the caller's A. */
export function reportFit(
  { problem, measures, units }: Scaled,
  original: Design,
  scaledX: Float64Array,
  level: number,
): FitReport {
  const { b } = problem;
  const x = unscalePoint(problem.set, scaledX, units);
  const product = original.apply(x);
  const intercept = problem.intercept ? measures.loss.bestShift(product) : 0;
  const z = shifted(product, intercept);
  const loss = measures.loss.value(z, new Float64Array(z.length));
  const fit = { x, intercept, support: supportOf(x), objective: loss + measures.penaltyAt(level).value(x), loss };
  if (problem.loss === 'logistic') {
    return {
      ...fit,
      errorRate:
        countAbove(
          z.map((score, i) => Number(score > 0 !== b[i] > 0)),
          0,
        ) / z.length,
    };
  }
  if (problem.outliers === 0) return fit;
  const errors = combine(1, b, -1, z);
  const outliers = worstRows(errors, problem.outliers).filter(
    (i) => Math.abs(errors[i]) > NEGLIGIBLE_ERROR * measures.scoreUnit,
  );
  return { ...fit, outliers, outlierErrors: gather(errors, outliers) };
}
