/**
 * Minimises a working set's quadratic model plus the penalty. Sweeps of coordinate descent find the signs; once they
 * slow down, a Newton step solves for the entries that are neither 0 nor at a bound.
 */
import { gather, maxAbs, minimum, range } from '../../../linalg/vector.js';
import { boundAt } from '../../../optim/projections/convex.js';
import { HEARTBEAT, type Steps } from '../../../optim/steps.js';
import type { Penalty } from '../penalty.js';
import type { NewtonSolver, WorkingSet } from './working-set.js';

const MOST_SWEEPS = 300;
/** Slow sweeps under l1 lengthen their steps by this factor. Any below 2 still descends. */
const OVER_RELAXATION = 1.5;
/** After a shorter share of Newton's step, another follows at once: sweeps would only bring back the entries that left. */
const LONG_STEP = 0.1;

/** Minimises in each entry in turn, in place. Returns the largest change in a slope that this called for. */
function sweep(model: WorkingSet, penalty: Penalty, x: Float64Array, relaxation: number): number {
  const { members, curvatures } = model;
  let largest = 0;
  for (let p = 0; p < members.length; p++) {
    const j = members[p];
    const step = relaxation / Math.max(curvatures[p], 1e-14);
    const next = penalty.proxEntry(j, x[j] - step * model.slope(p), step);
    if (next === x[j]) continue;
    model.move(p, next - x[j]);
    largest = Math.max(largest, Math.abs(next - x[j]) / step);
    x[j] = next;
  }
  return largest;
}

/** Moves x in place. Returns false if entries that reached 0 or a bound cut the step short. */
function* newtonStep(
  model: WorkingSet,
  newton: NewtonSolver,
  penalty: Penalty,
  x: Float64Array,
  accuracy: number,
): Steps<boolean> {
  const { members } = model;
  const isFree = (j: number): boolean =>
    x[j] !== 0 && boundAt(penalty.lower, j) < x[j] && x[j] < boundAt(penalty.upper, j);
  const free = Int32Array.from(range(members.length).filter((p) => isFree(members[p])));
  const entries = free.map((p) => members[p]);
  const start = gather(x, entries);
  const low = start.map((value, k) => (value > 0 ? 0 : boundAt(penalty.lower, entries[k])));
  const high = start.map((value, k) => (value < 0 ? 0 : boundAt(penalty.upper, entries[k])));
  const slopes = start.map((_, k) => model.slope(free[k]));
  const right = slopes.map((slope, k) => -slope - penalty.slope(entries[k], start[k]));
  if (maxAbs(right) <= accuracy) return true;
  const direction = yield* newton.solve(free, right, accuracy);
  const reaches = direction.map((d, k) => (d === 0 ? Infinity : ((d > 0 ? high[k] : low[k]) - start[k]) / d));

  /** Goes to start + t direction, with each entry stopped at its limit, and returns the change in the objective. */
  const goTo = (t: number): number => {
    entries.forEach((j, k) => {
      const next = t < reaches[k] ? start[k] + t * direction[k] : direction[k] > 0 ? high[k] : low[k];
      model.move(free[k], next - x[j]);
      x[j] = next;
    });
    const change = (j: number, k: number): number =>
      0.5 * (x[j] - start[k]) * (slopes[k] + model.slope(free[k])) + penalty.cost(j, x[j]) - penalty.cost(j, start[k]);
    return entries.reduce((total, j, k) => total + change(j, k), 0);
  };
  // Up to the first limit the objective is sure to fall; past it, only a trial can tell.
  const safe = Math.min(1, minimum(reaches));
  for (let t = Math.min(1, 1000 * safe); t > safe; t /= 3) if (goTo(t) < 0) return t >= LONG_STEP;
  goTo(safe);
  return safe === 1;
}

/** Changes x in place, until no slope is off by more than `accuracy`. */
export function* minimiseOnWorkingSet(
  model: WorkingSet,
  penalty: Penalty,
  x: Float64Array,
  accuracy: number,
): Steps<void> {
  for (let sweeps = 0, last = Infinity, relaxation = 1; sweeps < MOST_SWEEPS; sweeps++) {
    const change = sweep(model, penalty, x, relaxation);
    if (change <= accuracy) return;
    if (penalty.q === 1 && change > 0.6 * last) relaxation = OVER_RELAXATION;
    const sweepsLeft = Math.log(change / accuracy) / Math.log(Math.max(last / change, 1.001));
    last = change;
    if (model.retires?.(sweepsLeft)) return;
    // One sweep's rate is erratic, so a costly solve waits until the sweeps have had a share of its cost.
    const { newton } = model;
    if (newton && sweepsLeft > newton.cost && sweeps > newton.cost / 4) {
      // Each short step fixes an entry, so this ends.
      while (!(yield* newtonStep(model, newton, penalty, x, accuracy))) yield HEARTBEAT;
      last = Infinity;
    }
    yield HEARTBEAT;
  }
}
