/** The frame of the convex methods: when they stop, and how their end becomes a solution or a proof that there is none. */
import { columnNorms, frobenius, scaled } from '../../linalg/arithmetic.js';
import { identity, zeros } from '../../linalg/matrix.js';
import { countAbove, hadamard, norm, scale } from '../../linalg/vector.js';
import { factoredSearch, restoreFeasibility } from '../../optim/psd/factored.js';
import { convexError, leastSquaresModel } from '../../optim/psd/least-squares.js';
import {
  type ConvexGoal,
  type ConvexResult,
  type Iterate,
  leadingColumns,
  noRows,
  withValidSigns,
} from '../../optim/psd/model.js';
import { type PpaSettings, ppaOptions, proximalPoint } from '../../optim/psd/ppa.js';
import { type Steps, inner, mapPoints } from '../../optim/steps.js';
import { RAY_TOLERANCE, infeasibilityError, unboundednessError } from './checks.js';
import type { PsdOutcome } from './method.js';
import { type Problem, isConvex } from './problem.js';
import { type Scaled, answer, tidy, toCaller } from './scaled.js';
import type { Solution } from './schema.js';

export type ConvexSolver = (model: Scaled, goal: ConvexGoal) => Steps<ConvexResult, Iterate>;

export function byProximalPoint(settings: Partial<PpaSettings> = {}): ConvexSolver {
  return (model, goal) => proximalPoint(model, goal, { ...ppaOptions.parse({}), ...settings });
}

export function refuseRank(problem: Problem): string | undefined {
  return isConvex(problem) ? undefined : 'it takes no maxRank or rankPenalty';
}

/** The same constraints with the trace as the objective, which is bounded and favours a low rank. */
export function leastTrace(model: Scaled): Scaled {
  const { size } = model.fit.map;
  return { ...model, ...leastSquaresModel({ ...model, C: identity(size), fit: noRows(size) }) };
}

/**
 * A solver that stops at a tolerance leaves tiny eigenvalues where the optimum has none. This drops them and refits the
 * rest, if the optimality conditions then hold as well as was asked.
 */
export function* withoutDust(model: Scaled, ended: ConvexResult, tolerance: number): Steps<ConvexResult> {
  const whole = tidy(ended.factor, model.cap);
  const lengths = columnNorms(whole);
  const cut = leadingColumns(whole, countAbove(lengths, Math.sqrt(100 * tolerance) * lengths[0]));
  if (ended.stop !== 'converged' || cut.cols === whole.cols) return ended;
  const settings = { tolerance: 1e-3 * tolerance, valueTolerance: 0, maxIterations: 300 };
  const refitted = yield* restoreFeasibility(model, yield* inner(factoredSearch(model, cut, settings)));
  const lean = { ...ended, factor: tidy(refitted, model.cap) };
  return convexError(model, lean) <= 0.5 * tolerance ? lean : ended;
}

export function* runConvex(
  problem: Problem,
  model: Scaled,
  tolerance: number,
  solver: ConvexSolver,
): Steps<ConvexResult, Solution> {
  const goal: ConvexGoal = {
    // The check recomputes the error from the caller's units, so a little room is left for rounding.
    tolerance: 0.5 * tolerance,
    error: (iterate) => convexError(model, { ...iterate, factor: tidy(iterate.factor, model.cap) }),
    disproves: ({ factor, multipliers }) =>
      Math.min(infeasibilityError(model, multipliers), unboundednessError(model, factor)) <= 0.5 * RAY_TOLERANCE,
  };
  yield { inner: true, phase: 'convex', point: () => answer(problem, model, zeros(problem.size, 0)) };
  const ended = yield* mapPoints(solver(model, goal), ({ factor }) => answer(problem, model, factor));
  return yield* withoutDust(model, ended, tolerance);
}

/** The proof of infeasibility that these multipliers give, if they give one. */
function infeasibleBy(model: Scaled, multipliers: Float64Array): PsdOutcome | undefined {
  if (infeasibilityError(model, multipliers) > RAY_TOLERANCE) return undefined;
  const y = hadamard(withValidSigns(model.constraints, multipliers), model.multiplierUnits);
  return { stop: 'infeasible', certificate: { multipliers: scale(1 / norm(y), y) } };
}

/** What an iterate that `disproves` accepted proves. A ray proves nothing if the rank bound leaves no room for it. */
export function* proofFrom(
  problem: Problem,
  model: Scaled,
  ended: Iterate,
  tolerance: number,
): Steps<PsdOutcome, Solution> {
  const infeasible = infeasibleBy(model, ended.multipliers);
  if (infeasible) return infeasible;
  const feasible = yield* runConvex(problem, leastTrace(model), tolerance, byProximalPoint());
  const { factor } = answer(problem, model, feasible.factor);
  const ray = toCaller(model, leadingColumns(tidy(ended.factor, Infinity), problem.maxRank - factor.cols));
  const certificate = { factor, direction: scaled(1 / (frobenius(ray) || 1), ray) };
  return infeasibleBy(model, feasible.multipliers) ?? { stop: 'unbounded', certificate };
}

export function* solveConvex(
  problem: Problem,
  model: Scaled,
  tolerance: number,
  solver: ConvexSolver,
): Steps<PsdOutcome, Solution> {
  const ended = yield* runConvex(problem, model, tolerance, solver);
  if (ended.stop === 'disproved') return yield* proofFrom(problem, model, ended, tolerance);
  const solution = answer(problem, model, ended.factor, ended.multipliers);
  if (convexError(model, ended) <= Math.sqrt(tolerance)) return { stop: 'converged', optimality: 'global', solution };
  const message =
    'Progress stopped far from the tolerance, as it does when the problem is on the edge of being infeasible or unbounded; try another method.';
  return { stop: 'numerical_error', solution: { ...solution, multipliers: undefined }, message };
}
