/** A small dense quadratic program over a set, convex or not, with data of order 1. */
import type { Matrix } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { axpy, dot, vectorOf } from '../../linalg/vector.js';
import type { LinearConstraint } from '../convex-qp.js';
import type { Objective } from '../line-search.js';
import type { VectorSet } from '../projections/sets.js';

/** Minimise 0.5 x'Qx + c'x over the points of the set that meet the constraints. */
export interface QuadraticProgram {
  Q: Matrix;
  c: Float64Array;
  set: VectorSet;
  constraints: readonly LinearConstraint[];
}

export interface QuadraticAnswer {
  x: Float64Array;
  /** One per constraint. If there is no feasible point: weights on the constraints that show it. */
  multipliers: Float64Array;
  feasible: boolean;
  /** A direction from x along which the objective falls without bound. */
  ray?: Float64Array;
  /** How many passes of cubic cost it took, for budgets. */
  passes: number;
}

export function quadraticObjective(Q: Matrix, c: Float64Array): Objective {
  return (x, gradient) => 0.5 * (dot(x, axpy(1, c, matVec(Q, x, gradient))) + dot(x, c));
}

/** By how much x misses each constraint, after adding `shifts` to the left sides. 0 for an inequality that holds. */
export function misses(constraints: readonly LinearConstraint[], x: Float64Array, shifts?: Float64Array): Float64Array {
  return vectorOf(constraints.length, (k) => {
    const { normal, bound, equality } = constraints[k];
    const excess = dot(normal, x) - bound + (shifts?.[k] ?? 0);
    return equality ? excess : Math.max(excess, 0);
  });
}

/** out += sum(weight * normal), in place. */
export function addNormals(
  constraints: readonly LinearConstraint[],
  weights: Float64Array,
  out: Float64Array,
): Float64Array {
  constraints.forEach(({ normal }, k) => axpy(weights[k], normal, out));
  return out;
}

/** f + (rho / 2) |misses|^2. With `shifts` = multipliers / rho, it is the augmented Lagrangian. */
export function penalised(
  f: Objective,
  constraints: readonly LinearConstraint[],
  rho: number,
  shifts?: Float64Array,
): Objective {
  return (x, gradient) => {
    const value = f(x, gradient);
    const pull = misses(constraints, x, shifts).map((miss) => rho * miss);
    addNormals(constraints, pull, gradient);
    return value + dot(pull, pull) / (2 * rho);
  };
}
