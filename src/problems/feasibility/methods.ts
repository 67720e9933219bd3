/**
 * Chen, Pong, Tan and Zeng (2020), Algorithms 1 and 2, for min 0.5 dist(A x, D)^2 over C, as methods of any kind that
 * can pose a `Task`; and an `auto` that also reflects.
 */
import { z } from 'zod';
import { douglasRachford } from '../../optim/douglas-rachford.js';
import {
  type SplitLineSearch,
  type SplitPoint,
  type SplitResult,
  splitFeasibility,
} from '../../optim/split-feasibility.js';
import { type Steps, finish } from '../../optim/steps.js';
import type { Method, MethodContext, Run } from '../method.js';
import { type Intersection, type Task, search } from './search.js';

const REFERENCE = 'Chen, Pong, Tan and Zeng (2020)';
/** The stationarity test is this much tighter than the feasibility test, so that slow progress is not taken for none. */
const STEP_SHARE = 1e-3;

const restartFields = {
  restarts: z.int().min(0).max(10_000).default(9).describe('Random starts to try after the first has failed.'),
  iterationsPerStart: z
    .int()
    .min(1)
    .default(10_000)
    .describe('When to give a start up. Convex sets have one start, without this limit.'),
};

const lineSearchOptions = z.strictObject({
  ...restartFields,
  memory: z
    .int()
    .min(0)
    .max(100)
    .default(4)
    .describe('M: the earlier iterates that a step is held against; 0 is monotone.'),
  growth: z.number().min(1.1).max(100).default(2).describe('tau: the factor on L at a refused step.'),
  decrease: z.number().positive().max(1).default(1e-4).describe('c: the decrease asked of a step.'),
});

function descend(
  task: Task<unknown>,
  start: Float64Array,
  tolerance: number,
  maxIterations: number,
  lineSearch?: SplitLineSearch,
): Steps<SplitResult, SplitPoint> {
  return splitFeasibility(task, start, {
    lineSearch,
    isFeasible: task.isFeasible,
    stepTolerance: STEP_SHARE * tolerance,
    maxIterations,
  });
}

function restarted<Solution>(
  task: Task<Solution>,
  { tolerance, random, options }: MethodContext<{ restarts: number; iterationsPerStart: number }>,
  lineSearch?: SplitLineSearch,
): Run<Solution> {
  const limit = task.convex ? Infinity : options.iterationsPerStart;
  return search(task, options.restarts + 1, (run) =>
    descend(task, task.start(run, random), tolerance, limit, lineSearch),
  );
}

/** The arithmetic after which `auto` gives up, within bounds on its iterations. */
const BUDGET = { work: 2e10, least: 4000, most: 60_000 };
/** The first descent goes on while each stretch of this many iterations cuts the distance by this factor. */
const STRETCH = { iterations: 100, gain: 100 };
const ROUND = 2000;

function reflect(task: Task<unknown>, sets: Intersection, start: Float64Array, tolerance: number): Steps<Float64Array> {
  const accepts = (point: Float64Array, gap: number): boolean =>
    gap <= 100 * tolerance * task.normA && finish(descend(task, sets.lower(point), tolerance, 0)).stop === 'feasible';
  return douglasRachford(sets.first, sets.second, sets.lift(start), { accepts, maxIterations: ROUND });
}

function* descendWhileFast(
  task: Task<unknown>,
  start: Float64Array,
  tolerance: number,
): Steps<SplitResult, SplitPoint> {
  let from = yield* descend(task, start, tolerance, 0);
  for (;;) {
    const end = yield* descend(task, from.x, tolerance, STRETCH.iterations, task.lineSearch);
    if (end.stop !== 'iterations' || STRETCH.gain * end.distance > from.distance) return end;
    from = end;
  }
}

/** A descent while it is fast, which is all that an easy problem needs; then rounds of reflections, each closed by a descent. */
function automatic<Solution>(task: Task<Solution>, { tolerance, random }: MethodContext): Run<Solution> {
  const iterations = Math.min(BUDGET.most, Math.max(BUDGET.least, BUDGET.work / task.work));
  let last: Float64Array;
  return search(task, 1 + Math.ceil(iterations / (2 * ROUND)), function* (run) {
    let start = run === 1 && task.intersection ? last : task.start(run, random);
    const sets = run > 0 ? task.intersection?.(run - 1) : undefined;
    if (sets) start = sets.lower(yield* reflect(task, sets, start, tolerance));
    const end = yield* run === 0 && task.intersection
      ? descendWhileFast(task, start, tolerance)
      : descend(task, start, tolerance, task.convex && !sets ? Infinity : ROUND, task.lineSearch);
    last = end.x;
    return end;
  });
}

export const PLANNED_METHOD = 'dc-line-search';

/** `balanced` lets the kind rescale the problem in ways that the paper does not. */
export function feasibilityMethods<Problem, Solution>(
  taskOf: (problem: Problem, context: MethodContext, balanced: boolean) => Task<Solution>,
): Method<Problem, Solution>[] {
  const auto: Method<Problem, Solution> = {
    name: 'auto',
    summary:
      'dc-line-search; if that is slow or trapped, Douglas-Rachford reflections from several starts, each closed by it.',
    reference: `${REFERENCE}; Lions and Mercier (1979)`,
    *run(problem, context) {
      return { method: PLANNED_METHOD, ...(yield* automatic(taskOf(problem, context, true), context)) };
    },
  };
  const lineSearch: Method<Problem, Solution, never, z.output<typeof lineSearchOptions>> = {
    name: PLANNED_METHOD,
    summary: 'Projected gradient steps of Barzilai-Borwein length, with a nonmonotone line search.',
    reference: REFERENCE,
    options: lineSearchOptions,
    run(problem, context) {
      const task = taskOf(problem, context, false);
      const { memory, growth, decrease } = context.options;
      return restarted(task, context, { ...task.lineSearch, memory, growth, decrease });
    },
  };
  const fixedOptions = z.strictObject(restartFields);
  const fixed: Method<Problem, Solution, never, z.output<typeof fixedOptions>> = {
    name: 'dc',
    summary: "Projected gradient steps of fixed length; on convex sets, Byrne's CQ algorithm.",
    reference: REFERENCE,
    options: fixedOptions,
    run: (problem, context) => restarted(taskOf(problem, context, false), context),
  };
  return [auto, lineSearch, fixed];
}
