/**
 * Minimises a working set's quadratic model plus the penalty. Sweeps of coordinate descent find the signs; once they
 * slow down, a Newton step solves for the entries that are neither 0 nor at a bound.
 */
import { maxAbs, minimum, range, vectorOf } from '../../../linalg/vector.js';
import { boundAt } from '../../../optim/projections/convex.js';
import { HEARTBEAT, type Steps } from '../../../optim/steps.js';
import type { Penalty } from '../penalty.js';
import type { WorkingSet } from './working-set.js';

const MOST_SWEEPS = 300;

/** Minimises in each entry in turn, in place. Returns the largest change in a slope that this called for. */
function sweep(model: WorkingSet, penalty: Penalty, x: Float64Array): number {
  const { members, curvatures } = model;
  let largest = 0;
  for (let p = 0; p < members.length; p++) {
    const j = members[p];
    const step = 1 / Math.max(curvatures[p], 1e-14);
    const next = penalty.proxEntry(j, x[j] - step * model.slope(p), step);
    if (next === x[j]) continue;
    model.move(p, next - x[j]);
    largest = Math.max(largest, Math.abs(next - x[j]) / step);
    x[j] = next;
  }
  return largest;
}

/** Moves x in place. Returns false if it got no further than the first entry that reached 0 or a bound. */
function* newtonStep(model: WorkingSet, penalty: Penalty, x: Float64Array, accuracy: number): Steps<boolean> {
  const { members } = model;
  const lowest = (j: number): number => (x[j] > 0 ? 0 : boundAt(penalty.lower, j));
  const highest = (j: number): number => (x[j] < 0 ? 0 : boundAt(penalty.upper, j));
  const free = Int32Array.from(
    range(members.length).filter(
      (p) => x[members[p]] !== 0 && lowest(members[p]) < x[members[p]] && x[members[p]] < highest(members[p]),
    ),
  );
  const entries = free.map((p) => members[p]);
  const [start, low, high, slopes] = [
    (k: number) => x[entries[k]],
    (k: number) => lowest(entries[k]),
    (k: number) => highest(entries[k]),
    (k: number) => model.slope(free[k]),
  ].map((entry) => vectorOf(free.length, entry));
  const right = slopes.map((slope, k) => -slope - penalty.slope(entries[k], start[k]));
  if (maxAbs(right) <= accuracy) return true;
  const direction = yield* model.solve(free, right, accuracy);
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
  for (let t = Math.min(1, 1000 * safe); t > safe; t /= 3) if (goTo(t) < 0) return true;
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
  for (let sweeps = 0, last = Infinity; sweeps < MOST_SWEEPS; sweeps++) {
    const change = sweep(model, penalty, x);
    if (change <= accuracy) return;
    const sweepsLeft = Math.log(change / accuracy) / Math.log(Math.max(last / change, 1.001));
    last = change;
    if (sweepsLeft > model.solveCost(model.members.length)) {
      for (let tries = 0; tries < 10 && !(yield* newtonStep(model, penalty, x, accuracy)); tries++) yield HEARTBEAT;
      last = Infinity;
    }
    yield HEARTBEAT;
  }
}
