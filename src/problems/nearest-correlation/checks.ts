import { frobenius, innerProduct, scaled, subtract, trace } from '../../linalg/arithmetic.js';
import { cholesky } from '../../linalg/cholesky.js';
import { type Matrix, diagonalOf, get, set, transpose } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { type SparseMatrix, forEachEntry, toDense } from '../../linalg/sparse.js';
import { minEigenvalue, symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { distance, hadamard, maxAbs, norm } from '../../linalg/vector.js';
import { stationarity } from '../../optim/psd/stationarity.js';
import { type Check, atLeast, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { distanceTo, fixedError } from './answer.js';
import type { Position, Problem } from './problem.js';
import { type Reduced, reduce } from './reduced.js';
import type { Certificate, Solution } from './schema.js';

/** The most that an eigenvalue may fall short, whatever the tolerance. */
const EIGENVALUE_SLACK = 1e-8;

/**
 * X is optimal if S = H o H o (X - C) - Y is positive semidefinite and orthogonal to X - floor I. This is the larger of
 * the two errors, relative to the data. Y must be zero but on the diagonal and the fixed entries.
 */
export function optimalityError({ C, floor }: Problem, reduced: Reduced, X: Matrix, Y: SparseMatrix): number {
  const { weights, weightUnit, held } = reduced;
  const S = subtract(X, C);
  if (weights) hadamard(weights.data, S.data, S.data);
  // The rounding error in X reaches S multiplied by the largest weight.
  const scale = frobenius(X) * (1 + (weights ? 1e-6 * maxAbs(weights.data) : 0));
  const multipliers = toDense(Y);
  for (const [i, j] of held) {
    set(S, i, j, -get(multipliers, i, j) / weightUnit);
    set(S, j, i, get(S, i, j));
  }
  const complementarity = Math.abs(innerProduct(S, X) - floor * trace(S)) / frobenius(X);
  // With a floor of 1 the identity is the only choice.
  return floor === 1 ? 0 : Math.max(-minEigenvalue(S), complementarity) / (scale + frobenius(S));
}

function optimalityChecks(problem: Problem, solution: Solution, { tolerance, optimality }: CheckContext): Check[] {
  const { matrix, factor, multipliers } = solution;
  if (optimality === 'global') {
    const error = multipliers ? optimalityError(problem, reduce(problem), matrix, multipliers) : NaN;
    return [atMost('optimalityError', error, tolerance, { loose: Math.sqrt(tolerance), ofOptimality: true })];
  }
  if (optimality !== 'local') return [];
  const error = factor ? stationarity(reduce(problem), factor) : NaN;
  return [atMost('stationarity', error, Math.sqrt(tolerance), { ofOptimality: true })];
}

export function check(problem: Problem, solution: Solution, context: CheckContext): Check[] {
  const { floor, fixed, rank } = problem;
  const { matrix: X, factor } = solution;
  const recomputed = distanceTo(problem, X);
  const checks = [
    atMost('diagonalError', maxAbs(diagonalOf(X).map((value) => value - 1)), 0),
    atMost('asymmetry', distance(X.data, transpose(X).data), 0),
    atLeast('minEigenvalue', minEigenvalue(X), floor - EIGENVALUE_SLACK),
    atMost('distanceError', Math.abs(solution.distance - recomputed), 1e-12 * recomputed),
  ];
  if (floor > 0) checks.push(atLeast('choleskySucceeds', cholesky(X) ? 1 : 0, 1));
  if (fixed.length > 0) {
    const limit = Math.min(context.tolerance, EIGENVALUE_SLACK);
    checks.push(atMost('fixedEntryError', fixedError(problem, X), limit, { loose: 1e-5 }));
  }
  if (problem.wantsFactor) {
    checks.push(
      atMost('rank', factor?.cols ?? NaN, Math.min(rank, X.rows)),
      atMost('factorError', factor ? distance(outerGram(factor).data, X.data) : NaN, EIGENVALUE_SLACK),
    );
  }
  return [...checks, ...optimalityChecks(problem, solution, context)];
}

/** How far a fixed entry lies outside the values that it could have on its own; it counts above `LEAST_PROOF`. */
export function entryExcess({ C, floor }: Problem, [i, j]: Position): number {
  return i === j ? Math.abs(get(C, i, i) - 1) : Math.abs(get(C, i, j)) - (1 - floor);
}

/** Smaller margins are rounding error. */
export const LEAST_PROOF = 1e-10;

/** (<Y, X - floor I> - n (1 - floor) lambda_max(Y)) / |Y|, where the constraints give the first term. */
export function separation({ C, floor }: Problem, Y: SparseMatrix): number {
  const size = norm(Y.values);
  if (!(size > 0)) return 0;
  let forced = 0;
  forEachEntry(Y, (i, j, value) => (forced += (value / size) * (i === j ? 1 - floor : get(C, i, j))));
  return forced - C.rows * (1 - floor) * symmetricEigenvalues(scaled(1 / size, toDense(Y)))[0];
}

export function checkCertificate(problem: Problem, { entry, multipliers }: Certificate): Check[] {
  const n = problem.C.rows;
  const marked = new Set(problem.fixed.flatMap(([i, j]) => [i + j * n, j + i * n]));
  if (!multipliers) {
    const excess = entry && marked.has(entry[0] + entry[1] * n) ? entryExcess(problem, entry) : NaN;
    return [atLeast('fixedEntryExcess', excess, LEAST_PROOF)];
  }
  let strays = 0;
  forEachEntry(multipliers, (i, j) => (strays += i === j || marked.has(i + j * n) ? 0 : 1));
  return [
    atMost('multipliersOnFreeEntries', strays, 0),
    atLeast('separation', separation(problem, multipliers), LEAST_PROOF),
  ];
}
