/** `auto` for robust PCA: find the rank and the outliers, then fit the other entries by least squares. */
import { numericalRank, truncate } from '../../linalg/svd.js';
import { norm } from '../../linalg/vector.js';
import { mapPoints, within } from '../../optim/steps.js';
import { stationarity } from '../low-rank/checks.js';
import { degreesOfFreedom } from '../low-rank/problem.js';
import { type MethodContext, type Run, runMethod } from '../method.js';
import { ilpa } from './methods/ilpa.js';
import { inertial } from './methods/inertial.js';
import { GROSS, type RobustPcaMethod, type RobustPcaProblem, clip, remainder, split } from './problem.js';
import { pursuit } from './pursuit.js';
import { searchRank } from './rank-search.js';
import type { ReweightedFit } from './reweighted-fit.js';
import type { RobustPcaSolution } from './schema.js';
import { outlierThreshold, sizesAt } from './spread.js';
import { undeterminedLines } from './warnings.js';

const CAPPED_ITERATIONS = 1000;

/** Least squares on the entries within `threshold` of X, which entries may join and leave. */
function* trim(
  problem: RobustPcaProblem,
  fit: ReweightedFit,
  threshold: number,
  { tolerance, warn }: MethodContext,
): Run<RobustPcaSolution> {
  const size = norm(clip(problem.b, GROSS)) || 1;
  for (;;) {
    const { X } = fit;
    const kept = remainder(fit.residual, threshold);
    const point = (): RobustPcaSolution => split(problem, X, threshold, { type: 'trimmed' });
    yield { phase: 'trimming', residual: norm(kept) / size, point };
    if (norm(kept) <= 0.1 * tolerance * size || stationarity(problem.A, X, kept) <= 0.9 * tolerance) {
      const solution = point();
      undeterminedLines(problem, solution).forEach(warn);
      return { stop: 'converged', solution, optimality: 'local' };
    }
    yield* fit.sweep((residual, out) =>
      residual.forEach((value, k) => (out[k] = Math.abs(value) <= threshold ? 1 : 0)),
    );
  }
}

/** Under a rank cap that binds, alternating directions may never settle, where a descent method does. */
function* solveConvex(problem: RobustPcaProblem, context: MethodContext): Run<RobustPcaSolution> {
  const isCapped = problem.maxRank < Math.min(problem.A.rows, problem.A.cols);
  const outcome = yield* within(isCapped ? CAPPED_ITERATIONS : Infinity, pursuit(problem, context));
  return outcome ?? (yield* runMethod(inertial, problem, context));
}

export const auto: RobustPcaMethod = {
  name: 'auto',
  summary: 'Finds the rank and the outliers, in exact or noisy data. With lambda, it solves the convex model.',
  reference: 'Reweighted least squares; Candès, Li, Ma and Wright (2011)',
  *run(problem, context) {
    const { A, probe, lambda, loss } = problem;
    const { tolerance } = context;
    if (lambda !== undefined) return yield* solveConvex(problem, context);
    yield { inner: true, phase: 'finding the rank' };
    const { fit, exact } = yield* mapPoints(searchRank(problem, context), ({ X, threshold }) =>
      split(problem, X, threshold, { type: 'trimmed' }),
    );
    // An exact split suits either loss. Only on noisy data does the choice matter.
    if (loss && !exact) return yield* runMethod(ilpa, problem, context);
    if (exact) fit.moveTo(truncate(fit.X, numericalRank(fit.X.s, 0.01 * tolerance)));
    const fitted = degreesOfFreedom(A, fit.X.s.length) / A.count;
    const noiseLevel = exact ? 0 : outlierThreshold(sizesAt(probe, fit.residual), fitted);
    return yield* trim(problem, fit, Math.max(100 * tolerance, noiseLevel), context);
  },
};
