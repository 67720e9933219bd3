/** What the LMI methods share: recovering controllers as the iteration goes, and bisection on the specification. */
import { valueAt } from '../../../optim/lmi/affine.js';
import type { RankLmiSearch } from '../../../optim/rank-lmi/problem.js';
import type { Steps } from '../../../optim/steps.js';
import type { Searched, Task } from '../design.js';
import { isZero } from '../plant.js';
import { type Problem, seeksNorm, seeksOptimum } from '../problem.js';
import type { Solution } from '../schema.js';
import { type Conditions, type Margins, conditionsOf } from './conditions.js';
import { type NormalForm, type Specification, framesOf, normalForm } from './normal-form.js';
import { recoverController } from './recovery.js';

/** One try at the conditions. */
export interface Attempt {
  margins: Margins;
  /** `previous` is where the attempt before this one ended. */
  search(conditions: Conditions, previous?: Float64Array): RankLmiSearch;
}

/** An iteration costs O(n^6). */
export const MOST_STATES = 30;

/** Controllers are recovered at iterations that grow by this factor, which keeps their cost a small share. */
const RECOVERY_SPACING = 1.2;

/** As a share of the plant's rate. */
const TOKEN_DECAY = 0.01;

/** Bisection ends when the bracket is within this share, or after this many levels. */
const BRACKET = 0.01;
const MOST_LEVELS = 20;

export function refusesLmi({ plant, goal, structure }: Problem): string | undefined {
  if (structure) return 'its conditions hold only for a controller with every entry free, so it takes no structure';
  if (goal.type === 'h2' && !isZero(plant.D12) && !isZero(plant.D21))
    return 'for the objective h2 it needs D12 or D21 to be zero';
  if (plant.A.rows > MOST_STATES)
    return `its work grows as the sixth power of the states, and it takes at most ${MOST_STATES}`;
  return undefined;
}

function meets({ incumbent: { best } }: Task, { decay, level = Infinity }: Specification): boolean {
  return best.stable && best.decay >= decay * (1 - 1e-9) && best.norm <= level;
}

/**
 * Runs a search, and returns where it ended. The loop is often good long before the rank is reached, so controllers are
 * recovered on the way, and the first that meets the specification ends the search.
 */
function* follow(
  task: Task,
  form: NormalForm,
  conditions: Conditions,
  run: RankLmiSearch,
  limit: number,
): Steps<Float64Array | undefined, Solution> {
  const { incumbent, order } = task;
  const { decay, level } = form.specification;
  const phase = `order ${order}: ${level === undefined ? 'decay' : 'norm'} ${Number((level ?? decay).toPrecision(4))}`;
  function* propose(x: Float64Array): Steps<Float64Array> {
    const K = yield* recoverController(task, form, valueAt(conditions.X, x), valueAt(conditions.Y, x));
    if (K) incumbent.consider(K);
    return x;
  }
  for (let iteration = 0, due = 1; ;) {
    const next = run.next();
    if (next.done) return next.value.status === 'infeasible' ? undefined : yield* propose(next.value.x);
    const { inner, residual, point } = next.value;
    const isDue = !inner && ++iteration >= Math.min(due, limit);
    const x = isDue && point ? yield* propose(point()) : undefined;
    if (isDue) due = RECOVERY_SPACING * iteration;
    yield { phase, inner, residual, point: () => incumbent.solution() };
    if (x && (iteration >= limit || meets(task, form.specification))) return x;
  }
}

/** Each attempt is made in every frame, with at most `limit` iterations. */
function* pursue(
  task: Task,
  specification: Specification,
  attempts: Attempt[],
  limit: number,
): Steps<boolean, Solution> {
  const forms = framesOf(task).map((frame) => normalForm(task, frame, specification));
  const ends = new Map<NormalForm, Float64Array | undefined>();
  for (const { margins, search } of attempts) {
    for (const form of forms) {
      const conditions = conditionsOf(form, task.order, margins);
      ends.set(form, yield* follow(task, form, conditions, search(conditions, ends.get(form)), limit));
      if (meets(task, specification)) return true;
    }
  }
  return false;
}

/** The next specification between the best that has been verified and the easiest that has `failed`, if they still differ. */
function nextSpecification(
  { problem, scaled, incumbent: { best } }: Task,
  failed?: Specification,
): Specification | undefined {
  if (seeksNorm(problem.goal)) {
    const level = failed?.level ? Math.sqrt(failed.level * best.norm) : best.norm / 4;
    return level < best.norm * (1 - BRACKET / 2) ? { decay: 0, level } : undefined;
  }
  const decay = failed ? (failed.decay + best.decay) / 2 : 2 * best.decay + (0.1 * scaled.rate) / problem.period;
  return decay > best.decay * (1 + BRACKET / 2) ? { decay } : undefined;
}

/** When optimising, most levels near the end fail; so a level gets only the first attempt, of `levelIterations`. */
export function* synthesise(task: Task, attempts: Attempt[], levelIterations: number): Steps<Searched, Solution> {
  const { goal, period } = task.problem;
  const tryLevel = (specification: Specification): Steps<boolean, Solution> =>
    pursue(task, specification, attempts.slice(0, 1), levelIterations);
  if (!(yield* pursue(task, goal, attempts, Infinity))) return {};
  // These methods stop on the very edge of their conditions, which for bare stability is a pole next to the axis.
  const decay = (TOKEN_DECAY * task.scaled.rate) / period;
  if (goal.type === 'stabilize' && goal.decay === 0 && !meets(task, { decay: decay / 10 })) yield* tryLevel({ decay });
  if (!seeksOptimum(goal)) return {};
  for (let count = 0, failed: Specification | undefined; count < MOST_LEVELS; count++) {
    if (failed && meets(task, failed)) failed = undefined;
    const specification = nextSpecification(task, failed);
    if (!specification) break;
    if (!(yield* tryLevel(specification))) failed = specification;
  }
  return {};
}
