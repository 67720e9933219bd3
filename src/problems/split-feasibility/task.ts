/** The problem in units in which A has norm 1 and x is about as large. */
import { scaled } from '../../linalg/arithmetic.js';
import { type LinearOperator, estimateNorm, matrixOperator } from '../../linalg/operator.js';
import { storedValues, toDense } from '../../linalg/sparse.js';
import { distance, norm, scale } from '../../linalg/vector.js';
import { SPLIT_LINE_SEARCH } from '../../optim/split-feasibility.js';
import type { Intersection, Task } from '../feasibility/search.js';
import type { MethodContext } from '../method.js';
import { canReflect, graphIntersections } from './graph.js';
import { type Problem, asGiven, relativeDistance } from './problem.js';
import type { Solution } from './schema.js';
import type { ClosedSet } from './sets.js';

function inUnit(unit: number, set: ClosedSet): ClosedSet {
  return { ...set, project: (v, weights) => scale(1 / unit, set.project(scale(unit, v), weights)) };
}

/** A power of two changes no digit, so a bound that is met in scaled units is met exactly in the caller's. */
function powerOfTwoNear(size: number): number {
  return size > 0 ? 2 ** Math.round(Math.log2(size)) : 1;
}

export function splitTask(problem: Problem, { tolerance, random }: MethodContext, isAuto: boolean): Task<Solution> {
  const { A, map, C, D, columns } = problem;
  const origin = new Float64Array(map.cols);
  const first = C.project(problem.start ?? origin);
  // Only a fixed step needs the norm accurately.
  const normA = 1.02 * estimateNorm(matrixOperator(A), random, isAuto ? 1e-2 : 1e-4) || 1;
  const xUnit = powerOfTwoNear(Math.max(norm(first), norm(D.project(new Float64Array(map.rows))) / normA));
  const unit: LinearOperator = {
    rows: map.rows,
    cols: map.cols,
    apply: (x) => scale(1 / normA, map.apply(x)),
    adjoint: (y) => scale(1 / normA, map.adjoint(y)),
  };
  const [unitC, unitD] = [inUnit(xUnit, C), inUnit(xUnit * normA, D)];
  let rounds: ((round: number) => Intersection) | undefined;
  return {
    A: unit,
    normA: 1,
    projectC: unitC.project,
    projectD: unitD.project,
    start: (run, draws) =>
      run === 0 ? scale(1 / xUnit, first) : scale(1 / Math.sqrt(map.cols), draws.normalVector(map.cols)),
    // Half the tolerance leaves room for the rounding on the way back to the caller's units.
    isFeasible: ({ x, image, nearest }) =>
      relativeDistance(problem, scale(1 / normA, x), image, nearest) <= tolerance / 2,
    convex: C.convex && D.convex,
    // The paper's floor would end Barzilai-Borwein steps long before the tolerance is reached.
    lineSearch: { ...SPLIT_LINE_SEARCH, curvatureFloor: 1e-30 },
    work: 20 * storedValues(A).length * columns + 500 * (map.rows + map.cols),
    intersection: canReflect(A)
      ? (round) => (rounds ??= graphIntersections(scaled(1 / normA, toDense(A)), columns, unitC, unitD))(round)
      : undefined,
    solutionOf(point, starts) {
      const x = scale(xUnit, point.x);
      const image = map.apply(x);
      const nearest = D.project(image);
      return { x: asGiven(x, columns), distance: distance(image, nearest), nearest: asGiven(nearest, columns), starts };
    },
    advice: 'try a start near a solution, another seed, or roomier sets',
  };
}
