/** Minimises c'x under rank bounds, by asking a search for points ever further below a level. The result is local. */
import { reshape } from '../../linalg/matrix.js';
import { concatenate, dot, hadamard, maxAbs } from '../../linalg/vector.js';
import { slackOf } from '../lmi/affine.js';
import { stacked } from '../lmi/algebra.js';
import { type PerConstraint, modest } from '../lmi/units.js';
import { solveSdp } from '../sdp/solve-sdp.js';
import { type Steps, inner } from '../steps.js';
import { type Search, improving } from './minimal-rank.js';
import type { RankLmi, RankLmiResult } from './problem.js';

/** The level is settled to this many times the tolerance, relative to the objective. */
const RESOLUTION = 10;

/** Most attempts at a lower level must fail, so each gets this share of a full search. */
const EFFORT = 0.03;

/** With no lower bound, an objective that has fallen this many times its first size is taken to have none. */
const RUNAWAY = 1e6;

export type LevelResult = RankLmiResult | { status: 'runaway'; x: Float64Array };

function belowLevel(problem: RankLmi, c: Float64Array, level: number, unit: number): RankLmi {
  const { system, units } = problem;
  const extend = (old: PerConstraint): PerConstraint => ({
    ...old,
    nonnegative: concatenate([old.nonnegative, [unit]]),
  });
  return {
    ...problem,
    system: {
      ...system,
      nonnegative: stacked([system.nonnegative, slackOf(reshape(c, 1, c.length), Float64Array.of(level))]),
    },
    units: { ...units, slope: extend(units.slope), size: extend(units.size), error: extend(units.error) },
  };
}

export function* levelSearch(
  problem: RankLmi,
  c: Float64Array,
  tolerance: number,
  search: Search,
  start?: Float64Array,
): Steps<LevelResult, Float64Array> {
  // Without the rank bounds the problem is convex, and its optimum bounds the level from below.
  const relaxed = yield* inner(solveSdp({ ...problem.system, c }));
  if (relaxed.status === 'infeasible') return relaxed;
  const bound = relaxed.status === 'optimal' ? dot(c, relaxed.x) : -Infinity;
  const first = yield* search(problem, start ?? (relaxed.status === 'optimal' ? relaxed.x : undefined));
  if (first.status !== 'found') return first;

  let { x } = first;
  const floor = modest(maxAbs(hadamard(c, problem.units.unknowns)));
  const firstSize = floor + Math.abs(dot(c, x));
  for (let step = bound > -Infinity ? Infinity : firstSize; ;) {
    const [best, value] = [x, dot(c, x)];
    const size = floor + Math.abs(value);
    const resolution = RESOLUTION * tolerance * size;
    yield { phase: 'level search', objective: value, point: () => best };
    step = Math.min(step, value - bound - resolution / 2);
    if (step < resolution) return { status: 'found', x };
    if (bound === -Infinity && size > RUNAWAY * firstSize) return { status: 'runaway', x };
    const attempt = yield* improving(search(belowLevel(problem, c, value - step, size), x, EFFORT));
    if (attempt.status === 'found') x = attempt.x;
    step *= attempt.status === 'found' ? (bound > -Infinity ? 1.5 : 4) : 0.25;
  }
}
