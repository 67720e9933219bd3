/** Convex stand-ins for the rank: the trace, and the log-det reweighting of Fazel, Hindi and Boyd (2003). */
import { type Matrix, identity } from '../../linalg/matrix.js';
import { fromEigenpairs, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, distance, norm } from '../../linalg/vector.js';
import { adjointOf, valueAt } from '../lmi/affine.js';
import { SDP_TOLERANCE, solveSdp } from '../sdp/solve-sdp.js';
import { type Steps, mapSteps } from '../steps.js';
import { type RankLmi, type RankLmiResult, type RankLmiSearch, verdictAt, violation } from './problem.js';

/** The heuristics read ranks off the SDP's own solution, so they solve it this much more accurately than they check. */
const RANK_MARGIN = 1e-3;

type Relaxed = { status: 'relaxed'; x: Float64Array } | Extract<RankLmiResult, { status: 'infeasible' }>;

export interface TraceSettings {
  accuracy?: number;
  /** The positive definite W_k for which the sum of <W_k, F_k(x)> is minimised. By default the identity. */
  weightOf?(block: number): Matrix;
}

/** Minimises the weighted traces of the rank-bounded blocks over the LMIs. It counts as one iteration. */
export function* minimizeTrace(
  problem: RankLmi,
  { accuracy = SDP_TOLERANCE, weightOf }: TraceSettings = {},
): Steps<Relaxed, Float64Array> {
  const { system, maxRanks } = problem;
  const c = new Float64Array(system.unknowns);
  system.blocks.forEach((F, k) => {
    if (maxRanks[k] !== undefined) axpy(1, adjointOf(F, (weightOf?.(k) ?? identity(F.rows)).data, c.length), c);
  });
  const result = yield* mapSteps(solveSdp({ ...system, c }, accuracy), ({ point }) => ({
    inner: true,
    merit: Infinity,
    point: point && (() => point().x),
  }));
  if (result.status === 'infeasible') return result;
  const { x } = result;
  const merit = violation(problem, x);
  yield { residual: merit, merit, point: () => x };
  return { status: 'relaxed', x };
}

export function* traceSearch(problem: RankLmi, tolerance: number): RankLmiSearch {
  const relaxed = yield* minimizeTrace(problem, { accuracy: RANK_MARGIN * tolerance });
  return relaxed.status === 'infeasible' ? relaxed : verdictAt(problem, relaxed.x, tolerance);
}

/** inv(F(x) + delta I), the gradient of log det, with delta relative to the block's largest eigenvalue. */
export function logDetWeight({ system, units }: RankLmi, block: number, x: Float64Array, delta: number): Matrix {
  const { values, vectors } = symmetricEigen(valueAt(system.blocks[block], x));
  const shift = delta * Math.max(values[0], delta * units.size.blocks[block]);
  return fromEigenpairs(
    values.map((value) => 1 / (Math.max(value, 0) + shift)),
    vectors,
  );
}

export interface LogDetSettings {
  tolerance: number;
  delta: number;
  rounds: number;
}

export function* logDetSearch(
  problem: RankLmi,
  { tolerance, delta, rounds }: LogDetSettings,
  start?: Float64Array,
): RankLmiSearch {
  const wantsLowest = problem.maxRanks.some((bound, k) => bound === problem.system.blocks[k].rows);
  for (let round = 1, previous = start; ; round++) {
    const from = previous;
    const weightOf = from && ((block: number): Matrix => logDetWeight(problem, block, from, delta));
    const relaxed = yield* minimizeTrace(problem, { accuracy: RANK_MARGIN * tolerance, weightOf });
    if (relaxed.status === 'infeasible') return relaxed;
    const verdict = verdictAt(problem, relaxed.x, tolerance);
    const hasSettled = from && distance(relaxed.x, from) <= 1e-5 * norm(from);
    if (hasSettled || round >= rounds || (verdict.status === 'found' && !wantsLowest)) return verdict;
    previous = relaxed.x;
  }
}
