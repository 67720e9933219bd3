/** Lowers the ranks of chosen blocks one at a time, for as long as a search succeeds. */
import { mapSteps } from '../steps.js';
import { type RankLmi, type RankLmiSearch, rankAt } from './problem.js';

/** `effort` is the share of its usual work that a search should spend before giving up. */
export type Search = (problem: RankLmi, start?: Float64Array, effort?: number) => RankLmiSearch;

/** Runs a search that tries to improve on a solution in hand: nothing short of success is worth offering. */
export function improving(search: RankLmiSearch): RankLmiSearch {
  return mapSteps(search, ({ point: _point, ...step }) => step);
}

export function* minimizeRanks(
  problem: RankLmi,
  blocks: readonly number[],
  tolerance: number,
  search: Search,
  start?: Float64Array,
): RankLmiSearch {
  let result = yield* search(problem, start);
  const open = [...blocks];
  while (result.status === 'found' && open.length > 0) {
    const { x } = result;
    yield { inner: true, point: () => x };
    const block = open.shift() as number;
    const maxRanks = problem.maxRanks.map((bound, k) =>
      blocks.includes(k) ? rankAt(problem, k, x, tolerance) : bound,
    );
    const lower = (maxRanks[block] as number) - 1;
    if (lower < 0) continue;
    const attempt = yield* improving(search({ ...problem, maxRanks: maxRanks.with(block, lower) }, x));
    if (attempt.status !== 'found') continue;
    result = attempt;
    open.push(block);
  }
  return result;
}
