/**
 * `auto` for l1 on a simplex, a unit sum or an l1 ball. Once the signs of x are fixed, the penalty is linear and the set
 * is one linear constraint, so Newton's step is a quadratic program, which does not mind how ill-conditioned A is.
 */
import { scaleColumns, scaleRows, shiftDiagonal } from '../../../linalg/arithmetic.js';
import { matVec } from '../../../linalg/products.js';
import { countNonzeros, largestIndices, supportOf } from '../../../linalg/selection.js';
import { combine, divide, dot, gather, hadamard, maxAbs, mean, scatter, vectorOf } from '../../../linalg/vector.js';
import { type LinearConstraint, convexQp } from '../../../optim/convex-qp.js';
import { backtrack } from '../../../optim/line-search.js';
import { projectOnSupport } from '../../../optim/projections/sets.js';
import { type Steps, mapSteps, within } from '../../../optim/steps.js';
import { softThresholding } from '../methods/inertial-ist.js';
import type { Penalty } from '../penalty.js';
import type { Problem } from '../problem.js';
import type { LevelSolver, Setting } from '../run.js';
import type { Scaled, Scored } from '../scaling.js';

/** A well-conditioned problem is solved within this many steps of thresholding. */
const FIRST_STEPS = 200;
/** Beyond this many nonzeros the quadratic programs cost too much. */
const MOST_NONZEROS = 600;

export function isSignedProblem({ goal, set, loss, outliers }: Problem): boolean {
  const isPolyhedron = set.type === 'ball' ? set.p === 1 : set.type !== 'box';
  return goal.type === 'l1' && isPolyhedron && loss !== 'magnitude' && outliers === 0;
}

/** The signs of x, and of the entries that are pulled hardest off 0. */
function signsAt({ set, diagonal }: Scaled, penalty: Penalty, { x, gradient }: Scored): Float64Array {
  const support = supportOf(x);
  const signs = x.map(Math.sign);
  const slopes = vectorOf(support.length, (k) => gradient[support[k]] + penalty.slope(support[k], x[support[k]]));
  // The constraint's multiplier shifts every slope in a sum, and adds to every price in a ball.
  const shift = set.type === 'ball' ? 0 : mean(slopes);
  const toll = set.type === 'ball' ? -mean(hadamard(slopes, gather(signs, support))) || 0 : 0;
  const pulls = gradient.map((entry, j) => {
    const pull =
      (set.type === 'simplex' ? shift - entry : Math.abs(shift - entry)) - penalty.price(j) - Math.max(toll, 0);
    return x[j] === 0 ? pull / Math.sqrt(diagonal[j] + 1e-30) : 0;
  });
  for (const j of largestIndices(pulls, 10 + (support.length >> 1)))
    if (pulls[j] > 0) signs[j] = Math.sign(shift - gradient[j]);
  return signs;
}

/** The minimum of the quadratic model with these signs, in variables u >= 0 that give it a unit diagonal. */
function* newtonPoint(
  scaled: Scaled,
  penalty: Penalty,
  point: Scored,
  signs: Float64Array,
): Steps<Float64Array | undefined> {
  const { set, design, loss } = scaled;
  const members = supportOf(signs);
  const k = members.length;
  const H = scaled.hessian(design.select(members), loss.weights?.(point.z));
  const units = vectorOf(k, (p) => signs[members[p]] / Math.sqrt(H.data[p * (k + 1)] + 1e-14));
  scaleRows(scaleColumns(H, units, H), units, H);
  const u = divide(gather(point.x, members), units);
  const slopes = units.map((unit, p) => unit * point.gradient[members[p]] + Math.abs(unit) * penalty.price(members[p]));
  // The damping keeps the free minimum, where the solver starts, within a distance that rounding can bear.
  shiftDiagonal(H, 1e-10 + (1e-3 * maxAbs(slopes)) / Math.max(1, maxAbs(u)));
  const constraints: LinearConstraint[] = [
    set.type === 'ball'
      ? { normal: units.map(Math.abs), bound: set.radius }
      : { normal: units, bound: 'total' in set ? set.total : 0, equality: true },
    ...Array.from(units, (_, p) => ({ normal: new Float64Array(k).fill(-1, p, p + 1), bound: 0 })),
  ];
  const { status, x, multipliers } = yield* convexQp(H, combine(1, slopes, -1, matVec(H, u)), constraints);
  if (status !== 'optimal') return undefined;
  const target = scatter(
    x.map((value, p) => (multipliers[p + 1] > 0 ? 0 : Math.max(value, 0) * units[p])),
    members,
    scaled.size,
  );
  return projectOnSupport(set, target, supportOf(target));
}

/** Goes on until the residual is at most `tolerance`, progress stops, or the support is too large. */
function* descendWithSigns(
  scaled: Scaled,
  penalty: Penalty,
  start: Float64Array,
  tolerance: number,
): Steps<Scored, Scored> {
  const priced = (x: Float64Array): { point: Scored; value: number } => {
    const point = scaled.score(x);
    return { point, value: point.value + penalty.value(x) };
  };
  let current = priced(start);
  for (let idle = 0; ;) {
    const { point, value } = current;
    const residual = scaled.residual(point, penalty, false);
    yield { objective: value, residual, point: () => point };
    if (residual <= tolerance || idle >= 5 || countNonzeros(point.x) > MOST_NONZEROS) return point;
    const target = yield* newtonPoint(scaled, penalty, point, signsAt(scaled, penalty, point));
    if (!target) return point;
    const slope = dot(point.gradient, combine(1, target, -1, point.x)) + penalty.value(target) - penalty.value(point.x);
    const next = yield* backtrack(
      (t) => priced(combine(1 - t, point.x, t, target)),
      value * (1 + 1e-13),
      Math.min(slope, 0),
    );
    if (!next) return point;
    idle = next.value < value * (1 - 1e-13) ? 0 : idle + 1;
    current = next;
  }
}

/** Thresholding while that is quick; then Newton's method, and thresholding again for whatever it leaves. */
export function signedLasso(setting: Setting): LevelSolver {
  const { scaled, tolerance } = setting;
  const threshold = softThresholding(setting);
  return function* (level, start) {
    let latest = start;
    const first = mapSteps(threshold(level, start), (step) => ((latest = step.point?.().x ?? latest), step));
    const found = yield* within(FIRST_STEPS, first);
    if (found) return found;
    const from = countNonzeros(latest) <= Math.min(scaled.design.rows, MOST_NONZEROS) ? latest : start;
    const penalty = scaled.penaltyAt(level);
    const point = yield* descendWithSigns(scaled, penalty, from, tolerance / 100);
    return scaled.residual(point, penalty, false) <= tolerance / 2
      ? { x: point.x, proved: true }
      : yield* threshold(level, point.x);
  };
}
