import { type Search, minimizeRanks } from '../../optim/rank-lmi/minimal-rank.js';
import { restartedSearch } from '../../optim/rank-lmi/restarts.js';
import { type RankLmiMethod, conclude } from './outcome.js';

export const auto: RankLmiMethod = {
  name: 'auto',
  summary: 'Tangent and lift on balanced data, with damped steps and restarts from reweighted relaxations.',
  reference: 'Orsi, Helmke and Moore (2006); Fazel, Hindi and Boyd (2003)',
  defaults: { maxIterations: 1_000_000 },
  *run(problem, { tolerance, random }) {
    const search: Search = (bounded, start) =>
      restartedSearch(bounded, { tolerance, random, start, effort: problem.effort });
    const outcome = yield* conclude(
      problem,
      tolerance,
      minimizeRanks(problem, problem.minimal, tolerance, search, problem.start),
    );
    return { ...outcome, method: 'newton' };
  },
};
