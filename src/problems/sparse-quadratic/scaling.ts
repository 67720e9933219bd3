/** The problem in units in which x, the objective and each constraint are of order 1. */
import { scaleColumns, scaleRows, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky } from '../../linalg/cholesky.js';
import { type Matrix, diagonalOf, zeros } from '../../linalg/matrix.js';
import { hadamard, maxAbs, maximum, scale, vectorOf } from '../../linalg/vector.js';
import { type Quadratic, QuadraticModel, denseHessian } from '../../optim/cardinality/quadratic-model.js';
import { boundAt } from '../../optim/projections/convex.js';
import { rescaleSet } from '../../optim/projections/sets.js';
import { misses } from '../../optim/quadratic/program.js';
import type { Problem } from './problem.js';

export interface Scaled {
  model: QuadraticModel;
  Q: Matrix;
  /** The caller's x is `units` times the model's, and likewise the objective and each constraint. */
  units: Float64Array;
  valueUnit: number;
  rowUnits: Float64Array;
}

/** A guess at the size of each entry of the answer. In a box each may have its own, which evens out the diagonal. */
function unitsOf({ Q, c, set, constraints }: Problem): Float64Array {
  if (set.type !== 'box') return new Float64Array(c.length).fill(set.type === 'ball' ? set.radius : set.total);
  const diagonal = diagonalOf(Q);
  const lengths = diagonal.map((value) => (Math.abs(value) || maxAbs(diagonal) || maxAbs(Q.data) || 1) ** -0.5);
  const alone = vectorOf(c.length, (i) => {
    const reach = Math.max(-boundAt(set.lower, i), boundAt(set.upper, i));
    if (diagonal[i] <= 0 && reach < Infinity) return reach / lengths[i];
    return Math.min(Math.abs(c[i]) * lengths[i], reach / lengths[i]);
  });
  const demanded = misses(constraints, new Float64Array(c.length)).map(
    (miss, k) => miss / (maxAbs(hadamard(constraints[k].normal, lengths)) || Infinity),
  );
  return scale(Math.max(maximum(alone), maxAbs(demanded)) || 1 / maximum(lengths), lengths);
}

function shapeOf(Q: Matrix, shrink: number): Quadratic['shape'] {
  const scratch = zeros(Q.rows);
  const isDefinite = (shift: number): boolean => {
    scratch.data.set(Q.data);
    return cholesky(shiftDiagonal(scratch, shift * shrink), scratch) !== null;
  };
  return isDefinite(-1e-10) ? 'bounded' : isDefinite(1e-11) ? 'convex' : 'indefinite';
}

/** `shrink` corrects the guess at the size of x. */
export function scaleProblem(problem: Problem, shrink: number = 1): Scaled {
  const units = scale(shrink, unitsOf(problem));
  const Q = scaleColumns(problem.Q, units);
  scaleRows(Q, units, Q);
  const c = hadamard(problem.c, units);
  const valueUnit = Math.max(maxAbs(Q.data), maxAbs(c)) || 1;
  scale(1 / valueUnit, Q.data, Q.data);
  scale(1 / valueUnit, c, c);
  const normals = problem.constraints.map(({ normal }) => hadamard(normal, units));
  const rowUnits = vectorOf(normals.length, (k) => maxAbs(normals[k]) || Math.abs(problem.constraints[k].bound) || 1);
  const constraints = problem.constraints.map(({ bound, equality }, k) => ({
    normal: scale(1 / rowUnits[k], normals[k]),
    bound: bound / rowUnits[k],
    equality,
  }));
  const quadratic = { ...denseHessian(Q), c, constant: 0, shape: shapeOf(Q, shrink) };
  return {
    model: new QuadraticModel(quadratic, rescaleSet(problem.set, units), constraints),
    Q,
    units,
    valueUnit,
    rowUnits,
  };
}
