/** The optimality conditions of a program, at a point and its multipliers. */
import { fromFactors } from '../../../linalg/low-rank.js';
import { type Svd, spectralNorm } from '../../../linalg/svd.js';
import { dot, maxAbs, norm, sum } from '../../../linalg/vector.js';
import { type Check, atMost } from '../../check.js';
import { optimalityCheck, stationarity } from '../../low-rank/checks.js';
import { vectorMeasurement } from '../operators.js';
import type { Program } from './program.js';

function within(name: string, value: number, limit: number, tolerance: number): Check {
  return atMost(name, value, limit + tolerance, { loose: limit + 100 * tolerance });
}

/** The worst constraint, relative to the largest entry of X; and in the bounded form, the residual. */
export function feasibilityChecks(program: Program, X: Svd, tolerance: number): Check[] {
  const { h, measured, radius } = program;
  const x = fromFactors(X).data;
  const misses = program.signed(program.residual(x));
  const worst = maxAbs(misses.subarray(measured));
  const checks = h.length > measured ? [within('constraintViolation', worst && worst / maxAbs(x), 0, tolerance)] : [];
  if (radius === undefined) return checks;
  const size = norm(h.subarray(0, measured)) || 1;
  const slack = radius > 0 ? (tolerance * radius) / size : tolerance;
  return [...checks, within('relativeResidual', norm(misses.subarray(0, measured)) / size, radius / size, slack)];
}

/** The relative duality gap. The dual point is y, scaled so that |K*(y)|_2 is within the weight. */
function gapCheck(program: Program, X: Svd, multipliers: Float64Array, tolerance: number): Check {
  const { K, h, measured, weight, radius } = program;
  const y = program.signed(multipliers);
  const t = Math.min(1, weight / spectralNorm(program.matrix(K.adjoint(y))));
  const z = t * norm(y.subarray(0, measured));
  const misfit = radius === undefined ? norm(program.residual(fromFactors(X).data).subarray(0, measured)) : 0;
  const primal = weight * sum(X.s) + misfit ** 2 / 2;
  const dual = t * dot(h, y) - (radius === undefined ? z ** 2 / 2 : radius * z);
  return optimalityCheck('dualityGap', primal && Math.abs(1 - dual / primal), tolerance);
}

/** Stationarity of the Lagrangian among the matrices of the rank of X, with complementary slackness. */
export function stationarityCheck(program: Program, X: Svd, multipliers: Float64Array, tolerance: number): Check {
  const { K, h, measured, weight, problem } = program;
  const residual = program.residual(fromFactors(X).data);
  const y = program.signed(multipliers);
  y.set(residual.subarray(0, measured));
  const misfit = norm(residual.subarray(0, measured));
  if (weight === 0 && misfit <= tolerance * norm(h.subarray(0, measured)))
    return optimalityCheck('relativeResidual', misfit && misfit / norm(h.subarray(0, measured)), tolerance);
  const slackness = sum(y.map((value, k) => (program.isInequality[k] ? value * Math.max(0, -residual[k]) : 0)));
  const slope = stationarity(vectorMeasurement(K, problem.A.rows, problem.A.cols), X, y, weight);
  return optimalityCheck('stationarity', Math.max(slope, slackness / (norm(y) * norm(X.s) || 1)), tolerance);
}

export function convexChecks(program: Program, X: Svd, y: Float64Array, tolerance: number): Check[] {
  return [...feasibilityChecks(program, X, tolerance), gapCheck(program, X, y, tolerance)];
}
