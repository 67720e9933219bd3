/** Chooses the solver for a small quadratic program by its set. */
import { largestEigenpairs } from '../../linalg/symmetric-eigen.js';
import { scaled } from '../../linalg/arithmetic.js';
import { dot, maxAbs, scale } from '../../linalg/vector.js';
import type { Steps } from '../steps.js';
import { minimiseByMultipliers, minimiseOnL1Ball, minimumInsideBall, trustRegionMinimum } from './ball.js';
import { minimiseOnPolyhedron } from './polyhedron.js';
import { type QuadraticAnswer, type QuadraticProgram, misses } from './program.js';

/** Up to this size an l1 ball is solved exactly, as a polyhedron in twice the variables. */
const LARGEST_SPLIT = 40;

/** Whether `minimiseQuadratic` gives the global minimum, and not just a stationary point. */
export function isSolvedGlobally(
  { set, constraints }: Pick<QuadraticProgram, 'set' | 'constraints'>,
  convex: boolean,
): boolean {
  return set.type === 'ball' ? constraints.length === 0 && (convex || set.p === 2) : convex;
}

/** The rough cost of one of an answer's passes, for `size` variables with or without constraints. */
export function workPerPass(size: number, isFree: boolean): number {
  return isFree ? 2e4 + 30 * size ** 2 + size ** 3 / 30 : 3e4 + 300 * size ** 2 + 2 * size ** 3;
}

export function* minimiseQuadratic(program: QuadraticProgram, start: Float64Array): Steps<QuadraticAnswer> {
  const { Q, c, set, constraints } = program;
  if (c.length === 0) {
    const multipliers = misses(constraints, c);
    const holdsZero = set.type === 'box' || set.type === 'ball';
    return { x: c, multipliers, feasible: holdsZero && maxAbs(multipliers) === 0, passes: 1 };
  }
  if (set.type !== 'ball') return yield* minimiseOnPolyhedron({ ...program, set }, start);
  if (set.p === 2 && constraints.length === 0) {
    return { x: trustRegionMinimum(program, set.radius), multipliers: new Float64Array(0), feasible: true, passes: 3 };
  }
  const inside = minimumInsideBall({ ...program, set });
  if (inside) return inside;
  if (set.p === 1 && c.length <= LARGEST_SPLIT) return yield* minimiseOnL1Ball({ ...program, set }, start);
  if (maxAbs(start) > 0) return yield* minimiseByMultipliers(program, start);
  // 0 may be a stationary point that is no minimum; the direction of least curvature leads away from it.
  const away = largestEigenpairs(scaled(-1, Q), 1).vectors.data;
  return yield* minimiseByMultipliers(program, scale(dot(c, away) > 0 ? -1 : 1, away));
}
