/** The Newton-like iteration of Orsi, Helmke and Moore (2006): full tangent-and-lift steps, with no line search. */
import { distance, norm } from '../../linalg/vector.js';
import type { Step, Steps } from '../steps.js';
import { type RankLmi, type RankLmiSearch, verdictAt } from './problem.js';
import { type Spectra, type StepSettings, TangentLift } from './tangent-lift.js';
import { minimizeTrace } from './trace.js';

/** A violation this far above the first means that the steps diverge. */
const DIVERGENCE = 1e12;

export interface IterationSettings {
  tolerance: number;
  /** Give up after this many steps that take less than a tenth off the least violation. */
  patience: number;
  /** The settings of the step from a point. By default the paper's. */
  stepAt?(point: Spectra): StepSettings;
}

function report(lift: TangentLift, point: Spectra): Step<Float64Array> {
  return { residual: point.violation, merit: point.violation, point: () => lift.pointOf(point) };
}

/** Returns the point of least violation. Past the tolerance it goes on only while convergence is fast. */
export function* iterate(
  lift: TangentLift,
  start: Spectra,
  { tolerance, patience, stepAt }: IterationSettings,
): Steps<Spectra, Float64Array> {
  let [current, best] = [start, start];
  yield { ...report(lift, start), inner: true };
  for (let idle = 0, record = start.violation; idle < patience && best.violation > 1e-5 * tolerance; idle++) {
    const next = lift.step(current, stepAt?.(current));
    if (!(next.violation < DIVERGENCE * (1 + start.violation))) break;
    yield report(lift, next);
    const isFast = next.violation < 0.1 * best.violation;
    if (next.violation < best.violation) best = next;
    if (best.violation < 0.9 * record) [record, idle] = [best.violation, -1];
    const isFixedPoint = distance(next.free, current.free) <= 1e-15 * norm(current.free);
    if (isFixedPoint || (best.violation <= tolerance && !isFast)) break;
    current = next;
  }
  return best;
}

/** From `start`, or else from the solution of least trace, which counts as the first iteration. */
export function* newtonSearch(problem: RankLmi, settings: IterationSettings, start?: Float64Array): RankLmiSearch {
  if (!start) {
    const relaxed = yield* minimizeTrace(problem);
    if (relaxed.status === 'infeasible') return relaxed;
    start = relaxed.x;
  }
  const lift = new TangentLift(problem, false);
  const best = yield* iterate(lift, lift.at(start), settings);
  return verdictAt(problem, lift.pointOf(best), settings.tolerance);
}
