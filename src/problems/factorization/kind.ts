/** `factorization`: a positive semidefinite matrix as F F', with F nonnegative or sparse. */
import { column } from '../../linalg/matrix.js';
import { countNonzeros } from '../../linalg/selection.js';
import { maximum, minimum, range } from '../../linalg/vector.js';
import { type Check, atLeast, atMost } from '../check.js';
import { PLANNED_METHOD, feasibilityMethods } from '../feasibility/methods.js';
import { type CheckContext, defineKind } from '../kind.js';
import { type Problem, columnsOf, prepare, relativeError } from './problem.js';
import { type Solution, schema, solutionSchema } from './schema.js';
import { factorizationTask } from './task.js';

function check(
  { G, nonnegative, columns, maxNonzeros }: Problem,
  { factor, error }: Solution,
  { tolerance }: CheckContext,
): Check[] {
  const recomputed = relativeError(G, factor);
  const fullest = maximum(range(factor.cols).map((j) => countNonzeros(column(factor, j))));
  return [
    atMost('error', recomputed, tolerance),
    atMost('errorMismatch', Math.abs(error - recomputed), 1e-12),
    atMost('columns', factor.cols, columns),
    ...(nonnegative ? [atLeast('minEntry', minimum(factor.data), 0)] : []),
    ...(maxNonzeros === undefined ? [] : [atMost('nonzerosPerColumn', fullest, maxNonzeros)]),
  ];
}

export const factorization = defineKind({
  name: 'factorization',
  summary: "Writes a positive semidefinite matrix as F F', with F nonnegative or with few nonzeros in each column.",
  schema,
  solutionSchema,
  sizes: (input) => ({ rows: input.matrix.rows, columns: columnsOf(input) }),
  memory: (input) => 8 * 60 * Math.max(input.matrix.rows, columnsOf(input)) ** 2,
  prepare,
  defaults: { tolerance: 1e-10, maxIterations: 200_000 },
  methods: feasibilityMethods(factorizationTask),
  plan: () => PLANNED_METHOD,
  check,
  example: {
    type: 'completely-positive',
    matrix: [
      [5, 3, 1, 1, 3],
      [3, 5, 3, 1, 1],
      [1, 3, 5, 3, 1],
      [1, 1, 3, 5, 3],
      [3, 1, 1, 3, 5],
    ],
  },
});
