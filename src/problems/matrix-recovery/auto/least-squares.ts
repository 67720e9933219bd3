/** The least-squares fit of the rank given, or of the rank that the data show. Each operator has its own best way. */
import { scaleColumns } from '../../../linalg/arithmetic.js';
import { combineFactors, factorSvd, zeroSvd } from '../../../linalg/low-rank.js';
import { reshape } from '../../../linalg/matrix.js';
import { multiply, multiplyTN } from '../../../linalg/products.js';
import { type Svd, svd, truncate } from '../../../linalg/svd.js';
import { distance, dot, norm, range, scale } from '../../../linalg/vector.js';
import { partialSvd } from '../../../optim/partial-svd.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { inUnits } from '../../low-rank/checks.js';
import { leastSquaresEnding } from '../../low-rank/endings.js';
import { mapSolutions } from '../../low-rank/map-solutions.js';
import { degreesOfFreedom, determinedRank } from '../../low-rank/problem.js';
import { type Refitted, endByRefitting, fitOf, refit } from '../../low-rank/refit.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';
import { auto as complete } from '../../matrix-completion/auto/auto.js';
import { prepareCompletion } from '../../matrix-completion/problem.js';
import { type MethodContext, type Run, runMethod } from '../../method.js';
import type { Sampled } from '../operators.js';
import type { RecoveryProblem } from '../problem.js';
import type { Recovered } from '../schema.js';
import { chooseRank, isSignificant } from './rank-choice.js';

/** Below this many measurements per parameter, a fit that stalls may be a false minimum. */
const FEW = 3;
const RESTARTS = 4;

/** Entries in some basis are a completion. A noisy one gives the rank, and the start of a plain least-squares fit. */
function* completion(problem: RecoveryProblem, { entries, restore }: Sampled, context: MethodContext): Run<Recovered> {
  const { b, unit, rank, maxRank, residualBound } = problem;
  const matrix = { ...entries.pattern.positions, values: scale(unit, b) };
  const factors = ({ U, s, V, rank }: Omit<Recovered, 'multipliers'>): Recovered => restore({ U, s, V, rank });
  const outcome = yield* mapPoints(
    runMethod(complete, prepareCompletion({ matrix, rank, maxRank, residualBound }), context),
    factors,
  );
  if (!('solution' in outcome) || !outcome.solution) return { stop: 'not_found', message: outcome.message };
  if (outcome.solution.lambda === undefined) return { ...outcome, solution: factors(outcome.solution) };
  const start = inUnits(outcome.solution, unit);
  return yield* mapSolutions(endByRefitting({ ...problem, A: entries }, start, context.tolerance), restore);
}

/** Reduced-rank regression (Izenman, 1975): the fitted responses, truncated. It is the best fit of each rank. */
function regression(problem: RecoveryProblem, design: Svd, tolerance: number): Svd {
  const { A, b, rank, maxRank } = problem;
  const explained = multiplyTN(design.U, reshape(b, design.U.rows, A.cols));
  const outside = distance(b, multiply(design.U, explained).data);
  const fitted = svd(explained);
  const fits = range(1 + Math.min(maxRank, fitted.s.length)).map((r) => ({
    parameters: degreesOfFreedom(explained, r),
    error: Math.hypot(outside, norm(fitted.s.subarray(r))),
  }));
  const { U, s, V } = truncate(fitted, rank ?? chooseRank(fits, A.count, tolerance * norm(b)));
  const inverse = scaleColumns(
    design.V,
    design.s.map((value) => 1 / value),
  );
  return factorSvd({ L: multiply(inverse, scaleColumns(U, s)), R: V });
}

/** X plus the best multiple of the leading triplet of A*(residual). */
function* extend({ A }: RecoveryProblem, { X, residual }: Refitted, { random }: MethodContext): Steps<Svd> {
  const direction = yield* partialSvd(A.adjoint(residual), 1, { random, tolerance: 1e-3 });
  const image = A.measure(direction);
  return factorSvd(combineFactors(1, X, dot(image, residual) / (dot(image, image) || 1), direction));
}

/** Any measurements: Gauss-Newton at each rank in turn, from the fit of the rank below. */
function* growRank(problem: RecoveryProblem, context: MethodContext): Steps<Svd, Svd> {
  const { A, b, rank, maxRank } = problem;
  const target = 0.1 * context.tolerance * norm(b);
  const isFew = (r: number): boolean => FEW * degreesOfFreedom(A, r) > A.count;
  const fits = [{ ...fitOf(problem, zeroSvd(A.rows, A.cols)), parameters: 0 }];
  for (let r = 1, idle = 0; r <= (rank ?? Math.min(maxRank, Math.max(1, determinedRank(A)))); r++) {
    const settings = { target, tolerance: context.tolerance, stall: isFew(r) ? 0.005 : 0.05 };
    const fit = {
      ...(yield* refit(problem, yield* extend(problem, fits[r - 1], context), settings)),
      parameters: degreesOfFreedom(A, r),
    };
    fits.push(fit);
    if (fit.error <= target) break;
    // With plenty of measurements, a missing component cannot pass for noise.
    idle = isSignificant(fits[r - 1], fit, A.count) ? 0 : idle + 1;
    if (!rank && idle > 0 && idle < r && !isFew(r) && fit.error < 0.5 * norm(b)) break;
  }
  let best: Refitted = fits[rank ? fits.length - 1 : chooseRank(fits, A.count, target)];
  for (let restart = 0; rank && isFew(rank) && best.error > target && restart < RESTARTS; restart++) {
    const shaken = factorSvd({
      L: context.random.normalMatrix(A.rows, rank),
      R: context.random.normalMatrix(A.cols, rank),
    });
    const trial = yield* refit(
      problem,
      { ...shaken, s: scale(0.1, best.X.s) },
      { target, tolerance: context.tolerance, stall: 0.002 },
    );
    if (trial.error < best.error) best = trial;
  }
  return best.X;
}

export function* leastSquaresFit(problem: RecoveryProblem, context: MethodContext): Run<Recovered> {
  const { A, unit, sampled } = problem;
  const { tolerance } = context;
  const zero = zeroEnding(problem, tolerance);
  if (zero) return zero;
  if (sampled) return yield* completion(problem, sampled, context);
  if (A.design) {
    const X = regression(problem, A.design(), tolerance);
    const solution = lowRankSolution(X, unit);
    if (problem.residualBound === 0) return leastSquaresEnding(problem, solution, fitOf(problem, X).error, tolerance);
    const message = `This is the best fit of rank ${solution.rank}, in closed form.`;
    return { stop: 'converged', solution, optimality: problem.rank ? 'global' : 'local', message };
  }
  const X = yield* mapPoints(growRank(problem, context), (point) => lowRankSolution(point, unit), 'finding the rank');
  return yield* endByRefitting(problem, X, tolerance);
}
