import { requireLength } from '../../formats/input-error.js';
import { type RankLmi, rankLmi } from '../../optim/rank-lmi/problem.js';
import { type Constraints, buildConstraints } from '../lmi/constraints.js';
import type { RankLmiInput } from './schema.js';

export interface RankLmiProblem extends Constraints, RankLmi {
  /** The system's blocks whose rank is to be minimal. */
  minimal: number[];
  start?: Float64Array;
  /** The share of its usual work that a search should spend; less than 1 within a search on a level. */
  effort?: number;
}

export function hasRankBound({ blocks }: RankLmiInput): (index: number) => boolean {
  return (index) => blocks[index].maxRank !== undefined;
}

export function prepare(input: RankLmiInput): RankLmiProblem {
  const constraints = buildConstraints(input, hasRankBound(input));
  const { system, placements } = constraints;
  if (input.start) requireLength(['start'], input.start, system.unknowns, 'to have one per variable');
  const whole = input.blocks.filter((_, k) => !placements[k].diagonal);
  const maxRanks = whole.map(({ maxRank = Infinity, F0 }) => {
    if (maxRank === 'minimal') return F0.rows;
    return maxRank < F0.rows ? maxRank : undefined;
  });
  const minimal = whole.flatMap(({ maxRank }, k) => (maxRank === 'minimal' ? [k] : []));
  return { ...constraints, ...rankLmi(system, maxRanks), minimal, start: input.start };
}
