/** What every method of the kind does around its own work: scale, walk the path, refit, and report. */
import { designOf } from '../../linalg/design.js';
import { combine } from '../../linalg/vector.js';
import { projectSparse } from '../../optim/projections/sets.js';
import { type Steps, mapSteps } from '../../optim/steps.js';
import { allPassed } from '../check.js';
import type { Method, MethodContext, Optimality, Outcome, Run } from '../method.js';
import { checkCertificate } from './checks.js';
import { exactLoss, finishExact, finishSubset } from './finish.js';
import { shifted } from './losses.js';
import { RegressionModel } from './models.js';
import { type Problem, isPenalised } from './problem.js';
import { fitReporter } from './report.js';
import { Scaled } from './scaling.js';
import type { Certificate, PathEntry, Solution } from './schema.js';
import { columnWarnings } from './warnings.js';

export type RegressionMethod<Options = unknown> = Method<Problem, Solution, Certificate, Options>;

/** Points are in scaled units. */
export interface Found {
  x: Float64Array;
  /** No other point does better. */
  proved?: boolean;
  /** The duality gap, where there is one. */
  gap?: number;
}

export interface Setting<Options = unknown> extends MethodContext<Options> {
  scaled: Scaled;
  model: RegressionModel;
}

/** Solves at one level. Levels come from the sparsest fit on, and `start` is the answer before, or the point nearest 0. */
export type LevelSolver = (level: number, start: Float64Array) => Steps<Found, { x: Float64Array }>;

function assemble({ goal }: Problem, fits: Map<number, PathEntry>): Solution {
  const path = goal.levels.flatMap((level) => fits.get(level) ?? []);
  const { optimality, maxNonzeros, weight, ...last } = path[path.length - 1];
  return goal.isPath ? { ...last, path } : last;
}

/** The residual of the best fit proves that there is no exact one, if it is orthogonal to every column that is not held by a bound. */
function explainInexact(problem: Problem, solution: Solution, tolerance: number): Outcome<Solution, Certificate> {
  const certificate = {
    y: combine(1, shifted(designOf(problem.A).apply(solution.x), solution.intercept), -1, problem.b),
  };
  if (allPassed(checkCertificate(problem, certificate, { tolerance }))) {
    return {
      stop: 'infeasible',
      certificate,
      message: 'No x fits b exactly; ask for maxNonzeros or a penalty instead.',
    };
  }
  return {
    stop: 'not_found',
    solution,
    message: 'No exact fit was found, which proves nothing; try another method or seed, or ask for maxNonzeros.',
  };
}

function* solveLevel(
  solve: LevelSolver,
  level: number,
  start: Float64Array,
  { scaled, model, tolerance }: Setting,
): ReturnType<LevelSolver> {
  const { goal, A } = scaled.problem;
  const count = Math.min(level, scaled.size);
  if (goal.type === 'subset' && count === 0) return { x: start, proved: true };
  yield { inner: true, point: () => ({ x: start }) };
  const found = yield* solve(goal.type === 'subset' ? count : level, start);
  if (isPenalised(scaled.problem)) return found;
  const { x } = yield* goal.type === 'subset'
    ? finishSubset(model, found.x, count)
    : finishExact(model, found.x, A.rows, tolerance);
  return { ...found, x };
}

export function* runLevels<Options>(
  problem: Problem,
  context: MethodContext<Options>,
  prepareSolver: (setting: Setting<Options>) => LevelSolver,
): Run<Solution, Certificate> {
  const { goal } = problem;
  const { tolerance, warn } = context;
  const scaled = new Scaled(problem);
  const { valueUnit } = scaled.measures;
  columnWarnings(scaled, context.random).forEach(warn);
  const setting = { ...context, scaled, model: new RegressionModel(scaled, Math.min(1e-10, tolerance / 100)) };
  const solve = prepareSolver(setting);
  const reportFit = fitReporter(scaled);
  const entryFor = (x: Float64Array, level: number, optimality: Optimality): PathEntry => ({
    ...(goal.type === 'subset' ? { maxNonzeros: level } : { weight: level }),
    ...reportFit(x, level),
    optimality,
  });

  const fits = new Map<number, PathEntry>();
  let start = projectSparse(scaled.set, new Float64Array(scaled.size), 1);
  for (const level of [...new Set(goal.levels)].sort((a, b) => (goal.type === 'subset' ? a - b : b - a))) {
    const { x, proved, gap } = yield* mapSteps(
      solveLevel(solve, level, start, setting),
      ({ point, objective, merit, ...step }) => ({
        ...step,
        objective: objective && objective * valueUnit,
        point: point && (() => assemble(problem, new Map([[level, entryFor(point().x, level, 'feasible')], ...fits]))),
      }),
    );
    const entry = entryFor(x, level, proved ? 'global' : 'local');
    fits.set(level, gap === undefined ? entry : { ...entry, dualityGap: gap * valueUnit });
    if (entry.errorRate === 0 && entry.loss < 1e-6) {
      warn(
        'The classes are separable, so the loss has no minimum and the size of x means nothing; an l1 penalty or a ball gives it one.',
      );
    }
    start = x;
  }
  const solution = assemble(problem, fits);
  if (goal.type === 'exact' && solution.loss > 2 * exactLoss(tolerance) * valueUnit)
    return explainInexact(problem, solution, tolerance);
  const isGlobal = [...fits.values()].every(({ optimality }) => optimality === 'global');
  return { stop: 'converged', solution, optimality: isGlobal ? 'global' : 'local' };
}
