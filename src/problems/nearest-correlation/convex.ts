/** The frame of the methods for weights: they start from the unweighted answer, and stop when the check would pass. */
import { maxAbs } from '../../linalg/vector.js';
import type { ConvexGoal, ConvexResult, Iterate } from '../../optim/psd/model.js';
import { unitRows } from '../../optim/psd/unit-rows.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import type { MethodContext, Run } from '../method.js';
import { SNAP, answer, correlationOf, fixedError, multiplierMatrix } from './answer.js';
import { optimalityError } from './checks.js';
import { nearestUnweighted } from './nearest.js';
import type { Problem } from './problem.js';
import { type Reduced, reduce } from './reduced.js';
import type { Certificate, Solution } from './schema.js';

export type ConvexSolver = (reduced: Reduced, goal: ConvexGoal, start: Iterate) => Steps<ConvexResult, Iterate>;

export function refuseRank({ rank }: Problem): string | undefined {
  return rank < Infinity ? 'it takes no rank bound' : undefined;
}

export function* solveWeighted(
  problem: Problem,
  { tolerance, warn }: MethodContext,
  solver: ConvexSolver,
): Run<Solution, Certificate> {
  const reduced = reduce(problem);
  if (reduced.weights && maxAbs(reduced.weights.data) > 1e8) {
    warn(
      'Some weights are over 10,000 times the typical one, which costs accuracy in the other entries; use fixed to hold an entry.',
    );
  }
  const start = yield* nearestUnweighted(problem, reduced, { tolerance });
  if ('certificate' in start) return start;
  const error = ({ factor, multipliers }: Iterate): number => {
    const X = correlationOf(problem, reduced, unitRows(factor));
    const Y = multiplierMatrix(reduced, multipliers, reduced.room * reduced.weightUnit);
    return Math.max(optimalityError(problem, reduced, X, Y), (fixedError(problem, X) / SNAP) * tolerance);
  };
  yield { inner: true, phase: 'weights' };
  const offer = ({ factor }: Iterate): Solution => answer(problem, reduced, factor);
  const { factor, multipliers } =
    error(start) <= tolerance ? start : yield* mapPoints(solver(reduced, { tolerance, error }, start), offer);
  return { stop: 'converged', optimality: 'global', solution: answer(problem, reduced, factor, multipliers) };
}
