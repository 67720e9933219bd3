/** A split feasibility problem as a kind poses it, and the search for its solution from one start after another. */
import type { Random } from '../../linalg/random.js';
import type { Projection } from '../../optim/projections/convex.js';
import type { SplitLineSearch, SplitPoint, SplitProblem } from '../../optim/split-feasibility.js';
import { type Steps, mapSteps } from '../../optim/steps.js';
import type { Run } from '../method.js';

/** Scaled, so that the paper's constants suit it whatever the caller's units. */
export interface Task<Solution> extends SplitProblem {
  /** The start of each run, from 0. */
  start(run: number, random: Random): Float64Array;
  isFeasible(point: SplitPoint): boolean;
  /** Both sets are convex, so every start ends at the same distance. */
  convex: boolean;
  /** The paper's constants for this application. */
  lineSearch: SplitLineSearch;
  /** The rough arithmetic of one iteration. */
  work: number;
  /** The same problem as two sets of one space, where that is affordable. They may differ from round to round. */
  intersection?(round: number): Intersection;
  solutionOf(point: SplitPoint, starts: number): Solution;
  /** What to try when nothing is found. */
  advice: string;
}

export interface Intersection {
  first: Projection;
  second: Projection;
  /** From x to that space, and from a point of the first set back to x. */
  lift(x: Float64Array): Float64Array;
  lower(point: Float64Array): Float64Array;
}

/** Tries up to `runs` starts, and ends at the first feasible point. */
export function* search<Solution>(
  task: Task<Solution>,
  runs: number,
  attempt: (run: number) => Steps<SplitPoint & { stop: string }, SplitPoint>,
): Run<Solution> {
  let best: SplitPoint | undefined;
  for (let run = 0; ; run++) {
    const end = yield* mapSteps(attempt(run), ({ point, ...step }) => ({
      ...step,
      phase: `start ${run + 1}`,
      point: point && (() => task.solutionOf(point(), run + 1)),
    }));
    if (task.isFeasible(end))
      return { stop: 'converged', solution: task.solutionOf(end, run + 1), optimality: 'feasible' };
    if (!best || end.distance < best.distance) best = end;
    const settled = task.convex && end.stop === 'stationary';
    if (!settled && run + 1 < runs) continue;
    const message = settled
      ? 'The distance stopped falling above options.tolerance. The sets are convex, so it is probably the least there is.'
      : `No start of ${run + 1} reached options.tolerance, which proves nothing; ${task.advice}.`;
    return { stop: 'not_found', solution: task.solutionOf(best, run + 1), message };
  }
}
