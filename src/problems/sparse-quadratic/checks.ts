/** What `solved` promises: a feasible sparse point that is stationary on its support. */
import { principalSubmatrix } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { magnitudes, supportOf } from '../../linalg/selection.js';
import { axpy, concatenate, dot, gather, maxAbs, minimum, scatter, sumAbs, vectorOf } from '../../linalg/vector.js';
import type { LinearConstraint } from '../../optim/convex-qp.js';
import { addNormals, misses, quadraticObjective } from '../../optim/quadratic/program.js';
import { type Check, atLeast, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { checkSparsePoint, projectedSlopes } from '../sparse/set.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';

/** |Q| |x| on the support of x: the size of the terms of Q x there. */
export function termSizes({ Q }: Problem, x: Float64Array): Float64Array {
  const support = supportOf(x);
  const block = principalSubmatrix(Q, support);
  return scatter(matVec({ ...block, data: magnitudes(block.data) }, magnitudes(gather(x, support))), support, x.length);
}

/** The worst miss, relative to the size of its constraint's terms. */
export function relativeViolation(constraints: readonly LinearConstraint[], x: Float64Array): number {
  const size = ({ normal, bound }: LinearConstraint): number => Math.abs(bound) + maxAbs(normal) * sumAbs(x) || 1;
  return maxAbs(misses(constraints, x).map((miss, k) => miss / size(constraints[k])));
}

export function check(problem: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const { Q, c, set, constraints } = problem;
  const { x, multipliers } = solution;
  const weights = multipliers
    ? concatenate([multipliers.equalities, multipliers.inequalities])
    : new Float64Array(constraints.length);
  const gradient = new Float64Array(x.length);
  const objective = quadraticObjective(Q, c)(x, gradient);
  const sizes = axpy(1, magnitudes(c), termSizes(problem, x));
  const valueSize = dot(sizes, magnitudes(x)) || 1;

  addNormals(constraints, weights, gradient);
  const gradientSize = maxAbs(sizes) || 1;
  const steps = new Float64Array(x.length).fill(maxAbs(x) / gradientSize);
  const slope = maxAbs(projectedSlopes(set, x, gradient, steps, supportOf(x))) / gradientSize;
  const optimality = { loose: Math.max(1e-4, tolerance), ofOptimality: true };
  const checks = [
    ...checkSparsePoint(set, solution, problem.maxNonzeros),
    atMost('objectiveMismatch', Math.abs(objective - solution.objective) / valueSize, 1e-10),
    atMost('stationarity', slope, tolerance, optimality),
  ];
  if (constraints.length === 0) return checks;
  const slack = vectorOf(
    constraints.length,
    (k) => weights[k] * (dot(constraints[k].normal, x) - constraints[k].bound),
  );
  return [
    ...checks,
    atMost('constraintViolation', relativeViolation(constraints, x), 1e-9, { loose: 1e-6 }),
    atLeast('leastMultiplier', Math.min(0, minimum(multipliers?.inequalities ?? [])), 0, { ofOptimality: true }),
    atMost('complementarity', maxAbs(slack) / valueSize, tolerance, optimality),
  ];
}
