/** A scaled point as a fit in the caller's units. */
import { type Design, designOf } from '../../linalg/design.js';
import { supportOf } from '../../linalg/selection.js';
import { combine, gather, mean } from '../../linalg/vector.js';
import { unscalePoint } from '../sparse/set.js';
import { shifted, worstRows } from './losses.js';
import type { Scaled } from './scaling.js';
import type { FitReport } from './schema.js';

/** A row left out whose error is below this share of the length of b is not called an outlier. */
const NEGLIGIBLE_ERROR = 1e-7;

/** All but the objective, which depends on the level. `original` is the caller's A. */
function reportPoint(
  { problem, measures, units }: Scaled,
  original: Design,
  scaledX: Float64Array,
): Omit<FitReport, 'objective'> {
  const { b } = problem;
  const x = unscalePoint(problem.set, scaledX, units);
  const product = original.apply(x);
  const intercept = problem.intercept ? measures.loss.bestShift(product) : 0;
  const z = shifted(product, intercept);
  const loss = measures.loss.value(z, new Float64Array(z.length));
  const fit = { x, intercept, support: supportOf(x), loss };
  if (problem.loss === 'logistic')
    return { ...fit, errorRate: mean(z.map((score, i) => Number(score > 0 !== b[i] > 0))) };
  if (problem.outliers === 0) return fit;
  const errors = combine(1, b, -1, z);
  const outliers = worstRows(errors, problem.outliers).filter(
    (i) => Math.abs(errors[i]) > NEGLIGIBLE_ERROR * measures.scoreUnit,
  );
  return { ...fit, outliers, outlierErrors: gather(errors, outliers) };
}

/** A point that also serves the next level of a path is converted once. Points must not change once given. */
export function fitReporter(scaled: Scaled): (x: Float64Array, level: number) => FitReport {
  const original = designOf(scaled.problem.A);
  let last: { x: Float64Array; report: Omit<FitReport, 'objective'> } | undefined;
  return (x, level) => {
    if (last?.x !== x) last = { x, report: reportPoint(scaled, original, x) };
    const { report } = last;
    return { ...report, objective: report.loss + scaled.measures.penaltyAt(level).value(report.x) };
  };
}
