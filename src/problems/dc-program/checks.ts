/** Feasibility and stationarity, each measured in units taken from the data and the size of x. */
import { distance, maxAbs, maximum, norm, scale } from '../../linalg/vector.js';
import { projectBox } from '../../optim/projections/convex.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { Model, penalized } from './model.js';
import { type Problem, objectiveOf } from './problem.js';
import { gradientOf, maximumOf, totalOf } from './quadratic.js';
import type { Solution } from './schema.js';
import { scaledTo, typicalLength } from './units.js';

/** Far above the multiplier of any well-posed constraint, in scaled units. */
const STRICT_PENALTY = 1e5;
/** Constraints must hold this much more closely than the tolerance on stationarity. */
export const FEASIBILITY_SHARE = 1e-2;

/** The largest violation, as a share of how much its constraint varies over the size of x. */
export function relativeViolation(problem: Problem, x: Float64Array): number {
  const length = Math.max(typicalLength(problem), maxAbs(x));
  const shares = problem.violations.map((each) => {
    const missed = maximumOf(each, x);
    const [f] = each.pieces;
    return missed > 0 ? missed / (length * (norm(gradientOf(f, x)) + norm(f.c)) + Math.abs(f.constant) || 1) : 0;
  });
  return Math.max(0, maximum(shares));
}

/** The length of a proximal step on the linearised program, which is 0 exactly at a critical point. */
export function stationarity(problem: Problem, x: Float64Array): number {
  const program = scaledTo({ ...problem, penalty: undefined }, Math.max(typicalLength(problem), maxAbs(x)));
  const model = new Model(penalized(program, STRICT_PENALTY), scale(1 / program.length, x));
  const found = model.minimize({ gamma: 1, alpha: 1e-2 });
  return found ? maxAbs(found.step) : Infinity;
}

export function check(problem: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const { x } = solution;
  const mismatch = (reported: number, recomputed: number): number =>
    Math.abs(reported - recomputed) / (Math.abs(recomputed) || 1);
  return [
    atMost('relativeViolation', relativeViolation(problem, x), FEASIBILITY_SHARE * tolerance, { loose: tolerance }),
    atMost('boundViolation', distance(x, projectBox(x, problem.box.lower, problem.box.upper)), 0),
    atMost('stationarity', stationarity(problem, x), tolerance, { loose: 1000 * tolerance, ofOptimality: true }),
    atMost('objectiveMismatch', mismatch(solution.objective, objectiveOf(problem, x)), 1e-12),
    atMost('violationMismatch', mismatch(solution.violation, totalOf(problem.violations, x)), 1e-12),
  ];
}
