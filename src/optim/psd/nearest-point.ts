/**
 * The dual of the projection of G on a convex set cut by linear rows (Qi and Sun, 2006):
 *
 *     minimise over y   energy(G + A*(y)) - rhs'y + y' diag(softness) y / 2 + |max(0, s0 - y)|^2 / 2
 *
 * An inequality is an equation with a slack s >= 0 that is projected along with X, from s0; that is the last term. It
 * keeps the dual free of bounds, and is exact once a caller's outer iteration has brought s0 to s.
 */
import { type Matrix, clone, get, set } from '../../linalg/matrix.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, dot, hadamard } from '../../linalg/vector.js';
import type { Curvature, NewtonPoint } from '../semismooth-newton.js';
import { type ConeProjection, type Projection, projectOnCone } from './cone.js';
import type { Rows } from './model.js';
import { adjoint } from './symmetric-map.js';

export interface DualPoint<P extends Projection = ConeProjection> extends NewtonPoint {
  projection: P;
  slack: Float64Array;
}

/** The dual at y, given the projection of G + A*(y). */
export function dualPoint<P extends Projection>(
  { map, rhs, inequality, softness }: Rows,
  y: Float64Array,
  projection: P,
  slackFrom?: Float64Array,
): DualPoint<P> {
  const slack = y.map((value, k) => inequality[k] * Math.max(0, (slackFrom?.[k] ?? 0) - value));
  const miss = hadamard(softness, y);
  const curvature = (): Curvature => {
    const { apply, diagonal, dense } = projection.jacobian(map);
    const own = softness.map((value, k) => value + (slack[k] > 0 ? 1 : 0));
    return {
      diagonal: diagonal && axpy(1, own, diagonal),
      dense: dense && {
        cost: dense.cost,
        *build() {
          const V = yield* dense.build();
          own.forEach((value, k) => set(V, k, k, get(V, k, k) + value));
          return V;
        },
      },
      apply(h, out) {
        apply(h, out);
        axpy(1, hadamard(own, h), out);
      },
    };
  };
  return {
    x: y,
    value: projection.energy - dot(rhs, y) + 0.5 * dot(miss, y) + 0.5 * dot(slack, slack),
    gradient: projection.image(map).map((value, k) => value - rhs[k] + miss[k] - slack[k]),
    curvature,
    projection,
    slack,
  };
}

/** The dual function for the set 0 <= X <= cap I. Each value costs one eigendecomposition. */
export function coneDual(
  G: Matrix,
  rows: Rows,
  cap: number = Infinity,
  slackFrom?: Float64Array,
): (y: Float64Array) => DualPoint {
  return (y) => dualPoint(rows, y, projectOnCone(symmetricEigen(adjoint(rows.map, y, clone(G))), cap), slackFrom);
}
