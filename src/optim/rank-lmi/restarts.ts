/** The best search that we know for rank-constrained LMIs: tangent and lift on balanced data, safeguarded and restarted. */
import { shiftDiagonal } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { gram } from '../../linalg/products.js';
import type { Random } from '../../linalg/random.js';
import { concatenate, norm, scale } from '../../linalg/vector.js';
import type { Steps } from '../steps.js';
import { iterate } from './newton.js';
import { type RankLmi, type RankLmiSearch, verdictAt } from './problem.js';
import { type Spectra, type StepSettings, TangentLift } from './tangent-lift.js';
import { type TraceSettings, logDetWeight, minimizeTrace } from './trace.js';

export interface RestartSettings {
  tolerance: number;
  random: Random;
  start?: Float64Array;
  /** Scales the work spent before giving up; 1 by default. */
  effort?: number;
}

/** The ways to step, which the attempts take in turn: each converges on some problems where the others circle. */
const STEP_RULES: ((point: Spectra) => StepSettings)[] = [
  ({ violation }) => ({ threshold: violation }),
  () => ({}),
  ({ violation }) => ({ threshold: 0.1 * violation, damping: 1e-2 * Math.min(1, violation) }),
];

/** Arithmetic that a search may spend without success; about three seconds' worth. */
const BUDGET = 1e10;

/** About the cost of one step, with a floor for its overhead. */
function stepCost({ system }: RankLmi, dimension: number): number {
  const entries = system.blocks.reduce((total, { rows }) => total + rows ** 2, system.nonnegative.rows);
  return 3e5 + 100 * entries * Math.sqrt(entries) + entries * dimension * (dimension + 20);
}

/** A random point as far from `point` as `share` of the constraints' size there. */
function perturb(lift: TangentLift, point: Spectra, share: number, random: Random): Spectra {
  const size = norm(concatenate(point.blocks.map(({ values }) => values))) || 1;
  return lift.move(point, scale((share * size) / Math.sqrt(lift.dimension), random.normalVector(lift.dimension)));
}

/** The relaxations that give starts: the trace, roughly and then accurately; then log-det and random weights by turns. */
function relaxation(problem: RankLmi, round: number, best: Float64Array, random: Random): TraceSettings {
  if (round === 0) return { accuracy: 1e-2 };
  if (round === 1) return {};
  const randomWeight = (block: number): Matrix => {
    const n = problem.system.blocks[block].rows;
    return shiftDiagonal(gram(random.normalMatrix(n, n)), 1e-3);
  };
  return {
    accuracy: 1e-4,
    weightOf: round % 2 === 0 ? (block) => logDetWeight(problem, block, best, 1e-2) : randomWeight,
  };
}

export function* restartedSearch(
  problem: RankLmi,
  { tolerance, random, start, effort = 1 }: RestartSettings,
): RankLmiSearch {
  const lift = new TangentLift(problem, true);
  const allowance = effort * Math.max(400, BUDGET / stepCost(problem, lift.dimension));
  let [spent, attempts] = [0, 0];
  // Without a start, the point at which the constraints are smallest costs nothing, and often does.
  let best = start ? lift.at(start) : lift.centre();

  function* attempt(from: Spectra): Steps<boolean, Float64Array> {
    const rule = STEP_RULES[attempts % STEP_RULES.length];
    const stepAt = (point: Spectra): StepSettings => (spent++, rule(point));
    const patience = Math.round(10 * 1.25 ** Math.min(attempts++, 20));
    const end = yield* iterate(lift, from, { tolerance, patience, stepAt });
    if (end.violation < best.violation) best = end;
    return best.violation <= tolerance;
  }

  let found = yield* attempt(best);
  // The second round always runs: its accurate relaxation is what proves a problem infeasible.
  for (let round = 0; !found && (round < 2 || (spent < allowance && round < 60 * effort)); round++) {
    const relaxed = yield* minimizeTrace(problem, relaxation(problem, round, lift.pointOf(best), random));
    if (relaxed.status === 'infeasible') return relaxed;
    spent += 30;
    found = yield* attempt(lift.at(relaxed.x));
    for (const share of [0.03, 0.3]) {
      if (!found && spent < allowance) found = yield* attempt(perturb(lift, best, share, random));
    }
  }
  return verdictAt(problem, lift.pointOf(best), tolerance);
}
