/** The projection on {X : 0 <= X <= cap I}, which is the semidefinite cone if there is no cap, and its Jacobian. */
import { scaleColumns } from '../../linalg/arithmetic.js';
import { type Matrix, column, columnRange, zeros } from '../../linalg/matrix.js';
import { multiply, multiplyTN, syrk } from '../../linalg/products.js';
import { type SymmetricEigen, positiveFactor } from '../../linalg/symmetric-eigen.js';
import { axpy, combine, countAbove, dot, hadamard } from '../../linalg/vector.js';
import type { Curvature, DenseCurvature } from '../semismooth-newton.js';
import { HEARTBEAT } from '../steps.js';
import {
  type SymmetricMap,
  adjoint,
  adjointTimes,
  applyMap,
  applyToProduct,
  rowsTimes,
  squaredEntries,
  squaredRowNorms,
} from './symmetric-map.js';

/** The projection X of a matrix W on a convex set, as a dual Newton method sees it. */
export interface Projection {
  /** <W, X> - |X|^2 / 2, a convex function of W whose gradient is X. */
  energy: number;
  /** A(X). */
  image(A: SymmetricMap): Float64Array;
  /** h -> A(J[A*(h)]), with J a generalised Jacobian of the projection at W. */
  jacobian(A: SymmetricMap): Curvature;
}

export interface ConeProjection extends Projection {
  /** Of W. */
  eigen: SymmetricEigen;
  /** X = factor factor', with orthogonal columns of descending length. */
  factor: Matrix;
}

type Preconditioned = Curvature & { diagonal: Float64Array };

/** The Jacobian is formed only for this many rows or fewer. */
const MOST_DENSE_ROWS = 2000;

/** The bytes that forming the Jacobian may take, for matrices of order `size` under `least` to `most` rows. */
export function denseJacobianBytes(size: number, least: number, most: number = least): number {
  const rows = least > MOST_DENSE_ROWS ? 0 : Math.min(most, MOST_DENSE_ROWS);
  return 8 * rows * (3 * rows + 2 * size);
}

/**
 * Columns `from` to `to - 1` of the divided differences (f_i - f_j) / (l_i - l_j) of a function f of the eigenvalues
 * l. Rows outside that range count twice, for the mirrored block that is left out.
 */
function dividedDifferences(l: Float64Array, f: Float64Array, from: number, to: number): Matrix {
  const weights = zeros(l.length, to - from);
  for (let j = from, k = 0; j < to; j++) {
    const slope = f[j] === l[j] ? 1 : 0;
    for (let i = 0; i < l.length; i++) {
      weights.data[k++] = (i >= from && i < to ? 1 : 2) * (l[i] === l[j] ? slope : (f[i] - f[j]) / (l[i] - l[j]));
    }
  }
  return weights;
}

/** The Jacobian H -> P (Omega o P'HP) P' of a function f of the eigenvalues that is zero outside the given range. */
function spectralJacobian(
  A: SymmetricMap,
  { values, vectors: P }: SymmetricEigen,
  f: Float64Array,
  [from, to]: [number, number],
): Preconditioned {
  const weights = dividedDifferences(values, f, from, to);
  const side = columnRange(P, from, to);
  const squares = { ...P, data: hadamard(P.data, P.data) };
  const [rotated, back] = [zeros(P.rows, side.cols), zeros(P.rows, side.cols)];
  return {
    diagonal: applyToProduct(squaredEntries(A), multiply(squares, weights, back), columnRange(squares, from, to)),
    apply(h, out) {
      multiplyTN(P, adjointTimes(A, h, side), rotated);
      hadamard(weights.data, rotated.data, rotated.data);
      out.set(applyToProduct(A, multiply(P, rotated, back), side));
    },
  };
}

/** h -> A(A*(h)). */
function identityJacobian(A: SymmetricMap): Preconditioned {
  const work = zeros(A.size);
  return {
    diagonal: squaredRowNorms(A),
    apply(h, out) {
      work.data.fill(0);
      out.set(applyMap(A, adjoint(A, h, work)));
    },
  };
}

/** The same Jacobian as a matrix: a sum of Gram matrices, one for each positive eigenvalue. */
function denseJacobian(A: SymmetricMap, { values, vectors: P }: SymmetricEigen, clipped: Float64Array): DenseCurvature {
  const [n, m, entries, rank] = [A.size, A.count, A.row.length, countAbove(values, 0)];
  // In operations of BLAS, of which a visit to one entry of A is worth about 50.
  const product = 1e5 + 200 * m + 100 * entries * Math.min(rank, 3) + 4 * n * n * Math.min(rank, n - rank);
  const whole = rank * (1e5 + 50 * entries + m * n * (40 + 2 * n + m)) + m ** 3 / 2;
  return {
    cost: m <= MOST_DENSE_ROWS ? whole / product : Infinity,
    *build() {
      const weights = dividedDifferences(values, clipped, 0, rank);
      const [V, images, rotated] = [zeros(m), zeros(n, m), zeros(n, m)];
      for (let c = 0; c < rank; c++) {
        multiplyTN(scaleColumns(P, column(weights, c).map(Math.sqrt)), rowsTimes(A, column(P, c), images), rotated);
        syrk('T', 1, rotated, 1, V);
        yield HEARTBEAT;
      }
      return V;
    },
  };
}

/** A product costs 4 n^2 k flops, k being the number of positive eigenvalues or of the others, whichever is less. */
function coneJacobian(A: SymmetricMap, eigen: SymmetricEigen, clipped: Float64Array): Curvature {
  const { values } = eigen;
  const rank = countAbove(values, 0);
  if (2 * rank <= values.length || clipped[0] < values[0]) return spectralJacobian(A, eigen, clipped, [0, rank]);
  // The projection is W less its negative part.
  const negative = spectralJacobian(A, eigen, combine(1, values, -1, clipped), [rank, values.length]);
  const whole = identityJacobian(A);
  const lost = new Float64Array(A.count);
  return {
    diagonal: combine(1, whole.diagonal, -1, negative.diagonal),
    apply(h, out) {
      whole.apply(h, out);
      negative.apply(h, lost);
      axpy(-1, lost, out);
    },
  };
}

/** Projects the matrix whose decomposition is `eigen`. */
export function projectOnCone(eigen: SymmetricEigen, cap: number = Infinity): ConeProjection {
  const clipped = eigen.values.map((value) => Math.min(Math.max(value, 0), cap));
  const factor = positiveFactor({ values: clipped, vectors: eigen.vectors });
  return {
    eigen,
    factor,
    energy: dot(eigen.values, clipped) - 0.5 * dot(clipped, clipped),
    image: (A) => applyToProduct(A, factor, factor),
    jacobian: (A) => ({ ...coneJacobian(A, eigen, clipped), dense: denseJacobian(A, eigen, clipped) }),
  };
}

/** The projection on all symmetric matrices, which leaves W as it is. */
export function unconstrained(W: Matrix): Projection & { X: Matrix } {
  return { X: W, energy: 0.5 * dot(W.data, W.data), image: (A) => applyMap(A, W), jacobian: identityJacobian };
}
