/** `split-feasibility`: a point of one set that a matrix maps into another. */
import { type Matrix, isMatrix, transpose } from '../../linalg/matrix.js';
import { distance, norm } from '../../linalg/vector.js';
import { type Check, atMost } from '../check.js';
import { PLANNED_METHOD, feasibilityMethods } from '../feasibility/methods.js';
import { type CheckContext, defineKind } from '../kind.js';
import { canReflect } from './graph.js';
import { type Problem, columnsOf, prepare, relativeDistance } from './problem.js';
import { type Input, type Solution, schema, solutionSchema } from './schema.js';
import { splitTask } from './task.js';

function rowByRow(value: Float64Array | Matrix): Float64Array {
  return isMatrix(value) ? transpose(value).data : value;
}

function check(problem: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const x = rowByRow(solution.x);
  const image = problem.map.apply(x);
  const nearest = problem.D.project(image);
  const mismatch =
    Math.abs(solution.distance - distance(image, nearest)) + distance(rowByRow(solution.nearest), nearest);
  return [
    atMost('relativeDistanceToC', distance(x, problem.C.project(x)) / (norm(x) || 1), 1e-10),
    atMost('relativeDistanceToD', relativeDistance(problem, x, image, nearest), tolerance),
    atMost('distanceMismatch', mismatch / (norm(image) + norm(nearest) || 1), 1e-10),
  ];
}

function memory(input: Input, method: string): number {
  const { rows, cols } = input.A;
  const columns = columnsOf(input);
  const reflections = method === 'auto' && canReflect(input.A) ? 3 * rows * cols + 4 * Math.min(rows, cols) ** 2 : 0;
  return 8 * ((columns > 1 ? rows * cols : 0) + reflections + 400 * (rows + cols) * columns);
}

export const splitFeasibility = defineKind({
  name: 'split-feasibility',
  summary: 'Finds x in one set with A x in another; the sets may be sparse vectors, low-rank or orthogonal matrices.',
  schema,
  solutionSchema,
  sizes: (input) => ({ rows: input.A.rows, variables: input.A.cols * columnsOf(input) }),
  memory,
  prepare,
  defaults: { tolerance: 1e-9, maxIterations: 200_000 },
  methods: feasibilityMethods(splitTask),
  plan: () => PLANNED_METHOD,
  check,
  warmStart: ({ x }) => ({ start: x }),
  // Two nonzeros, (0, 2, 0, 0, -1, 0), explain every measurement but the last.
  example: {
    A: [
      [1, 2, 0, -1, 1, 0],
      [0, 1, 3, 1, -2, 1],
      [2, -1, 1, 0, 1, 1],
      [1, 0, -1, 2, 3, 0],
      [-1, 3, 0, 1, 0, 2],
      [0, 1, 1, -2, 1, -1],
      [1, -2, 2, 1, 0, 1],
      [2, 1, 0, 0, -1, 3],
    ],
    C: { type: 'sparse', maxNonzeros: 2 },
    D: { type: 'sparse', maxNonzeros: 1, offset: [3, 4, -3, -3, 6, 1, -4, 9] },
  },
});
