/**
 * Chen, Pong, Tan and Zeng (2020), sections 6 and 7. With B B' = G, the factors of G are the products B Q with Q
 * orthogonal, so the task is to find such a Q with B Q nonnegative, or sparse in every column.
 */
import { scaleColumns, scaleRows, scaled } from '../../linalg/arithmetic.js';
import { cholesky } from '../../linalg/cholesky.js';
import { type Matrix, column, diagonalOf, identity, reshape, selectColumns } from '../../linalg/matrix.js';
import { multiply, multiplyTN } from '../../linalg/products.js';
import { spectralNorm } from '../../linalg/svd.js';
import { fromEigenpairs, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { maximum, minimum, range, scale, sum } from '../../linalg/vector.js';
import { projectOrthogonal, projectSparseColumns } from '../../optim/projections/matrices.js';
import { type VectorSet, WHOLE_SPACE } from '../../optim/projections/sets.js';
import { SPLIT_LINE_SEARCH } from '../../optim/split-feasibility.js';
import type { Task } from '../feasibility/search.js';
import type { MethodContext } from '../method.js';
import { type Problem, relativeError } from './problem.js';
import type { Solution } from './schema.js';

const ORTHANT: VectorSet = { type: 'box', lower: 0, upper: Infinity };

/** The Cholesky factor or the symmetric root, as in the paper; the leading eigenvectors if those have too many columns. */
function squareRoot(G: Matrix, { nonnegative, columns }: Problem): Matrix {
  const triangle = nonnegative && columns >= G.rows ? cholesky(G) : null;
  // A pivot at the level of rounding would put entries of the size of its root where zeros belong.
  if (triangle && minimum(diagonalOf(triangle)) > 1e-6 * maximum(triangle.data)) return triangle;
  const { values, vectors } = symmetricEigen(G);
  const roots = values.map((value) => (value > G.rows * Number.EPSILON * values[0] ? Math.sqrt(value) : 0));
  if (columns >= G.rows) return fromEigenpairs(roots, vectors);
  return scaleColumns(
    selectColumns(vectors, range(columns)),
    roots.map((root, j) => (sum(column(vectors, j)) < 0 ? -root : root)),
  );
}

/** Equation (29): the column with fewest negative entries is spread over as many as are lacking. */
function widened(B: Matrix, columns: number): Matrix {
  const negatives = range(B.cols).map((j) => column(B, j).filter((value) => value < 0).length);
  const spread = negatives.indexOf(minimum(negatives));
  const sources = range(columns).map((j) => (j < B.cols ? j : spread));
  const share = 1 / Math.sqrt(columns - B.cols + 1);
  return scaleColumns(
    selectColumns(B, sources),
    sources.map((j) => (j === spread ? share : 1)),
  );
}

export function factorizationTask(problem: Problem, { tolerance }: MethodContext, balanced: boolean): Task<Solution> {
  const { G, nonnegative, columns: r, maxNonzeros = G.rows } = problem;
  const n = G.rows;
  // Scaling a row of F changes neither its signs nor its zeros.
  const largest = maximum(diagonalOf(G));
  const rowUnits = diagonalOf(G).map(
    (square) => Math.sqrt(balanced && square > 1e-20 * largest ? square : largest) || 1,
  );
  const inverse = rowUnits.map((unit) => 1 / unit);
  const root = widened(squareRoot(scaleRows(scaleColumns(G, inverse), inverse), problem), r);
  // B gets the size that it has in the paper's experiments, on which the length of the first step depends.
  const normA = nonnegative ? 1.1 * n : 2 * Math.sqrt(n);
  const size = spectralNorm(root) / normA || 1;
  const B = scaled(1 / size, root);

  const apply = (q: Float64Array): Float64Array => multiply(B, reshape(q, r, r)).data;
  const adjoint = (f: Float64Array): Float64Array => multiplyTN(B, reshape(f, n, r)).data;
  const projectC = (q: Float64Array): Float64Array => projectOrthogonal(reshape(q, r, r)).data;
  const projectD = (f: Float64Array): Float64Array =>
    projectSparseColumns(nonnegative ? ORTHANT : WHOLE_SPACE, reshape(f, n, r), maxNonzeros).data;
  const factorOf = (f: Float64Array): Matrix => scaleRows(reshape(f, n, r), scale(size, rowUnits));
  return {
    A: { rows: n * r, cols: r * r, apply, adjoint },
    normA,
    projectC,
    projectD,
    start: (run, random) => (run === 0 ? identity(r).data : random.normalVector(r * r)),
    isFeasible: ({ distance, nearest }) =>
      distance <= tolerance * normA && relativeError(G, factorOf(nearest)) <= tolerance,
    convex: false,
    lineSearch: {
      ...SPLIT_LINE_SEARCH,
      ...(nonnegative ? { curvatureFloor: 1e-16, relaxation: 1.1 } : { curvatureFloor: 1e-12, relaxation: 2.5 }),
    },
    work: 25 * r ** 3 + 4 * n * r * r,
    // The factor of G nearest to F is B times the polar factor of B'F.
    intersection: () => ({
      first: (f) => apply(projectC(adjoint(f))),
      second: projectD,
      lift: (q) => apply(projectC(q)),
      lower: adjoint,
    }),
    solutionOf({ nearest }, starts) {
      const factor = factorOf(nearest);
      return { factor, error: relativeError(G, factor), starts };
    },
    advice: nonnegative
      ? 'try more columns, of which n (n + 1) / 2 are enough if any are'
      : 'try a larger maxNonzeros, or more columns',
  };
}
