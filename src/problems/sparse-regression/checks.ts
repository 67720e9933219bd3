/** What `solved` promises of each fit: it is feasible, reported truly, and stationary or within its duality gap. */
import { designOf } from '../../linalg/design.js';
import { countNonzeros } from '../../linalg/selection.js';
import { dot, gather, maxAbs, mean, norm, range, sum, vectorOf, weightedSumAbs } from '../../linalg/vector.js';
import { boundAt } from '../../optim/projections/convex.js';
import { type Check, atLeast, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { checkSparsePoint, projectedSlopes } from '../sparse/set.js';
import { shifted } from './losses.js';
import { LEAST_OBJECTIVE, type Measures, measure } from './measures.js';
import type { Penalty } from './penalty.js';
import { type Problem, isLeastSquares } from './problem.js';
import type { Certificate, FitReport, Solution } from './schema.js';

/** A fit with the loss and its gradients recomputed. */
interface Recomputed {
  fit: FitReport;
  level: number;
  penalty: Penalty;
  loss: number;
  objective: number;
  slope: Float64Array;
  gradient: Float64Array;
  /** The length of the rounding error in the scores. */
  rounding: number;
}

function checkOptimality(
  { set, goal, intercept }: Problem,
  measures: Measures,
  point: Recomputed,
  tolerance: number,
): Check[] {
  const { fit, level, penalty, objective, slope, gradient, rounding } = point;
  const { scoreUnit, valueUnit } = measures;
  const { curvature } = measures.loss;
  const settings = { loose: Math.max(1e-4, tolerance), ofOptimality: true };
  const lengths = measures.stepLengths;
  // A slope is judged per unit length of its column, and beyond what rounding error explains.
  const relative = (size: number): number => (Math.max(0, size - curvature * rounding) * scoreUnit) / valueUnit;
  const steepest = (slopes: Float64Array): number =>
    relative(maxAbs(vectorOf(slopes.length, (j) => slopes[j] / lengths[j])));
  const checks = intercept
    ? [atMost('interceptSlope', relative(Math.abs(sum(slope)) / Math.sqrt(slope.length)), tolerance, settings)]
    : [];
  if (measures.hasGap(level)) {
    const { share, gap } = penalty.dualPoint(fit.x, gradient, curvature * rounding, lengths);
    const size = Math.max(objective, LEAST_OBJECTIVE * valueUnit);
    return [
      ...checks,
      atMost('dualityGap', (gap + measures.loss.conjugateGap(slope, share)) / size, tolerance, settings),
    ];
  }
  const steps = lengths.map((length) => (scoreUnit / length) ** 2 / valueUnit);
  checks.push(atMost('stationarity', steepest(penalty.slopes(fit.x, gradient, steps)), tolerance, settings));
  if (goal.type === 'subset' && countNonzeros(fit.x) < level) {
    const slopes = projectedSlopes(set, fit.x, gradient, steps, range(steps.length));
    checks.push(atMost('slopeOfUnusedFeatures', steepest(slopes), settings.loose, { ofOptimality: true }));
  }
  return checks;
}

function checkFit(problem: Problem, measures: Measures, point: Recomputed, tolerance: number): Check[] {
  const { goal } = problem;
  const { fit, level, loss, objective, slope, rounding } = point;
  const mismatch = Math.max(Math.abs(objective - fit.objective), Math.abs(loss - fit.loss)) - norm(slope) * rounding;
  const checks = [
    ...checkSparsePoint(problem.set, fit, goal.type === 'subset' ? level : undefined),
    atMost('objectiveMismatch', Math.max(0, mismatch) / (objective + 1e-16 * measures.valueUnit), 1e-10),
  ];
  if (!problem.intercept) checks.push(atMost('intercept', Math.abs(fit.intercept), 0));
  if (fit.outliers) {
    const misreported = countNonzeros(gather(slope, fit.outliers));
    checks.push(
      atMost('outlierRows', fit.outliers.length, problem.outliers),
      atMost('outliersNotLeftOut', misreported, 0),
    );
  }
  if (goal.type !== 'exact') return [...checks, ...checkOptimality(problem, measures, point, tolerance)];
  return [...checks, atMost('residual', Math.max(0, norm(slope) - rounding) / measures.scoreUnit, tolerance)];
}

/** Entries of a path that share their point, as the last does with the top level, share its products with A. */
function recompute(problem: Problem, measures: Measures, fits: { fit: FitReport; level: number }[]): Recomputed[] {
  const design = designOf(problem.A);
  const distinct: FitReport[] = [];
  const places = fits.map(({ fit }) => {
    const last = distinct.at(-1);
    if (last?.x !== fit.x || last.intercept !== fit.intercept) distinct.push(fit);
    return distinct.length - 1;
  });
  const points = distinct.map(({ x, intercept }) => {
    const slope = new Float64Array(design.rows);
    const loss = measures.loss.value(shifted(design.apply(x), intercept), slope);
    const terms = weightedSumAbs(measures.statistics.norms, x) + Math.abs(intercept) * Math.sqrt(design.rows);
    return { loss, slope, rounding: 2e-15 * (measures.scoreUnit + terms) };
  });
  // The intercept's own slope is checked apart; left in, it would be magnified by the means of the columns.
  const gradients = design.adjointAll(
    points.map(({ slope }) => (problem.intercept ? shifted(slope, -mean(slope)) : slope)),
  );
  return fits.map(({ fit, level }, k) => {
    const [point, penalty] = [points[places[k]], measures.penaltyAt(level)];
    return {
      ...point,
      fit,
      level,
      penalty,
      objective: point.loss + penalty.value(fit.x),
      gradient: gradients[places[k]],
    };
  });
}

/** Of the checks that share a name, the one nearest to failing. */
function worstOfEach(checks: Check[]): Check[] {
  const worst = new Map<string, Check>();
  for (const next of checks) {
    const held = worst.get(next.name);
    if (!held || (held.passed && !next.passed) || next.value - next.limit > held.value - held.limit)
      worst.set(next.name, next);
  }
  return [...worst.values()];
}

export function check(problem: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const { levels, isPath } = problem.goal;
  const measures = measure(problem);
  const path = (solution.path ?? []).map((fit) => ({ fit, level: fit.maxNonzeros ?? fit.weight ?? NaN }));
  const fits = [...path, { fit: solution, level: path.at(-1)?.level ?? levels[0] }];
  const checks = worstOfEach(
    recompute(problem, measures, fits).flatMap((point) => checkFit(problem, measures, point, tolerance)),
  );
  const missing = levels.filter((level, k) => path[k]?.level !== level).length;
  return isPath ? [...checks, atMost('missingPathEntries', missing, 0, { ofOptimality: true })] : checks;
}

/** A cosine this small counts as 0. */
const ORTHOGONAL = 1e-8;

/** Farkas's lemma: y'A x exceeds b'y throughout the box, so y'A is 0 wherever no bound keeps y'A x from falling. */
export function checkCertificate(
  problem: Problem,
  { y }: Certificate,
  { tolerance }: Pick<CheckContext, 'tolerance'>,
): Check[] {
  const { A, b, set, intercept } = problem;
  const { lengths, scoreUnit } = measure(problem);
  const weights = intercept ? shifted(y, -mean(y)) : y;
  const size = norm(weights);
  let [least, steepest] = [0, 0];
  designOf(A)
    .adjoint(weights)
    .forEach((product, j) => {
      const cosine = lengths[j] === 0 ? 0 : Math.abs(product) / (lengths[j] * size);
      const end = set.type === 'box' ? boundAt(product > 0 ? set.lower : set.upper, j) : Infinity;
      if (cosine > ORTHOGONAL && Number.isFinite(end)) least += product * end;
      else steepest = Math.max(steepest, cosine);
    });
  const separation = isLeastSquares(problem) ? (least - dot(b, weights)) / (size * scoreUnit) : 0;
  return [atMost('cosineWithColumns', steepest, ORTHOGONAL), atLeast('separation', separation, tolerance)];
}
