/**
 * A quadratic over a polyhedron. One that is not strictly convex is solved by proximal steps, each a strictly convex
 * program: x+ = argmin q(u) + (sigma / 2) |u - x|^2. They end at a stationary point, or show a ray of descent.
 */
import { shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { clone, column, diagonalOf } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, combine, distance, dot, maxAbs, minimum, norm, scale } from '../../linalg/vector.js';
import { type LinearConstraint, convexQp } from '../convex-qp.js';
import { boundAt } from '../projections/convex.js';
import { type VectorSet, project, recessionCone } from '../projections/sets.js';
import { HEARTBEAT, type Steps } from '../steps.js';
import { type QuadraticAnswer, type QuadraticProgram, misses } from './program.js';

type Polyhedron = Exclude<VectorSet, { type: 'ball' }>;
type Program = QuadraticProgram & { set: Polyhedron };

const MOST_PASSES = 3000;

function facesOf(set: Polyhedron, n: number): LinearConstraint[] {
  const faces: LinearConstraint[] = [];
  if (set.type !== 'box') faces.push({ normal: new Float64Array(n).fill(1), bound: set.total, equality: true });
  if (set.type === 'sum') return faces;
  const { lower, upper } = set.type === 'box' ? set : { lower: 0, upper: Infinity };
  for (let i = 0; i < n; i++) {
    for (const sign of [-1, 1]) {
      const bound = sign * boundAt(sign < 0 ? lower : upper, i);
      if (bound < Infinity) faces.push({ normal: new Float64Array(n).fill(sign, i, i + 1), bound });
    }
  }
  return faces;
}

/** Removes rounding error: entries that are 0 but for it become 0, and the set's own bounds hold exactly. */
function tidy(set: Polyhedron, x: Float64Array): Float64Array {
  const noise = 1e-12 * maxAbs(x);
  const cleared = x.map((value) => (Math.abs(value) <= noise || (set.type === 'simplex' && value < 0) ? 0 : value));
  return set.type === 'box' ? project(set, cleared) : cleared;
}

function rayAlong({ Q, c, set, constraints }: Program, x: Float64Array, move: Float64Array): Float64Array | undefined {
  const direction = project(recessionCone(set), move);
  if (!(norm(direction) > 0.5 * norm(move))) return undefined;
  const ray = scale(1 / norm(direction), direction);
  const cone = constraints.map((constraint) => ({ ...constraint, bound: 0 }));
  if (maxAbs(misses(cone, ray)) > 1e-12) return undefined;
  const image = matVec(Q, ray);
  const curvature = dot(ray, image);
  return curvature < -1e-9 || (curvature <= 1e-14 && dot(image, x) + dot(c, ray) < -1e-7) ? ray : undefined;
}

function* proximalStep(
  program: Program,
  faces: LinearConstraint[],
  x: Float64Array,
  sigma: number,
): Steps<QuadraticAnswer> {
  const { Q, c, set, constraints } = program;
  const result = yield* convexQp(shiftDiagonal(clone(Q), sigma), combine(1, c, -sigma, x), [...constraints, ...faces]);
  const multipliers = result.multipliers.slice(0, constraints.length);
  return { x: tidy(set, result.x), multipliers, feasible: result.status === 'optimal', passes: 1 };
}

function* proximalSteps(
  program: Program,
  faces: LinearConstraint[],
  start: Float64Array,
  shift: number,
): Steps<QuadraticAnswer> {
  for (let passes = 1, x = start; ; passes++) {
    const [size, steepness] = [Math.max(1, maxAbs(x)), maxAbs(axpy(1, program.c, matVec(program.Q, x)))];
    // A smaller sigma would send the dual method's first point so far out that rounding would spoil the rest.
    const sigma = shift + 1e-10 + (1e-3 * steepness) / size;
    const answer = { ...(yield* proximalStep(program, faces, x, sigma)), passes };
    if (!answer.feasible || sigma * distance(answer.x, x) <= 1e-12 * size || passes >= MOST_PASSES) return answer;
    const ray = rayAlong(program, answer.x, combine(1, answer.x, -1, x));
    if (ray || size > 1e30) return { ...answer, ray };
    x = answer.x;
    yield HEARTBEAT;
  }
}

export function* minimiseOnPolyhedron(program: Program, start: Float64Array): Steps<QuadraticAnswer> {
  const { Q, c } = program;
  const faces = facesOf(program.set, c.length);
  const L = cholesky(Q);
  if (L && minimum(diagonalOf(L)) > 3e-7) {
    const x = solveCholeskyVector(L, scale(-1, c));
    const isFree = faces.length + program.constraints.length === 0;
    if (isFree) return { x, multipliers: new Float64Array(0), feasible: true, passes: 1 };
    if (maxAbs(x) <= 1e3) return yield* proximalStep(program, faces, start, 0);
  }
  if (cholesky(shiftDiagonal(clone(Q), 1e-11))) return yield* proximalSteps(program, faces, start, 0);

  // The start may be a saddle point, so it is left both ways along the direction of most negative curvature.
  const { values, vectors } = symmetricEigen(Q);
  const [shift, downhill] = [-1.01 * values[c.length - 1], column(vectors, c.length - 1)];
  const first = yield* proximalSteps(program, faces, combine(1, start, 0.3, downhill), shift);
  if (first.ray || !first.feasible) return first;
  const second = yield* proximalSteps(program, faces, combine(1, start, -0.3, downhill), shift);
  const value = ({ x }: QuadraticAnswer): number => 0.5 * dot(x, matVec(Q, x)) + dot(c, x);
  const best = second.ray || (second.feasible && value(second) < value(first)) ? second : first;
  return { ...best, passes: first.passes + second.passes };
}
