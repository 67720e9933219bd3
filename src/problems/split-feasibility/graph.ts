/**
 * x in C with A x in D, as a pair (x, y) in both C x D and the graph of A. How fast reflections find one depends on the
 * metric of the pairs: it is best where A is well conditioned and y weighs somewhat more than x.
 */
import { columnNorms, scaleColumns, scaleRows, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, invertCholesky } from '../../linalg/cholesky.js';
import { type Matrix, clone, reshape, transpose } from '../../linalg/matrix.js';
import { gram, multiply, outerGram } from '../../linalg/products.js';
import type { AnyMatrix } from '../../linalg/sparse.js';
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { combine, concatenate, hadamard, mean, minimum, scale, vectorOf } from '../../linalg/vector.js';
import type { Projection } from '../../optim/projections/convex.js';
import type { Intersection } from '../feasibility/search.js';
import { leftProduct } from './problem.js';
import type { ClosedSet } from './sets.js';

/** Reflections need A dense, and a matrix of the order of its shorter side inverted. */
export function canReflect({ rows, cols }: AnyMatrix): boolean {
  return rows * cols <= 4e6;
}

/** diag(rowGains) A diag(columnGains). */
interface Balanced {
  B: Matrix;
  rowGains: Float64Array;
  columnGains: Float64Array;
}

/** Evens out the lengths of the rows and of the columns, on the sides whose set takes weights. */
function balance(A: Matrix, C: ClosedSet, D: ClosedSet): Balanced {
  const B = clone(A);
  const [rowGains, columnGains] = [A.rows, A.cols].map((size) => new Float64Array(size).fill(1));
  const gainsOf = (M: Matrix): Float64Array => columnNorms(M).map((length) => 1 / (length || 1));
  for (let pass = C.takesWeights && D.takesWeights ? 5 : 1; pass > 0; pass--) {
    if (D.takesWeights) {
      const gains = gainsOf(transpose(B));
      scaleRows(B, gains, B);
      hadamard(rowGains, gains, rowGains);
    }
    if (C.takesWeights) {
      const gains = gainsOf(B);
      scaleColumns(B, gains, B);
      hadamard(columnGains, gains, columnGains);
    }
  }
  return { B, rowGains, columnGains };
}

/** Weights on y to try in turn: for a typical singular value of B, for the least, and for the largest, if they differ much. */
function imageWeights(gramOfB: Matrix): number[] {
  const squares = symmetricEigenvalues(gramOfB);
  const values = squares.filter((square) => square > 1e-12 * squares[0]).map(Math.sqrt);
  if (values.length === 0) return [1];
  const light = 10 / values[0];
  const typical = Math.max(light, Math.exp(-mean(values.map(Math.log))));
  const heavy = 1 / minimum(values);
  return [typical, ...(heavy > 3 * typical ? [heavy] : []), ...(light < typical / 3 ? [light] : [])];
}

/** The projection on the set of `weights` times a point of `set`. */
function stretched(set: ClosedSet, weights: Float64Array, inverses: Float64Array): Projection {
  return (v) => hadamard(weights, set.project(hadamard(inverses, v), weights));
}

/** The two sets for each round. x has `columns` columns, and is held row by row. */
export function graphIntersections(
  A: Matrix,
  columns: number,
  C: ClosedSet,
  D: ClosedSet,
): (round: number) => Intersection {
  const { B, rowGains, columnGains } = balance(A, C, D);
  const map = leftProduct(B, columns);
  const wide = B.rows <= B.cols;
  const G = wide ? outerGram(B) : gram(B);
  const weights = imageWeights(G);
  const perEntry = (gains: Float64Array): Float64Array =>
    vectorOf(gains.length * columns, (k) => gains[Math.floor(k / columns)]);
  const reciprocals = (gains: Float64Array): Float64Array => gains.map((gain) => 1 / gain);
  const [xUnits, yGains] = [perEntry(columnGains), perEntry(rowGains)];
  const xGains = reciprocals(xUnits);
  const [projectC, projectD] = [stretched(C, xGains, xUnits), stretched(D, yGains, reciprocals(yGains))];
  const head = (pair: Float64Array): Float64Array => pair.subarray(0, map.cols);

  const withWeight = (weight: number): Intersection => {
    const inverse = invertCholesky(cholesky(shiftDiagonal(clone(G), weight ** -2)) as Matrix);
    const solve = (v: Float64Array): Float64Array => multiply(reshape(v, columns, inverse.rows), inverse).data;
    const imageOf = (pair: Float64Array): Float64Array => scale(1 / weight, pair.subarray(map.cols));
    const onGraph = (x: Float64Array): Float64Array => concatenate([x, scale(weight, map.apply(x))]);
    return {
      first: (pair) => concatenate([projectC(head(pair)), scale(weight, projectD(imageOf(pair)))]),
      second(pair) {
        const miss = combine(1, imageOf(pair), -1, map.apply(head(pair)));
        return onGraph(combine(1, head(pair), 1, wide ? map.adjoint(solve(miss)) : solve(map.adjoint(miss))));
      },
      lift: (x) => onGraph(hadamard(xGains, x)),
      lower: (pair) => hadamard(xUnits, head(pair)),
    };
  };
  const made: Intersection[] = [];
  return (round) => (made[round % weights.length] ??= withWeight(weights[round % weights.length]));
}
