/** A quadratic over an lp ball. */
import { scaled, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { blockMatrix, clone, diagonalOf } from '../../linalg/matrix.js';
import { matTVec, matVec } from '../../linalg/products.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { combine, concatenate, dot, maxAbs, norm, scale } from '../../linalg/vector.js';
import { projectedGradient } from '../projected-gradient.js';
import { lpNorm, projectNonnegative } from '../projections/convex.js';
import { type VectorSet, project } from '../projections/sets.js';
import type { Steps } from '../steps.js';
import { minimiseOnPolyhedron } from './polyhedron.js';
import { type QuadraticAnswer, type QuadraticProgram, misses, penalised, quadraticObjective } from './program.js';

type BallProgram = QuadraticProgram & { set: Extract<VectorSet, { type: 'ball' }> };

/** The global minimum over |x| <= radius: (Q + mu I) x = -c with Q + mu I semidefinite (More and Sorensen, 1983). */
export function trustRegionMinimum({ Q, c }: QuadraticProgram, radius: number): Float64Array {
  const { values, vectors } = symmetricEigen(Q);
  const last = c.length - 1;
  const pull = matTVec(vectors, scale(-1, c));
  const lifted = values.map((value) => value - Math.min(values[last], 0));
  const at = (extra: number): Float64Array => pull.map((value, i) => (value === 0 ? 0 : value / (lifted[i] + extra)));
  let [low, high] = [1e-15 * (maxAbs(values) + norm(c) / radius), norm(c) / radius];
  let z = at(low);
  if (norm(z) > radius) {
    while (high - low > 1e-15 * high) {
      const middle = Math.sqrt(low * high);
      if (norm(at(middle)) > radius) low = middle;
      else high = middle;
    }
    z = at(high);
  } else if (values[last] < 0) {
    // The hard case: the rest of the radius is spent along the lowest eigenvector.
    z[last] = 0;
    z[last] = Math.sqrt(Math.max(radius ** 2 - dot(z, z), 0));
  }
  return matVec(vectors, z);
}

/** The free minimum, if there is one and it meets the constraints. Dependent columns are met with a tiny ridge. */
export function minimumInsideBall({ Q, c, set, constraints }: BallProgram): QuadraticAnswer | undefined {
  const L = cholesky(shiftDiagonal(clone(Q), 1e-14 * maxAbs(diagonalOf(Q))));
  const x = L && solveCholeskyVector(L, scale(-1, c));
  if (!x || !(lpNorm(x, set.p) <= set.radius) || maxAbs(misses(constraints, x)) > 0) return undefined;
  return { x, multipliers: new Float64Array(constraints.length), feasible: true, passes: 1 };
}

/** With x = u - v, the ball is the polyhedron u, v >= 0, sum(u + v) <= radius. */
export function* minimiseOnL1Ball(
  { Q, c, set, constraints }: BallProgram,
  start: Float64Array,
): Steps<QuadraticAnswer> {
  const n = c.length;
  const doubled = (v: Float64Array): Float64Array => concatenate([v, scale(-1, v)]);
  const budget = { normal: new Float64Array(2 * n).fill(1), bound: set.radius };
  const opposite = scaled(-1, Q);
  const split = yield* minimiseOnPolyhedron(
    {
      Q: blockMatrix([
        [Q, opposite],
        [opposite, Q],
      ]),
      c: doubled(c),
      set: { type: 'box', lower: 0, upper: Infinity },
      constraints: [...constraints.map((row) => ({ ...row, normal: doubled(row.normal) })), budget],
    },
    projectNonnegative(doubled(start)),
  );
  const x = combine(1, split.x.subarray(0, n), -1, split.x.subarray(n));
  const noise = 1e-12 * maxAbs(split.x);
  return {
    x: project(
      set,
      x.map((value) => (Math.abs(value) <= noise ? 0 : value)),
    ),
    multipliers: split.multipliers.slice(0, constraints.length),
    feasible: split.feasible,
    passes: 4 * split.passes,
  };
}

/** A stationary point, by the method of multipliers on the linear constraints and projected gradients on the set. */
export function* minimiseByMultipliers(program: QuadraticProgram, start: Float64Array): Steps<QuadraticAnswer> {
  const { Q, c, set, constraints } = program;
  const f = quadraticObjective(Q, c);
  let [x, passes] = [start, 0];
  let multipliers: Float64Array = new Float64Array(constraints.length);
  for (let round = 0, rho = 10, previous = Infinity; ; round++) {
    const shifts = scale(1 / rho, multipliers);
    const descent = yield* projectedGradient(penalised(f, constraints, rho, shifts), (v) => project(set, v), x, 1e-11);
    x = descent.x;
    passes += descent.iterations / 2;
    multipliers = scale(rho, misses(constraints, x, shifts));
    // The multipliers move by rho times this, which is 0 only where x is feasible and complementary to them.
    const change = maxAbs(multipliers.map((value, k) => value / rho - shifts[k]));
    if (change <= 1e-11 || rho > 1e6 || round >= 60) return { x, multipliers, feasible: change <= 1e-10, passes };
    if (change > 0.25 * previous) rho *= 10;
    previous = change;
  }
}
