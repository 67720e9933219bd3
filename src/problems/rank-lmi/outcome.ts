/** From a search for x to the kind's outcome. */
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { countAbove } from '../../linalg/vector.js';
import { valueAt } from '../../optim/lmi/affine.js';
import { type RankLmi, type RankLmiSearch, rankAt } from '../../optim/rank-lmi/problem.js';
import { mapPoints } from '../../optim/steps.js';
import { toDuals } from '../lmi/constraints.js';
import type { Duals } from '../lmi/schema.js';
import type { Method, Optimality, Run } from '../method.js';
import type { RankLmiProblem } from './problem.js';
import type { RankLmiSolution } from './schema.js';

export type RankLmiMethod<Options = unknown> = Method<RankLmiProblem, RankLmiSolution, Duals, Options>;

function solutionAt(
  { system, units, placements }: RankLmiProblem,
  x: Float64Array,
  tolerance: number,
): RankLmiSolution {
  const slacks = valueAt(system.nonnegative, x).data;
  const blocks = placements.map(({ diagonal, at, size }) => {
    if (diagonal) {
      const entries = slacks.slice(at, at + size);
      const rank = countAbove(
        entries.map((entry, i) => entry / units.error.nonnegative[at + i]),
        tolerance,
      );
      return { eigenvalues: entries.sort().reverse(), rank };
    }
    const eigenvalues = symmetricEigenvalues(valueAt(system.blocks[at], x));
    return { eigenvalues, rank: countAbove(eigenvalues, tolerance * units.error.blocks[at]) };
  });
  return { x, blocks };
}

/** What is proved of a point that meets the constraints. */
export function optimalityOf(
  problem: RankLmi & { minimal: number[] },
  x: Float64Array,
  tolerance: number,
): { optimality: Optimality; message?: string } {
  if (problem.minimal.length === 0) return { optimality: 'feasible' };
  if (problem.minimal.every((block) => rankAt(problem, block, x, tolerance) === 0)) return { optimality: 'global' };
  return {
    optimality: 'local',
    message: 'Every check passed. These are the lowest ranks that the search found; lower ones may exist.',
  };
}

export function* conclude(
  problem: RankLmiProblem,
  tolerance: number,
  search: RankLmiSearch,
): Run<RankLmiSolution, Duals> {
  const result = yield* mapPoints(search, (x) => solutionAt(problem, x, tolerance));
  if (result.status === 'infeasible') {
    const message = 'The LMIs have no solution even without the rank bounds; solution.certificate holds the proof.';
    return { stop: 'infeasible', certificate: toDuals(problem, result.multipliers), message };
  }
  const solution = solutionAt(problem, result.x, tolerance);
  if (result.status === 'not_found') return { stop: 'not_found', solution };
  return { stop: 'converged', solution, ...optimalityOf(problem, result.x, tolerance) };
}
