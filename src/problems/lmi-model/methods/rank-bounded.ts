/** A model with rank bounds is a `rank-lmi` problem, so each method of that kind serves it. */
import { maxAbs } from '../../../linalg/vector.js';
import { levelSearch } from '../../../optim/rank-lmi/level-search.js';
import type { Search } from '../../../optim/rank-lmi/minimal-rank.js';
import { mapPoints } from '../../../optim/steps.js';
import { type Constraints, fromDuals } from '../../lmi/constraints.js';
import type { MethodContext } from '../../method.js';
import { type RankLmiMethod, optimalityOf } from '../../rank-lmi/outcome.js';
import type { RankLmiProblem } from '../../rank-lmi/problem.js';
import { type Model, hasRankBounds } from '../problem.js';
import { dualsOf, solutionAt } from '../solution.js';
import type { ModelMethod } from './interior-point.js';

function asRankLmiProblem({ minimal }: Model, ...[problem, start, effort]: Parameters<Search>): RankLmiProblem {
  const { blocks, nonnegative } = problem.system;
  const placements: Constraints['placements'] = blocks.map(({ rows: size }, at) => ({ diagonal: false, at, size }));
  return { ...problem, placements, inequalityCount: nonnegative.rows, minimal, start, effort };
}

function searchBy(method: RankLmiMethod, model: Model, context: MethodContext): Search {
  return function* (...request) {
    const problem = asRankLmiProblem(model, ...request);
    const outcome = yield* mapPoints(method.run(problem, context), ({ x }) => x);
    if ('certificate' in outcome) return { status: 'infeasible', multipliers: fromDuals(problem, outcome.certificate) };
    return {
      status: outcome.stop === 'converged' ? 'found' : 'not_found',
      x: outcome.solution?.x ?? new Float64Array(model.system.unknowns),
    };
  };
}

const RUNAWAY_MESSAGE =
  'The objective kept improving until the search gave up, so it may be unbounded; add a bound on it.';

export function rankBounded(method: RankLmiMethod): ModelMethod {
  return {
    ...method,
    defaults: { ...method.defaults, maxIterations: 1_000_000 },
    refuses: (model) =>
      hasRankBounds(model) ? method.refuses?.(asRankLmiProblem(model, model)) : 'the model has no rank bound',
    *run(model, context) {
      const { tolerance } = context;
      const { c } = model.system;
      const search = searchBy(method, model, context);
      const steps = maxAbs(c) > 0 ? levelSearch(model, c, tolerance, search, model.start) : search(model, model.start);
      const result = yield* mapPoints(steps, (x) => solutionAt(model, x, tolerance));
      if (result.status === 'infeasible')
        return { stop: 'infeasible', certificate: { duals: dualsOf(model, result.multipliers) } };
      const solution = solutionAt(model, result.x, tolerance);
      if (result.status === 'not_found') return { stop: 'not_found', solution };
      if (result.status === 'runaway')
        return { stop: 'stalled', solution, optimality: 'feasible', message: RUNAWAY_MESSAGE };
      if (maxAbs(c) === 0) return { stop: 'converged', solution, ...optimalityOf(model, result.x, tolerance) };
      const message =
        'Every check passed. The search found no better level of the objective; under rank bounds one may still exist.';
      return { stop: 'converged', solution, optimality: 'local', message };
    },
  };
}
