/** The least-squares fit among the matrices of one rank, by Gauss-Newton steps on their tangent space. */
import { rankedIndices } from '../../linalg/selection.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { dot, norm } from '../../linalg/vector.js';
import { conjugateGradient } from '../../optim/conjugate-gradient.js';
import { backtrack } from '../../optim/line-search.js';
import { type Steps, inner, mapPoints } from '../../optim/steps.js';
import type { Run } from '../method.js';
import { stationarity } from './checks.js';
import { leastSquaresEnding } from './endings.js';
import { residualOf } from './measurement.js';
import { type LowRankProblem, allowedResidual, residualTarget } from './problem.js';
import { type LowRankSolution, lowRankSolution } from './solution.js';
import { retract, tangentMatrix, tangentPart } from './tangent.js';

export interface Refitted {
  X: Svd;
  residual: Float64Array;
  /** The norm of the residual. */
  error: number;
}

export interface RefitSettings {
  /** Stop at a residual of this norm, or at this stationarity. */
  target: number;
  tolerance: number;
  /** Stop at a step that removes less than this share of the residual. */
  stall?: number;
  maxSteps?: number;
}

export function fitOf({ A, b }: LowRankProblem, X: Svd): Refitted {
  const residual = residualOf(A, b, X);
  return { X, residual, error: norm(residual) };
}

export function* refit(problem: LowRankProblem, start: Svd, settings: RefitSettings): Steps<Refitted, Svd> {
  const { A, b } = problem;
  const { target, tolerance, stall = 0, maxSteps = 300 } = settings;
  let fit = fitOf(problem, start);
  for (let step = 0; step < maxSteps && fit.error > target; step++) {
    const { X, residual, error } = fit;
    if (stationarity(A, X, residual) <= tolerance) break;
    const descent = tangentPart(A, X, residual);
    const normal = (h: Float64Array, out: Float64Array): void =>
      out.set(tangentPart(A, X, A.measure(tangentMatrix(X, h))));
    const { x } = yield* conjugateGradient(normal, descent, { tolerance: 0.02, maxIterations: 100 });
    const attempt = (length: number): Refitted & { value: number } => {
      const trial = fitOf(problem, retract(X, x, length));
      return { ...trial, value: trial.error ** 2 / 2 };
    };
    const next = yield* backtrack(attempt, error ** 2 / 2, -dot(descent, x), { decrease: 0.1, maxTrials: 20 });
    if (!next) break;
    fit = next;
    yield { residual: next.error / norm(b), point: () => next.X };
    if (next.error > (1 - stall) * error) break;
  }
  return fit;
}

/** An exact fit may have rank to spare, and then it is not the only one. Cuts it at a wide gap while that fits too. */
function* dropSpareRank(problem: LowRankProblem, X: Svd, target: number): Steps<Svd> {
  const gaps = X.s.subarray(1).map((value, i) => X.s[i] / value);
  for (const rank of new Set([...rankedIndices(gaps, 3).map((i) => i + 1), gaps.length])) {
    if (rank === 0) break;
    const lower = yield* inner(refit(problem, truncate(X, rank), { target, tolerance: 1e-6, stall: 0.05 }));
    if (lower.error <= target) return yield* dropSpareRank(problem, lower.X, target);
  }
  return X;
}

/** Ends a method that has settled on a rank: at the least-squares fit of that rank, or at an exact fit of a lower one. */
export function* endByRefitting(problem: LowRankProblem, start: Svd, tolerance: number): Run<LowRankSolution> {
  const asSolution = (X: Svd): LowRankSolution => lowRankSolution(X, problem.unit);
  const settings = { target: residualTarget(problem, tolerance), tolerance: tolerance / 2 };
  const { X, error } = yield* mapPoints(refit(problem, start, settings), asSolution, 'refitting');
  const mayFall = (problem.rank === undefined || allowedResidual(problem) === 0) && error <= settings.target;
  return leastSquaresEnding(
    problem,
    asSolution(mayFall ? yield* dropSpareRank(problem, X, settings.target) : X),
    error,
    tolerance,
  );
}
