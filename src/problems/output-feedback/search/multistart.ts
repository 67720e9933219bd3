/** Descents from seeded starts of varied length, until the goal is met or more starts stop paying. */
import type { Steps } from '../../../optim/steps.js';
import type { Searched, Task } from '../design.js';
import type { Rating } from '../incumbent.js';
import { seeksNorm, seeksOptimum } from '../problem.js';
import type { Solution } from '../schema.js';
import { type Descent, type Position, lowerAbscissa, lowerNorm } from './descents.js';
import { SearchSpace } from './space.js';

export interface MultistartSettings {
  /** The descents on the decay, which the starts take in turn. */
  descents: Descent[];
  starts: number;
  /** A search ends after this many starts in a row that gain nothing. */
  patience: number;
  /** The most BFGS iterations of one descent. */
  iterations: number;
  /** Scales the budget of evaluations. */
  effort: number;
}

/** The lengths of the starts, in turn. The first is next to the open loop. */
const START_LENGTHS = [1e-3, 1, 10, 0.1, 3, 100, 0.3, 30, 0.01, 1, 1000];

/** A search that has yet to meet its goal has this many times the patience. */
const PERSISTENCE = 5;

/** The budget of the starts at effort 1, in the units of `evaluationCost`. */
const WORK = 1.2e6;
const LEAST_EVALUATIONS = 700;

/** Refinement, and starts while no loop is stable, may take the whole search to this many budgets. */
const MOST_BUDGETS = 2.5;

/** Of refinement. */
const MOST_ROUNDS = 8;

/**
 * A price on gain keeps an early descent out of the ever narrower valleys that lead to infinite gain. At the end it is
 * too small to matter, unless the norm does fall for ever as the gain grows.
 */
const exploreNorm = lowerNorm(2e-3);
const refineNorm = lowerNorm(1e-5);

/** Roughly in microseconds. */
function evaluationCost({ problem }: Task, { plant: { A, D11 }, size }: SearchSpace): number {
  const poles = 60 + 0.5 * A.rows ** 2 + 0.005 * A.rows ** 3 + 0.001 * size ** 2;
  return problem.goal.type === 'hinf' ? 2 * poles + 0.5 * (D11.rows + D11.cols) ** 2 : poles;
}

/** The share by which `now` improves on `before`. */
function gainOf(before: Rating, now: Rating): number {
  if (now === before) return 0;
  if (now.norm < Infinity) return 1 - now.norm / before.norm;
  return (now.trustedDecay - before.trustedDecay) / Math.abs(now.decay);
}

class Multistart {
  private readonly space: SearchSpace;
  /** In evaluations. */
  private readonly budget: number;
  /** Where the descent that found the best controller ended. */
  private leader: Position | undefined;

  constructor(
    private readonly task: Task,
    private readonly settings: MultistartSettings,
  ) {
    this.space = new SearchSpace(task);
    this.budget = settings.effort * Math.max(LEAST_EVALUATIONS, WORK / evaluationCost(task, this.space));
    const { stable, K } = task.incumbent.best;
    if (stable) this.leader = { x: this.space.coordinates(K) };
  }

  *run(): Steps<Searched, Solution> {
    yield* this.explore();
    yield* this.refine();
    return { optimality: this.leader?.settled && seeksOptimum(this.task.problem.goal) ? 'local' : 'feasible' };
  }

  private get isDone(): boolean {
    return this.task.incumbent.meetsGoal && !seeksOptimum(this.task.problem.goal);
  }

  /** One descent, of about this share of the budget at most. An iteration takes two or three evaluations. */
  private *descend(descent: Descent, from: Position, share: number): Steps<Position, Solution> {
    const { incumbent } = this.task;
    const before = incumbent.best;
    const end = yield* descent(
      this.task,
      this.space,
      from,
      Math.min(this.settings.iterations, (share * this.budget) / 2),
    );
    if (incumbent.best !== before) this.leader = end;
    yield { inner: true, point: () => incumbent.solution() };
    return end;
  }

  /** A norm gets only a short descent from each start. */
  private *explore(): Steps<void, Solution> {
    const { task, space, settings } = this;
    const { problem, incumbent, context } = task;
    const hasBudget = (): boolean => space.evaluations < this.budget * (incumbent.best.stable ? 1 : MOST_BUDGETS);
    for (let start = 0, idle = 0; start < settings.starts && hasBudget(); start++) {
      const before = incumbent.best;
      const random = space.randomPoint(context.random, START_LENGTHS[start % START_LENGTHS.length]);
      const { x } = yield* this.descend(settings.descents[start % settings.descents.length], { x: random }, 2);
      if (seeksNorm(problem.goal) && !this.isDone && space.growth(x) < 0) yield* this.descend(exploreNorm, { x }, 0.1);
      idle = gainOf(before, incumbent.best) > 1e-3 ? 0 : idle + 1;
      const patience = settings.patience * (incumbent.meetsGoal ? 1 : PERSISTENCE);
      if (this.isDone || space.size === 0 || idle >= patience) return;
    }
  }

  /** Goes on with the best descent while that pays. One that has come to rest is shaken off its kink and begun afresh. */
  private *refine(): Steps<void, Solution> {
    const { task, space, budget } = this;
    const { incumbent, context } = task;
    for (let round = 0, idle = 0; round < MOST_ROUNDS && idle < 2 && this.leader && !this.isDone; round++) {
      const [before, spent] = [incumbent.best, space.evaluations];
      const { x, settled, inverseHessian } = this.leader;
      const shake = (entry: number): number =>
        entry + (idle > 0 ? 1e-4 : 1e-7) * (entry || 1) * context.random.normal();
      const from = inverseHessian && !settled && idle === 0 ? this.leader : { x: x.map(shake) };
      if (spent >= MOST_BUDGETS * budget || space.growth(from.x) >= 0) return;
      yield* this.descend(seeksNorm(task.problem.goal) ? refineNorm : lowerAbscissa, from, 0.3);
      // The more a round cost, the more it must have gained.
      const worthwhile = 1e-5 + (0.01 * (space.evaluations - spent)) / budget;
      idle = gainOf(before, incumbent.best) > worthwhile ? 0 : idle + 1;
    }
  }
}

export function multistart(task: Task, settings: MultistartSettings): Steps<Searched, Solution> {
  return new Multistart(task, settings).run();
}
