/** A quadratic over an lp ball. */
import { matTVec, matVec } from '../../linalg/products.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { dot, maxAbs, norm, scale } from '../../linalg/vector.js';
import { projectedGradient } from '../projected-gradient.js';
import { project } from '../projections/sets.js';
import type { Steps } from '../steps.js';
import { type QuadraticAnswer, type QuadraticProgram, misses, penalised, quadraticObjective } from './program.js';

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
