/** A linear objective whose data are too ill-conditioned for proximal steps goes to the interior-point solver. */
import { zeros } from '../../linalg/matrix.js';
import { positiveFactor, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { range, scale } from '../../linalg/vector.js';
import { Triplets } from '../../linalg/triplets.js';
import { NO_ROWS, affine } from '../../optim/lmi/affine.js';
import type { ConvexGoal, ConvexResult, Iterate } from '../../optim/psd/model.js';
import { type SdpPoint, type SdpProgram, solveSdp } from '../../optim/sdp/solve-sdp.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import { type ConvexSolver, byProximalPoint } from './convex.js';
import type { Scaled } from './scaled.js';

/** The interior-point solver factors a dense matrix with a row per constraint. */
export const MOST_DENSE_CONSTRAINTS = 1500;

/** The proximal steps within which a well-conditioned problem is solved. */
const EASY_STEPS = 15;

/** Maximise rhs'y with C - A*(y) semidefinite, and y >= 0 on the inequalities. X is the multiplier. */
function dualProgram({ C, constraints }: Scaled): SdpProgram {
  const { map, rhs, inequality } = constraints;
  const { size: n, count, i, j, values } = map;
  const [block, signs] = [new Triplets(), new Triplets()];
  map.row.forEach((k, e) => {
    block.add(i[e] + j[e] * n, k, -values[e] / 2);
    block.add(j[e] + i[e] * n, k, -values[e] / 2);
  });
  const signed = range(count).filter((k) => inequality[k]);
  signed.forEach((k, place) => signs.add(place, k, 1));
  return {
    unknowns: count,
    c: scale(-1, rhs),
    blocks: [affine(C ?? zeros(n), block.build(n * n, count))],
    nonnegative: affine(zeros(signed.length, 1), signs.build(signed.length, count)),
    zero: NO_ROWS,
  };
}

function iterateOf({ x, multipliers }: SdpPoint): Iterate {
  return { factor: positiveFactor(symmetricEigen(multipliers.blocks[0])), multipliers: x };
}

function* byInteriorPoint(model: Scaled, goal: ConvexGoal, first: ConvexResult): Steps<ConvexResult, Iterate> {
  const result = yield* mapPoints(solveSdp(dualProgram(model), 0.01 * goal.tolerance), iterateOf, 'interior point');
  if (result.status === 'infeasible') return first;
  // A ray of the dual shows that the constraints cannot be met.
  const ended = result.status === 'unbounded' ? { ...first, multipliers: result.direction } : iterateOf(result);
  if (goal.disproves?.(ended)) return { ...ended, stop: 'disproved' };
  return { ...ended, stop: goal.error(ended) <= goal.tolerance ? 'converged' : 'stalled' };
}

export const withInteriorPoint: ConvexSolver = function* (model, goal) {
  const suits =
    model.fit.map.count === 0 && model.cap === Infinity && model.constraints.map.count <= MOST_DENSE_CONSTRAINTS;
  if (!suits) return yield* byProximalPoint()(model, goal);
  const first = yield* byProximalPoint({ maxSteps: EASY_STEPS })(model, goal);
  if (first.stop !== 'stalled') return first;
  const second = yield* byInteriorPoint(model, goal, first);
  if (second.stop !== 'stalled') return second;
  const closer = goal.error(second) < goal.error(first) ? second : first;
  yield { inner: true, phase: 'convex' };
  const third = yield* byProximalPoint({ start: closer.factor })(model, goal);
  return third.stop !== 'stalled' || goal.error(third) < goal.error(closer) ? third : closer;
};
