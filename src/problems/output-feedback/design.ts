/** What every method does around its own search: the proof of infeasibility, the choice of order, and the outcome. */
import { zeros } from '../../linalg/matrix.js';
import type { Steps } from '../../optim/steps.js';
import type { MethodContext, Optimality, Outcome, Run } from '../method.js';
import { describeFixedMode, findFixedMode } from './fixed-modes.js';
import { Incumbent } from './incumbent.js';
import { isZero } from './plant.js';
import { type Problem, seeksOptimum } from './problem.js';
import { type ScaledPlant, gainUnits, scalePlant } from './scaling.js';
import type { Certificate, Solution } from './schema.js';
import { freeEntries } from './structure.js';

/** The search for a controller of one order. */
export interface Task {
  problem: Problem;
  scaled: ScaledPlant;
  order: number;
  incumbent: Incumbent;
  context: MethodContext;
}

export interface Searched {
  /** `feasible` unless given. */
  optimality?: Optimality;
  /** For `auto`: the method whose answer this is. */
  method?: string;
}

/** It leaves its controllers with the incumbent. */
export type Search = (task: Task) => Steps<Searched, Solution>;

/** In the plant's natural units. */
const LARGE_GAIN = 1e4;

function warnOfLargeGain({ problem, scaled, order, incumbent, context }: Task): void {
  const { rows, columns } = gainUnits(scaled, order);
  const isLarge = (entry: number, k: number): boolean =>
    Math.abs(entry) > LARGE_GAIN * rows[k % rows.length] * columns[Math.floor(k / rows.length)];
  if (!problem.maxGain && incumbent.best.K.data.some(isLarge)) {
    context.warn(
      'The gain is very large for this plant, and the objective may improve without limit as it grows; set maxGain to bound it.',
    );
  }
}

function shortfall({ problem, incumbent: { best } }: Task): string {
  const reached = best.stable ? `a norm of ${best.norm.toPrecision(4)}` : `a decay of ${best.decay.toPrecision(4)}`;
  const advice = problem.order === 'minimal' ? 'a looser request' : 'a higher order';
  return `The best controller found has ${reached}, which misses the objective but proves nothing; try ${advice}, or another seed or method.`;
}

function outcome(task: Task, searched: Searched): Outcome<Solution, Certificate> {
  const { incumbent, problem, order } = task;
  const { method, optimality = 'feasible' } = searched;
  const solution = incumbent.solution();
  if (!incumbent.meetsGoal) return { stop: 'not_found', solution, method, message: shortfall(task) };
  warnOfLargeGain(task);
  const found = seeksOptimum(problem.goal)
    ? 'This is the best controller that the search found'
    : 'The controller meets the objective';
  const lower =
    problem.order === 'minimal' && order > 0 ? '; lower orders failed, which does not prove them impossible' : '';
  const message = `${found}, and its closed loop passed every check${lower}.`;
  return { stop: 'converged', solution, optimality, method, message };
}

/** With `order: "minimal"` the orders are tried upwards, as far as the plant's own, at which one exists if any does. */
export function* design(problem: Problem, context: MethodContext, search: Search): Run<Solution, Certificate> {
  const { A, B, C } = problem.plant;
  const [first, last] = problem.order === 'minimal' ? [0, A.rows] : [problem.order, problem.order];
  const incumbent = new Incumbent(problem, zeros(first + B.cols, first + C.rows));
  yield { inner: true, phase: 'looking for fixed modes', point: () => incumbent.solution() };
  if (problem.goal.type === 'h2' && last === 0 && !problem.structure && isZero(freeEntries(problem, 0))) {
    context.warn(
      'With these D12 and D21 a static gain is held at zero, to keep the H2 norm finite; ask for order 1 or more.',
    );
  }
  const scaled = scalePlant(problem);
  const certificate = yield* findFixedMode(problem, scaled);
  if (certificate) return { stop: 'infeasible', certificate, message: describeFixedMode(problem, certificate) };
  for (let order = first; ; order++) {
    const task = { problem, scaled, order, incumbent, context };
    const searched = yield* search(task);
    if (incumbent.meetsGoal || order === last) return outcome(task, searched);
  }
}
