/** The problem in units in which A has norm 1 and x is about as large. */
import { scaled, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, invertCholesky } from '../../linalg/cholesky.js';
import { type Matrix, reshape } from '../../linalg/matrix.js';
import { type LinearOperator, estimateNorm, matrixOperator } from '../../linalg/operator.js';
import { gram, multiply, outerGram } from '../../linalg/products.js';
import { type AnyMatrix, storedValues, toDense } from '../../linalg/sparse.js';
import { combine, concatenate, distance, norm, scale } from '../../linalg/vector.js';
import type { Projection } from '../../optim/projections/convex.js';
import { SPLIT_LINE_SEARCH, type SplitProblem } from '../../optim/split-feasibility.js';
import type { Intersection, Task } from '../feasibility/search.js';
import type { MethodContext } from '../method.js';
import { type Problem, asGiven, relativeDistance } from './problem.js';
import type { Solution } from './schema.js';

/** Reflections need A dense, and a matrix of the order of its shorter side inverted. */
export function canReflect({ rows, cols }: AnyMatrix): boolean {
  return rows * cols <= 4e6;
}

/** Above 1, so that directions in which A is weak still count. */
const IMAGE_WEIGHT = 10;

/** C x D and the graph of A, as sets of pairs (x, IMAGE_WEIGHT y). */
function graphIntersection({ A: map, projectC, projectD }: SplitProblem, A: Matrix, columns: number): Intersection {
  const wide = A.rows <= A.cols;
  const inverse = invertCholesky(cholesky(shiftDiagonal(wide ? outerGram(A) : gram(A), IMAGE_WEIGHT ** -2)) as Matrix);
  const solve = (v: Float64Array): Float64Array => multiply(reshape(v, columns, inverse.rows), inverse).data;
  const lower = (pair: Float64Array): Float64Array => pair.subarray(0, map.cols);
  const imageOf = (pair: Float64Array): Float64Array => scale(1 / IMAGE_WEIGHT, pair.subarray(map.cols));
  const lift = (x: Float64Array): Float64Array => concatenate([x, scale(IMAGE_WEIGHT, map.apply(x))]);
  return {
    first: (pair) => concatenate([projectC(lower(pair)), scale(IMAGE_WEIGHT, projectD(imageOf(pair)))]),
    second(pair) {
      const miss = combine(1, imageOf(pair), -1, map.apply(lower(pair)));
      return lift(combine(1, lower(pair), 1, wide ? map.adjoint(solve(miss)) : solve(map.adjoint(miss))));
    },
    lift,
    lower,
  };
}

function inUnit(unit: number, project: Projection): Projection {
  return (v) => scale(1 / unit, project(scale(unit, v)));
}

/** A power of two changes no digit, so a bound that is met in scaled units is met exactly in the caller's. */
function powerOfTwoNear(size: number): number {
  return size > 0 ? 2 ** Math.round(Math.log2(size)) : 1;
}

export function splitTask(problem: Problem, { tolerance, random }: MethodContext): Task<Solution> {
  const { A, map, C, D, columns } = problem;
  const origin = new Float64Array(map.cols);
  const first = C.project(problem.start ?? origin);
  const normA = 1.02 * estimateNorm(matrixOperator(A), random, 1e-4) || 1;
  const xUnit = powerOfTwoNear(Math.max(norm(first), norm(D.project(new Float64Array(map.rows))) / normA));
  const unit: LinearOperator = {
    ...map,
    apply: (x) => scale(1 / normA, map.apply(x)),
    adjoint: (y) => scale(1 / normA, map.adjoint(y)),
  };
  const split = { A: unit, normA: 1, projectC: inUnit(xUnit, C.project), projectD: inUnit(xUnit * normA, D.project) };
  return {
    ...split,
    start: (run, draws) =>
      run === 0 ? scale(1 / xUnit, first) : scale(1 / Math.sqrt(map.cols), draws.normalVector(map.cols)),
    // Half the tolerance leaves room for the rounding on the way back to the caller's units.
    isFeasible: ({ x, image, nearest }) =>
      relativeDistance(problem, scale(1 / normA, x), image, nearest) <= tolerance / 2,
    convex: C.convex && D.convex,
    // The paper's floor would end Barzilai-Borwein steps long before the tolerance is reached.
    lineSearch: { ...SPLIT_LINE_SEARCH, curvatureFloor: 1e-30 },
    work: 20 * storedValues(A).length * columns + 500 * (map.rows + map.cols),
    intersection: canReflect(A) ? () => graphIntersection(split, scaled(1 / normA, toDense(A)), columns) : undefined,
    solutionOf(point, starts) {
      const x = scale(xUnit, point.x);
      const image = map.apply(x);
      const nearest = D.project(image);
      return { x: asGiven(x, columns), distance: distance(image, nearest), nearest: asGiven(nearest, columns), starts };
    },
    advice: 'try a start near a solution, another seed, or roomier sets',
  };
}
