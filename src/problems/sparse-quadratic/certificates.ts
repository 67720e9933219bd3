/** Checks the evidence for `infeasible` and for `unbounded`. */
import { matVec } from '../../linalg/products.js';
import { countNonzeros, magnitudes, supportOf } from '../../linalg/selection.js';
import { axpy, concatenate, distance, dot, maxAbs, maximum, minimum, sum, vectorOf } from '../../linalg/vector.js';
import { boundAt, lpNorm } from '../../optim/projections/convex.js';
import { keepLargest, project, recessionCone } from '../../optim/projections/sets.js';
import { addNormals } from '../../optim/quadratic/program.js';
import { type Check, atLeast, atMost } from '../check.js';
import { checkSparsePoint } from '../sparse/set.js';
import { relativeViolation, termSizes } from './checks.js';
import type { Problem } from './problem.js';
import type { Certificate, Weights } from './schema.js';

/** The least v'x over the sparse points of the set. Entries of v below their `noise` are taken for rounding error. */
function leastOverSet({ set, maxNonzeros }: Problem, v: Float64Array, noise: Float64Array): number {
  if (set.type === 'ball') return -set.radius * lpNorm(keepLargest(v, maxNonzeros), set.p / (set.p - 1));
  if (set.type !== 'box') {
    const isBounded = set.type === 'simplex' || maxNonzeros === 1 || maximum(v) - minimum(v) <= maximum(noise);
    return isBounded ? set.total * minimum(v) : -Infinity;
  }
  const falls = v.map((slope, i) =>
    Math.abs(slope) <= noise[i] ? 0 : slope * boundAt(slope > 0 ? set.lower : set.upper, i),
  );
  return sum(keepLargest(falls, maxNonzeros));
}

function checkInfeasible(problem: Problem, { equalities, inequalities }: Weights): Check[] {
  const { constraints, c } = problem;
  const weights = concatenate([equalities, inequalities]);
  const bounds = vectorOf(constraints.length, (k) => constraints[k].bound);
  const noise = new Float64Array(c.length);
  constraints.forEach(({ normal }, k) => axpy(1e-12 * Math.abs(weights[k]), magnitudes(normal), noise));
  const least = leastOverSet(problem, addNormals(constraints, weights, new Float64Array(c.length)), noise);
  const size = Math.abs(least) + dot(magnitudes(weights), magnitudes(bounds));
  return [
    atLeast('leastWeight', Math.min(0, minimum(inequalities)), 0),
    atLeast('separation', (least - dot(weights, bounds)) / size, 1e-9),
  ];
}

function checkUnbounded(problem: Problem, x: Float64Array, direction: Float64Array): Check[] {
  const { Q, c, set, constraints } = problem;
  const image = matVec(Q, direction);
  const sizes = termSizes(problem, direction);
  const curvature = dot(direction, image) / (dot(magnitudes(direction), sizes) || 1);
  const slope =
    (dot(image, x) + dot(c, direction)) / (dot(sizes, magnitudes(x)) + dot(magnitudes(c), magnitudes(direction)));
  const cone = constraints.map((constraint) => ({ ...constraint, bound: 0 }));
  const leaving = distance(direction, project(recessionCone(set), direction)) / maxAbs(direction);
  return [
    ...checkSparsePoint(set, { x, support: supportOf(x) }),
    atMost('nonzeros', countNonzeros(axpy(1, magnitudes(x), magnitudes(direction))), problem.maxNonzeros),
    atMost('constraintViolation', relativeViolation(constraints, x), 1e-9),
    atMost('directionViolation', Math.max(leaving, relativeViolation(cone, direction)), 1e-10),
    ...(curvature < -1e-10
      ? [atMost('curvature', curvature, -1e-10)]
      : [atMost('curvature', curvature, 1e-13), atMost('slope', slope, -1e-12)]),
  ];
}

export function checkCertificate(problem: Problem, certificate: Certificate): Check[] {
  return 'weights' in certificate
    ? checkInfeasible(problem, certificate.weights)
    : checkUnbounded(problem, certificate.x, certificate.direction);
}
