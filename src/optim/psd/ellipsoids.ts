/**
 * The convex set of Kim and Mesbahi (2004). With z = (t vec(Q), t), the condition <A, Q Q'> >= b is z'M z >= 0 for
 * M = diag(A, ..., A, -b). On the unit sphere that is z'E z <= 1, with E = I - M / w positive definite. Omega is the
 * intersection of these ellipsoids with the unit ball, t >= delta and any cuts.
 */
import { scaleColumns, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { type Matrix, column, fromColumns, get, reshape, set, setBlock, zeros } from '../../linalg/matrix.js';
import { matVec, outerGram } from '../../linalg/products.js';
import { type SymmetricEigen, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, combine, concatenate, dot, minimum, range, scale, scatter, sum, vectorOf } from '../../linalg/vector.js';
import { backtrack } from '../line-search.js';
import { HEARTBEAT, type Steps } from '../steps.js';
import type { Rows } from './model.js';
import { type SymmetricMap, adjoint, applyToProduct, scaleEntries, stackMaps } from './symmetric-map.js';

export interface Omega {
  /** The rows A / w, of which an equality has two, and their right-hand sides b / w. The last is the unit ball: zeros. */
  map: SymmetricMap;
  b: Float64Array;
  rank: number;
  delta: number;
  /** Each is h'z <= 1. */
  cuts: Float64Array[];
}

/** The decomposition of the matrix of row k. */
export function eigenOfRow(map: SymmetricMap, k: number): SymmetricEigen {
  return symmetricEigen(adjoint(map, scatter(Float64Array.of(1), [k], map.count)));
}

export function* buildOmega({ map, rhs, inequality }: Rows, rank: number, delta: number): Steps<Omega> {
  const [up, down] = [new Float64Array(map.count), new Float64Array(map.count)];
  const inverseWeight = (largest: number): number => (largest > 1e-12 ? 1 / (1.01 * largest) : 1);
  for (let k = 0; k < map.count; k++) {
    const { values } = eigenOfRow(map, k);
    up[k] = inverseWeight(Math.max(values[0], -rhs[k]));
    // An inequality has no second half; a row of zeros only repeats the ball.
    down[k] = inequality[k] ? 0 : -inverseWeight(Math.max(-values[map.size - 1], rhs[k]));
    yield HEARTBEAT;
  }
  const both = stackMaps(
    scaleEntries(map, (k) => up[k]),
    scaleEntries(map, (k) => down[k]),
  );
  const b = concatenate([rhs.map((value, k) => value * up[k]), rhs.map((value, k) => value * down[k]), [0]]);
  return { map: { ...both, count: b.length }, b, rank, delta, cuts: [] };
}

export function split({ map, rank }: Omega, z: Float64Array): { Q: Matrix; t: number } {
  return { Q: reshape(z.subarray(0, -1), map.size, rank), t: z[z.length - 1] };
}

/** The slack of each ellipsoid, then of t >= delta, then of each cut. */
export function slacks(omega: Omega, z: Float64Array): Float64Array {
  const { Q, t } = split(omega, z);
  const room = 1 - dot(z, z);
  const ellipsoids = applyToProduct(omega.map, Q, Q).map((value, k) => room + value - omega.b[k] * t * t);
  return concatenate([ellipsoids, [t - omega.delta], omega.cuts.map((h) => 1 - dot(h, z))]);
}

/** One column per constraint: the gradient of minus its slack. */
function normals(omega: Omega, z: Float64Array): Matrix {
  const { map, b, rank, cuts } = omega;
  const { Q, t } = split(omega, z);
  const last = z.length - 1;
  const twice = scale(2, z);
  const J = fromColumns([
    ...range(map.count).map(() => twice),
    scatter(Float64Array.of(-1), [last], z.length),
    ...cuts,
  ]);
  map.row.forEach((k, e) => {
    const normal = column(J, k);
    for (let c = 0; c < rank; c++) {
      normal[map.i[e] + c * map.size] -= map.values[e] * get(Q, map.j[e], c);
      normal[map.j[e] + c * map.size] -= map.values[e] * get(Q, map.i[e], c);
    }
  });
  b.forEach((value, k) => (column(J, k)[last] += 2 * value * t));
  return J;
}

/** The gradient and the Hessian of minus the sum of the logarithms of the slacks. */
function barrier(omega: Omega, z: Float64Array): { gradient: Float64Array; hessian: Matrix } {
  const { map, b, rank } = omega;
  const inverses = slacks(omega, z).map((slack) => 1 / slack);
  const J = normals(omega, z);
  const gradient = matVec(J, inverses);
  const weights = scale(2, inverses.subarray(0, map.count));
  const bending = zeros(z.length);
  const block = adjoint(map, scale(-1, weights));
  for (let c = 0; c < rank; c++) setBlock(bending, c * map.size, c * map.size, block);
  set(bending, z.length - 1, z.length - 1, dot(weights, b));
  const hessian = outerGram(scaleColumns(J, inverses, J));
  axpy(1, shiftDiagonal(bending, sum(weights)).data, hessian.data);
  return { gradient, hessian };
}

/** A point well inside Omega. Cuts must leave it there. */
export function centreOf({ map, rank, delta }: Omega): Float64Array {
  const length = map.size * rank + 1;
  return vectorOf(length, (i) => (i === length - 1 ? 2 * delta : 0));
}

/** The point of Omega that is farthest along `direction`, to within `gap`, by the barrier method. */
export function* farthest(omega: Omega, direction: Float64Array, gap: number): Steps<Float64Array> {
  let z = centreOf(omega);
  for (let weight = omega.b.length; ; weight *= 30) {
    for (let count = 0; count < 50; count++) {
      const { gradient, hessian } = barrier(omega, z);
      const descent = combine(weight, direction, -1, gradient);
      const L = cholesky(hessian, hessian);
      if (!L) return z;
      const step = solveCholeskyVector(L, descent);
      const [from, before] = [z, slacks(omega, z)];
      const attempt = (length: number): { z: Float64Array; value: number } => {
        const to = combine(1, from, length, step);
        const ratios = slacks(omega, to).map((slack, k) => slack / before[k]);
        const gain = weight * length * dot(direction, step);
        return { z: to, value: minimum(ratios) > 0 ? -gain - sum(ratios.map(Math.log)) : Infinity };
      };
      if (dot(descent, step) < 0.05) break;
      const next = yield* backtrack(attempt, 0, -dot(descent, step), { decrease: 0.1 });
      if (!next) return z;
      z = next.z;
    }
    if (omega.b.length / weight <= gap) return z;
    yield HEARTBEAT;
  }
}
