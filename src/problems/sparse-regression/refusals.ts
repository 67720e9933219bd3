/** The clauses with which a method turns a variant down. */
import type { Goal, Problem } from './problem.js';

const GOAL_NAMES: Record<Goal['type'], string> = {
  subset: 'maxNonzeros',
  l1: 'an l1 penalty',
  lq: 'an lq penalty',
  l0: 'an l0 penalty',
  exact: 'exact',
};

export function unlessGoal({ goal }: Problem, ...served: Goal['type'][]): string | undefined {
  if (served.includes(goal.type)) return undefined;
  return `it serves ${served.map((type) => GOAL_NAMES[type]).join(' or ')}, not ${GOAL_NAMES[goal.type]}`;
}
