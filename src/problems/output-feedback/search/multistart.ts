/** Descents from seeded starts of varied length, until the goal is met or more starts stop paying. */
import type { Steps } from '../../../optim/steps.js';
import type { Searched, Task } from '../design.js';
import type { Rating } from '../incumbent.js';
import { seeksNorm, seeksOptimum } from '../problem.js';
import type { Solution } from '../schema.js';
import { type Descent, lowerNorm } from './descents.js';
import { SearchSpace } from './space.js';

export interface MultistartSettings {
  /** The descents on the decay, which the starts take in turn. */
  descents: Descent[];
  starts: number;
  /** An optimising search ends after this many starts in a row that gain nothing. */
  patience: number;
  /** The most BFGS iterations of one descent. */
  iterations: number;
  /** Scales the budget of evaluations. */
  effort: number;
}

/** The lengths of the starts, in turn. The first is next to the open loop. */
const START_LENGTHS = [1e-3, 1, 10, 0.1, 3, 100, 0.3, 30, 0.01, 1, 1000];

/** The budget of a search at effort 1, in the units of `evaluationCost`. */
const WORK = 2e6;
const LEAST_EVALUATIONS = 2000;

/** Roughly in microseconds. */
function evaluationCost({ plant: { A, D11 }, size }: SearchSpace, { problem }: Task): number {
  const n = A.rows;
  const poles = 40 + 0.5 * n ** 2 + 0.005 * n ** 3 + 0.001 * size ** 2;
  return problem.goal.type === 'hinf' ? 2 * poles + 0.5 * (D11.rows + D11.cols) ** 2 : poles;
}

/** Whether `now` is better than `before` by enough to have been worth a start. */
function hasGained(before: Rating, now: Rating): boolean {
  if (now.norm < Infinity) return now.norm < before.norm * (1 - 1e-4);
  return now.trustedDecay - before.trustedDecay > 1e-3 * Math.abs(now.decay);
}

export function* multistart(task: Task, settings: MultistartSettings): Steps<Searched, Solution> {
  const { problem, incumbent, context } = task;
  const { descents, starts, patience, iterations, effort } = settings;
  const space = new SearchSpace(task);
  const budget = effort * Math.max(LEAST_EVALUATIONS, WORK / evaluationCost(space, task));
  const isDone = (): boolean => incumbent.meetsGoal && !seeksOptimum(problem.goal);
  // A norm is first explored by short descents, and then the best of them is followed to its end.
  const [exploring, shortRun] = seeksNorm(problem.goal)
    ? [0.6 * budget, Math.min(iterations, budget / 30)]
    : [budget, 0];
  let settled = false;
  for (
    let start = 0, idle = 0;
    start < starts && space.evaluations < (incumbent.best.stable ? exploring : budget);
    start++
  ) {
    const before = incumbent.best;
    const x = space.randomPoint(context.random, START_LENGTHS[start % START_LENGTHS.length]);
    let ended = yield* descents[start % descents.length](task, space, x, Math.min(iterations, budget / 3));
    if (seeksNorm(problem.goal) && !isDone() && space.growth(ended.x) < 0)
      ended = yield* lowerNorm(task, space, ended.x, shortRun);
    if (incumbent.best !== before) settled = ended.settled;
    idle = incumbent.best.stable && !hasGained(before, incumbent.best) ? idle + 1 : 0;
    if (isDone() || space.size === 0 || (incumbent.meetsGoal && idle >= patience)) break;
    yield { inner: true, point: () => incumbent.solution() };
  }
  while (
    incumbent.best.norm < Infinity &&
    incumbent.best.K.rows === space.plant.B.cols &&
    !isDone() &&
    space.evaluations < budget
  ) {
    const before = incumbent.best;
    ({ settled } = yield* lowerNorm(
      task,
      space,
      space.coordinates(before.K),
      Math.min(iterations, (budget - space.evaluations) / 2),
    ));
    if (!hasGained(before, incumbent.best)) break;
  }
  return { optimality: settled && seeksOptimum(problem.goal) ? 'local' : 'feasible' };
}
