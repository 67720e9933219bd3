/** What `solved` promises of a low-rank answer. */
import { shiftDiagonal } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { gram } from '../../linalg/products.js';
import { Random } from '../../linalg/random.js';
import type { Svd } from '../../linalg/svd.js';
import { axpy, dot, maxAbs, norm, sum } from '../../linalg/vector.js';
import { partialSvd } from '../../optim/partial-svd.js';
import { type Steps, finish } from '../../optim/steps.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { type Measurement, misfit, residualOf } from './measurement.js';
import { type LowRankProblem, allowedResidual, residualTarget } from './problem.js';
import type { LowRankSolution } from './solution.js';
import { tangentMatrix, tangentPart } from './tangent.js';

/** How far past its limit a measure of accuracy may be in an `inaccurate` answer. */
const LOOSENESS = 100;

export function optimalityCheck(name: string, value: number, tolerance: number): Check {
  return atMost(name, value, tolerance, { loose: LOOSENESS * tolerance, ofOptimality: true });
}

/** U, s and V are a singular value decomposition, of a rank that is allowed. */
export function factorChecks({ U, s, V, rank }: LowRankSolution, maxRank: number): Check[] {
  const skew = (Q: Matrix): number => maxAbs(shiftDiagonal(gram(Q), -1).data);
  const isOrdered = s.every((value, i) => value > 0 && (i === 0 || value <= s[i - 1]));
  const isWhole = isOrdered && [U.cols, V.cols, s.length].every((count) => count === rank);
  return [
    atMost('rank', isWhole ? rank : NaN, maxRank),
    atMost('orthonormalityError', Math.max(skew(U), skew(V)), 1e-9),
  ];
}

/** The returned matrix in the problem's scaled units. */
export function inUnits({ U, s, V }: Svd, unit: number): Svd {
  return { U, s: s.map((value) => value / unit), V };
}

/**
 * The relative duality gap of the problem with `lambda` or `residualBound`. The dual point is the residual, scaled so
 * that its adjoint has the spectral norm allowed.
 */
export function* dualityGap(problem: LowRankProblem, X: Svd, residual: Float64Array, tolerance: number): Steps<number> {
  const { A, b, lambda } = problem;
  const [size, nuclear] = [norm(residual), sum(X.s)];
  if (lambda === undefined && nuclear === 0) return 0;
  // At a solution the top singular value is repeated once per rank, so the search must reach past them all.
  const settings = { random: new Random(1), start: X.V, tolerance: Math.sqrt(tolerance) / 100, maxPasses: 30 };
  const [top] = (yield* partialSvd(A.adjoint(residual), X.s.length + 1, settings)).s;
  if (lambda === undefined) return 1 - (dot(b, residual) - allowedResidual(problem) * size) / (top * nuclear);
  const t = Math.min(1, lambda / top);
  const primal = size ** 2 / 2 + lambda * nuclear;
  return primal && 1 - (t * dot(b, residual) - (t * size) ** 2 / 2) / primal;
}

/**
 * The share of |residual|^2 / 2 + lambda |X|_* that the best step of steepest descent would remove, among the
 * matrices of the rank of X. The direction is D = P(G) - lambda U V', with G = A*(residual) and P the projection on
 * the tangent space at X.
 */
export function stationarity(A: Measurement, X: Svd, residual: Float64Array, lambda: number = 0): number {
  const D = tangentPart(A, X, residual);
  axpy(-lambda, X.U.data, D.subarray(0, X.U.data.length));
  const slope = dot(D, D);
  const image = A.measure(tangentMatrix(X, D));
  const objective = dot(residual, residual) + 2 * lambda * sum(X.s);
  return slope && Math.min(1, slope ** 2 / dot(image, image) / objective);
}

/** The checks of the problem that was posed. An answer that does not fit the data must be a stationary point. */
export function fitChecks(problem: LowRankProblem, solution: Svd, { tolerance, optimality }: CheckContext): Check[] {
  const { A, b, lambda, residualBound, noise, unit } = problem;
  const X = inUnits(solution, unit);
  const residual = (): Float64Array => residualOf(A, b, X);
  const gap = (): Check =>
    optimalityCheck('dualityGap', finish(dualityGap(problem, X, residual(), tolerance)), tolerance);
  const stationary = (): Check => optimalityCheck('stationarity', stationarity(A, X, residual(), lambda), tolerance);
  if (lambda !== undefined) return [optimality === 'local' ? stationary() : gap()];

  const size = norm(b) || 1;
  const fits = atMost('relativeResidual', misfit(A, b, X) / size, residualTarget(problem, tolerance) / size, {
    loose: residualTarget(problem, LOOSENESS * tolerance) / size,
  });
  if (residualBound) return optimality === 'global' ? [fits, gap()] : [fits];
  const mustFit = residualBound === 0 || noise === 0 || X.s.length === 0;
  const isBestOfRank =
    optimality === 'local' ||
    (optimality === 'global' && (problem.rank !== undefined || X.s.length >= problem.maxRank));
  return [fits.passed || mustFit || !isBestOfRank ? fits : stationary()];
}
