import { frobenius, innerProduct } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { spectralNorm } from '../../linalg/svd.js';
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { dot, maxAbs, norm, sum } from '../../linalg/vector.js';
import { constraintError, optimalityError } from '../../optim/psd/least-squares.js';
import { violations, withValidSigns } from '../../optim/psd/model.js';
import { stationarity } from '../../optim/psd/stationarity.js';
import { adjoint, applyToProduct } from '../../optim/psd/symmetric-map.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import type { Problem } from './problem.js';
import { type Scaled, fromCaller, objectiveOf, toScaled } from './scaled.js';
import type { Certificate, Solution } from './schema.js';

/** The largest relative error of a ray that counts as proof. */
export const RAY_TOLERANCE = 1e-7;

/** Above this a violation is a failure, not an inaccuracy. */
export const LOOSE_VIOLATION = 1e-4;

function feasibilityChecks(problem: Problem, model: Scaled, R: Matrix, tolerance: number): Check[] {
  const checks = [atMost('constraintViolation', constraintError(model, R), tolerance, { loose: LOOSE_VIOLATION })];
  if (problem.cap === Infinity || R.cols === 0) return checks;
  return [...checks, atMost('maxEigenvalue', model.unit * spectralNorm(R) ** 2, problem.cap * (1 + 1e-12))];
}

export function check(problem: Problem, solution: Solution, { tolerance, optimality }: CheckContext): Check[] {
  const model = toScaled(problem);
  const factor = fromCaller(model, solution.factor);
  const objective = objectiveOf(problem, solution.factor);
  const checks = [
    ...feasibilityChecks(problem, model, factor, tolerance),
    atMost('rank', factor.cols, Math.min(problem.maxRank, problem.size, solution.rank)),
    atMost('objectiveError', Math.abs(solution.objective - objective), 1e-12 * Math.abs(objective)),
  ];
  if (optimality === 'global') {
    const multipliers = solution.multipliers?.map((value, k) => value / model.multiplierUnits[k]);
    const error = multipliers ? optimalityError(model, { factor, multipliers }) : NaN;
    checks.push(atMost('optimalityError', error, tolerance, { loose: Math.sqrt(tolerance), ofOptimality: true }));
  }
  if (optimality === 'local') {
    checks.push(atMost('stationarity', stationarity(model, factor), Math.sqrt(tolerance), { ofOptimality: true }));
  }
  return checks;
}

/**
 * The constraints force <A*(y), X> >= b'y. Without a cap this is the largest eigenvalue of A*(y) over b'y, so a feasible
 * X would have a trace above its inverse. Under a cap it is 0 if the cap keeps <A*(y), X> below b'y.
 */
export function infeasibilityError({ constraints, cap }: Scaled, multipliers: Float64Array): number {
  const y = withValidSigns(constraints, multipliers);
  const forced = dot(constraints.rhs, y);
  if (!(forced > 1e-10 * norm(y))) return Infinity;
  const positive = symmetricEigenvalues(adjoint(constraints.map, y)).map((value) => Math.max(0, value));
  return cap * sum(positive) < (1 - RAY_TOLERANCE) * forced ? 0 : positive[0] / forced;
}

/** How much the ray D D' moves the fit and the constraints, over how fast it lowers <C, X>. */
export function unboundednessError({ C, fit, constraints, cap }: Scaled, D: Matrix): number {
  const fall = C && cap === Infinity ? -innerProduct(D, multiply(C, D)) : 0;
  if (!(fall > 1e-10 * frobenius(D) ** 2)) return Infinity;
  const homogeneous = { ...constraints, rhs: new Float64Array(constraints.map.count) };
  const moved = violations(homogeneous, applyToProduct(constraints.map, D, D));
  return Math.max(maxAbs(moved), maxAbs(applyToProduct(fit.map, D, D))) / fall;
}

export function checkCertificate(problem: Problem, certificate: Certificate, { tolerance }: CheckContext): Check[] {
  const model = toScaled(problem);
  if ('multipliers' in certificate) {
    const y = certificate.multipliers.map((value, k) => value / model.multiplierUnits[k]);
    return [atMost('infeasibilityError', infeasibilityError(model, y), RAY_TOLERANCE)];
  }
  const { factor, direction } = certificate;
  return [
    ...feasibilityChecks(problem, model, fromCaller(model, factor), tolerance),
    atMost('rank', Math.min(problem.size, factor.cols + direction.cols), Math.min(problem.size, problem.maxRank)),
    atMost('unboundednessError', unboundednessError(model, fromCaller(model, direction)), RAY_TOLERANCE),
  ];
}
