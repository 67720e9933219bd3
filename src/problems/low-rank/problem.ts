/** What completion and recovery have in common: measurements b of a matrix, and what is asked of the fit. */
import { z } from 'zod';
import { numberField } from '../../formats/fields.js';
import { reject } from '../../formats/input-error.js';
import { norm, scale } from '../../linalg/vector.js';
import type { Method } from '../method.js';
import type { Measurement } from './measurement.js';
import type { LowRankSolution } from './solution.js';

export const goalFields = {
  rank: z.int().positive().optional().describe('Find the best fit of this rank, or an exact fit of no more.'),
  maxRank: z.int().positive().optional().describe('The most that the rank may be, where it is to be found.'),
  lambda: numberField()
    .positive()
    .optional()
    .describe('Minimise half the squared residual plus lambda times the nuclear norm.'),
  residualBound: numberField()
    .nonnegative()
    .optional()
    .describe('Minimise the nuclear norm, with the Euclidean norm of the residual at most this.'),
};

export interface Goal {
  rank?: number;
  maxRank?: number;
  lambda?: number;
  residualBound?: number;
  /** The standard deviation of the noise in each measurement. 0 says that there is none. */
  noise?: number;
}

/** b, lambda, residualBound and noise are the caller's divided by `unit`, so that the entries of b are of size 1. */
export interface LowRankProblem<Map extends Measurement = Measurement> extends Goal {
  A: Map;
  b: Float64Array;
  unit: number;
  /** The cap on the rank: the least of the caller's rank, the caller's maxRank and the shape. */
  maxRank: number;
}

/** A method for either kind. Its solution is in the caller's units: `lowRankSolution(X, problem.unit)`. */
export type LowRankMethod<Options = unknown, Problem = LowRankProblem> = Method<
  Problem,
  LowRankSolution,
  never,
  Options
>;

/** Checks the fields of the goal against each other, and scales the data. */
export function lowRankProblem<Map extends Measurement>(A: Map, b: Float64Array, goal: Goal): LowRankProblem<Map> {
  const { rank, maxRank = Infinity, lambda, residualBound, noise } = goal;
  const fullRank = Math.min(A.rows, A.cols);
  if (rank !== undefined && rank > fullRank)
    reject(['rank'], `is ${rank}, but a ${A.rows} x ${A.cols} matrix has rank at most ${fullRank}`);
  if (rank !== undefined && rank > maxRank) reject(['rank'], `is ${rank}, which is above maxRank, ${maxRank}`);
  const [first, second] = (['lambda', 'residualBound', 'noise'] as const).filter((name) => goal[name] !== undefined);
  if (second) reject([second], `cannot be given with ${first}: each says how closely to fit the data`);
  const unit = norm(b) / Math.sqrt(b.length) || 1;
  return {
    A,
    b: scale(1 / unit, b),
    unit,
    rank,
    maxRank: Math.min(rank ?? maxRank, fullRank),
    lambda: lambda && lambda / unit,
    residualBound: residualBound && residualBound / unit,
    noise: noise && noise / unit,
  };
}

/** The norm that the residual may have: the bound, or two deviations above what the noise explains, or else 0. */
export function allowedResidual({ A, residualBound, noise = 0 }: LowRankProblem): number {
  return residualBound ?? noise * Math.sqrt(A.count + 2 * Math.sqrt(2 * A.count));
}

/** The norm of the residual at which the data count as fitted. */
export function residualTarget(problem: LowRankProblem, tolerance: number): number {
  const allowed = allowedResidual(problem);
  const size = norm(problem.b);
  return allowed > 0 ? Math.max(allowed * (1 + tolerance), 1e-13 * size) : tolerance * size;
}

/** The number of parameters of a matrix of this rank. */
export function degreesOfFreedom({ rows, cols }: { rows: number; cols: number }, rank: number): number {
  return rank * (rows + cols - rank);
}

/** The highest rank that has no more parameters than there are measurements. */
export function determinedRank({ rows, cols, count }: { rows: number; cols: number; count: number }): number {
  const half = (rows + cols) / 2;
  return Math.floor(half - Math.sqrt(Math.max(0, half ** 2 - Math.min(count, rows * cols))));
}

/** The cap on the rank for a convex method, whose answer can pass the determined rank. It bounds the memory. */
export function workingRank({ A, maxRank }: LowRankProblem): number {
  return Math.min(maxRank, 2 * determinedRank(A) + 20);
}

/** For the `refuses` of a method that minimises no nuclear norm. */
export function refusesNuclearGoals({ lambda, residualBound }: Goal): string | undefined {
  if (lambda !== undefined) return 'it takes no lambda';
  return residualBound ? 'it takes no residualBound' : undefined;
}

/** For the `refuses` of a method that fits the data exactly. */
export function refusesInexactGoals(goal: Goal): string | undefined {
  return goal.noise ? 'it takes no noise' : refusesNuclearGoals(goal);
}
