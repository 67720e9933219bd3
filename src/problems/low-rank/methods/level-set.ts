/**
 * The level-set method with secant steps: Ma, Ma and Sun, Algorithms 1 and 3.
 *
 *   minimise |X|_*  subject to  |A(X) - b| <= residualBound
 *
 * The residual of the problem penalised by lambda |X|_* rises with lambda, so it finds the lambda at which that
 * residual meets the bound. Each lambda tried is one iteration. Given `lambda`, it solves that problem alone.
 */
import { z } from 'zod';
import type { Svd } from '../../../linalg/svd.js';
import { norm, sum } from '../../../linalg/vector.js';
import { largestSingularValue } from '../../../optim/partial-svd.js';
import { mapPoints, mapSteps } from '../../../optim/steps.js';
import type { Run } from '../../method.js';
import { dualityGap } from '../checks.js';
import { type LowRankMethod, type LowRankProblem, allowedResidual } from '../problem.js';
import { ProximalGeneration } from '../proximal-generation.js';
import { type LowRankSolution, lowRankSolution } from '../solution.js';
import { zeroEnding } from '../zero-ending.js';

const options = z.strictObject({
  secant: z.boolean().default(true).describe('Take secant steps near the root. Without them it only bisects.'),
  secantWithin: z
    .number()
    .positive()
    .default(0.1)
    .describe('Secant steps begin when the residual is within this share of the bound.'),
  firstLambda: z
    .number()
    .min(1e-12)
    .lt(1)
    .optional()
    .describe('The first lambda, as a share of the least that gives X = 0. By default 0.3, or 0.01 in regression.'),
});
type Options = z.infer<typeof options>;

const MOST_STEPS = 80;

/** A lambda that was tried, and by what share of the bound its residual is too large. */
interface Level {
  lambda: number;
  excess: number;
}

/** (27), unless the point is outside the bracket or three steps have failed to halve the excess. */
function secantPoint(levels: Level[], low: number, high: number, within: number): number | undefined {
  const [last, previous, , older] = levels.toReversed();
  const slope = (last.excess - previous.excess) / (last.lambda - previous.lambda);
  const lambda = last.lambda - last.excess / slope;
  const stagnates = levels.length > 4 && Math.abs(last.excess) > Math.abs(older.excess) / 2;
  return Math.abs(last.excess) <= within && slope > 0 && lambda > low && lambda < high && !stagnates
    ? lambda
    : undefined;
}

function* findLevel(
  problem: LowRankProblem,
  generation: ProximalGeneration,
  largest: number,
  { secant, secantWithin, firstLambda }: Options,
  tolerance: number,
): Run<LowRankSolution> {
  const { A, b, unit, residualBound } = problem;
  const bound = allowedResidual(problem);
  const levels = [{ lambda: largest, excess: norm(b) / bound - 1 }];
  let lambda = (firstLambda ?? (A.design ? 0.01 : 0.3)) * largest;
  for (let [low, high, accuracy, phase] = [0, largest, 0.1 * tolerance, 'bisection']; levels.length <= MOST_STEPS;) {
    const solving = mapPoints(generation.solve(lambda, accuracy), (X: Svd) => lowRankSolution(X, unit));
    const { X, residual, error, capped } = yield* mapSteps(solving, ({ point }) => ({ inner: true, point }));
    const solution = { ...lowRankSolution(X, unit), lambda: lambda * unit };
    const excess = error / bound - 1;
    yield { phase, objective: sum(X.s) * unit, residual: Math.abs(excess), point: () => solution };
    if (Math.abs(excess) <= tolerance) {
      if (capped || !residualBound) return { stop: 'converged', solution, optimality: 'feasible' };
      if ((yield* dualityGap(problem, X, residual, tolerance)) <= tolerance)
        return { stop: 'converged', solution, optimality: 'global' };
      accuracy /= 10;
    }
    if (lambda < 1e-13 * largest) break;

    levels.push({ lambda, excess });
    [low, high] = excess > 0 ? [low, lambda] : [lambda, high];
    // An end of the bracket that a rough solve misplaced must not shut the root out.
    if (high - low < 0.1 * Math.abs(excess) * low) [low, high] = [0.9 * low, 1.1 * high];
    const guess = secant ? secantPoint(levels, low, high, secantWithin) : undefined;
    [lambda, phase] = guess ? [guess, 'secant'] : [(low + high) / 2, 'bisection'];
  }
  return { stop: 'not_found', message: 'No lambda met the bound on the residual; allow a larger residual or rank.' };
}

export const levelSet: LowRankMethod<Options> = {
  name: 'level-set',
  summary: 'The least nuclear norm within a bound on the residual, or for a given lambda, with a duality gap.',
  reference: 'Ma, Ma and Sun (preprint)',
  options,
  defaults: { tolerance: 1e-3, maxIterations: 1000 },
  refuses: ({ lambda, residualBound, noise }) =>
    lambda || residualBound || noise ? undefined : 'it needs lambda, or a residualBound above 0',
  *run(problem, { tolerance, random, options }) {
    const { A, b, unit, lambda } = problem;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const largest = yield* largestSingularValue(A.adjoint(b), random);
    const generation = new ProximalGeneration(problem, largest, random);
    if (lambda === undefined) return yield* findLevel(problem, generation, largest, options, tolerance);
    const asSolution = (X: Svd): LowRankSolution => lowRankSolution(X, unit);
    const { X, capped, converged } = yield* mapPoints(generation.solve(lambda, tolerance), asSolution);
    return {
      stop: converged ? 'converged' : 'stalled',
      solution: asSolution(X),
      optimality: capped ? 'local' : 'global',
    };
  },
};
