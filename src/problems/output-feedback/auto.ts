/**
 * A direct search whose starts alternate between the smooth method of centres and descent on the abscissa. On a small
 * plant the LMIs help: they lead where they are convex, and get a short turn when the direct search fails.
 */
import type { Steps } from '../../optim/steps.js';
import type { Method } from '../method.js';
import { type Searched, type Task, design } from './design.js';
import { refusesLmi } from './lmi/synthesis.js';
import { newton, searchByNewton } from './methods/newton.js';
import { nonsmooth } from './methods/nonsmooth.js';
import { type Problem, seeksNorm, seeksOptimum } from './problem.js';
import type { Certificate, Solution } from './schema.js';
import { type Descent, followCentres, lowerAbscissa } from './search/descents.js';
import { multistart } from './search/multistart.js';

/** The most plant states for which the LMIs get a turn. */
export const SMALL_PLANT = 12;

const DIRECT = { starts: 500, patience: 10, iterations: 3000, effort: 1 };

/** A centre is the better answer to `stabilize`. To optimise, the more scattered ends of the other descent pay. */
function descentsFor({ goal }: Problem): Descent[] {
  return [...Array<Descent>(goal.type === 'stabilize' ? 5 : 1).fill(followCentres), lowerAbscissa];
}

function hasLmiTurn(problem: Problem): boolean {
  return problem.plant.A.rows <= SMALL_PLANT && refusesLmi(problem) === undefined;
}

/** At the plant's own order the rank bound is idle, and the LMIs give the best norm that any controller can. */
function lmisLead(problem: Problem, order: number | 'minimal'): boolean {
  return hasLmiTurn(problem) && seeksNorm(problem.goal) && order !== 'minimal' && order >= problem.plant.A.rows;
}

function* search(task: Task): Steps<Searched, Solution> {
  const { problem, incumbent, order } = task;
  const patience = Math.ceil(2000 / problem.plant.A.rows ** 2);
  const lmiTurn = (): Steps<Searched, Solution> =>
    searchByNewton(task, { eps: 1e-5, patience, restarts: 0, levelIterations: patience });
  const leads = lmisLead(problem, order);
  if (leads) {
    yield* lmiTurn();
    if (incumbent.meetsGoal && !seeksOptimum(problem.goal)) return { method: newton.name };
  }
  // From a convex optimum there is only refinement left to do.
  const starts = leads && incumbent.meetsGoal ? 1 : DIRECT.starts;
  const direct = yield* multistart(task, { ...DIRECT, starts, descents: descentsFor(problem) });
  if (incumbent.meetsGoal || leads || !hasLmiTurn(problem)) return { ...direct, method: nonsmooth.name };
  const before = incumbent.best;
  yield* lmiTurn();
  return { method: incumbent.best === before ? nonsmooth.name : newton.name };
}

export function plan(problem: Problem): string {
  return lmisLead(problem, problem.order) ? newton.name : nonsmooth.name;
}

export const auto: Method<Problem, Solution, Certificate> = {
  name: 'auto',
  summary:
    'A direct search, by a smooth method of centres and nonsmooth descents, with help from the LMIs on small plants.',
  reference: 'Burke, Henrion, Lewis and Overton (2006); Orsi, Helmke and Moore (2006)',
  run: (problem, context) => design(problem, context, search),
};
