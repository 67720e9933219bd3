/**
 * Loss plus penalty on a box, by proximal Newton steps on working sets (Friedman, Hastie and Tibshirani, 2010; Johnson
 * and Guestrin, 2015). A working set is the support and the entries nearest to joining it.
 */
import { countNonzeros, indicesAbove, largestIndices } from '../../../linalg/selection.js';
import { countAbove, sumAbs } from '../../../linalg/vector.js';

import { thresholdLevel } from '../../../optim/proximal.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { LEAST_OBJECTIVE } from '../measures.js';
import type { Penalty } from '../penalty.js';
import type { Found } from '../run.js';
import type { Scaled, Scored } from '../scaling.js';
import { minimiseOnWorkingSet } from './sweeps.js';
import { type WorkingSetMaker, workingSetMaker } from './working-set.js';

/** An entry at 0 is watched once its slope has this share of what it needs to leave. */
const NEAR = 0.9;
/** A weight this many times below that of the start is reached in stages. */
const LONGEST_STAGE = 4;

/** Urges under which no entry leaves 0. */
function closed(x: Float64Array): Float64Array {
  return x.map((value) => (value === 0 ? 0 : Infinity));
}

export class Descent {
  private readonly makeWorkingSet: WorkingSetMaker;
  /** The last point reached, whose gradient the next weight of a path starts from. */
  private last: Scored | undefined;
  /** The weight at which `inStages` last ended. */
  private reached = Infinity;

  constructor(
    private readonly scaled: Scaled,
    private readonly tolerance: number,
  ) {
    this.makeWorkingSet = workingSetMaker(scaled);
  }

  /** For each entry, its slope over the slope at which it would leave 0; Infinity if it has left. */
  private urges({ x, gradient }: Scored, penalty: Penalty): { urges: Float64Array; largest: number } {
    const { diagonal, loss } = this.scaled;
    const { q } = penalty;
    const urges = new Float64Array(x.length);
    let largest = 0;
    for (let j = 0; j < x.length; j++) {
      const curvature = loss.curvature * diagonal[j];
      const level = q === 1 ? penalty.price(j) : curvature * thresholdLevel(penalty.price(j) / curvature, q);
      const urge = Math.abs(gradient[j]) / (level + 1e-14);
      if (x[j] !== 0) urges[j] = Infinity;
      else if (urge <= 1) urges[j] = urge;
      // A bound may keep it at 0 all the same.
      else if (urge > 1 && penalty.proxEntry(j, -gradient[j] / curvature, 1 / curvature) !== 0) {
        largest = Math.max(largest, (urges[j] = urge));
      }
    }
    return { urges, largest };
  }

  /** `damping`, from 0 to 1, moves the model from Newton's towards one that lies above the loss. */
  private *step(
    point: Scored,
    penalty: Penalty,
    urges: Float64Array,
    accuracy: number,
    damping: number,
  ): Steps<Scored> {
    const { loss, design } = this.scaled;
    const held = countNonzeros(point.x);
    const room = Math.max(50, Math.min(held, design.rows >> 1));
    const members =
      countAbove(urges, NEAR) > held + room ? largestIndices(urges, held + room) : indicesAbove(urges, NEAR);
    const weights = loss
      .weights?.(point.z)
      .map((weight) => weight + Math.max(damping, 1e-12) * (loss.curvature - weight));
    const x = point.x.slice();
    yield* minimiseOnWorkingSet(this.makeWorkingSet(members, point.gradient, weights), penalty, x, accuracy);
    return this.scaled.score(x);
  }

  /** `isClosed` keeps the entries that are 0 at 0. */
  private *solve(
    level: number,
    start: Float64Array,
    tolerance: number,
    isClosed: boolean = false,
  ): Steps<Found, { x: Float64Array }> {
    const { scaled } = this;
    const [penalty, hasGap] = [scaled.penaltyAt(level), scaled.measures.hasGap(level)];
    let point = this.score(start);
    let [objective, residual] = [point.value + penalty.value(start), scaled.residual(point, penalty, hasGap)];
    for (let iteration = 0, damping = 0, idle = 0, care = 0.5; idle < 10; iteration++) {
      if (residual <= tolerance && penalty.q === 1) break;
      const { urges, largest } = isClosed ? { urges: closed(point.x), largest: 0 } : this.urges(point, penalty);
      const isEntering = largest > 1;
      if (residual <= tolerance && iteration > 0 && !isEntering) break;
      // A slope that is off by e adds about e |x|_1 to the gap.
      const unit = hasGap ? Math.max(objective, LEAST_OBJECTIVE) / Math.max(sumAbs(point.x), 1) : 1;
      if (iteration > 0 && !isEntering) care /= 4;
      const accuracy = Math.max(care * tolerance * unit, 2e-16);
      // Newton's model of a curved loss cannot judge the jumps of a concave penalty. There, a model that lies above the
      // loss changes the support, by turns with Newton steps that keep it.
      const next = yield* penalty.q === 1 || !scaled.loss.weights
        ? this.step(point, penalty, urges, accuracy, damping)
        : iteration % 2 === 0
          ? this.step(point, penalty, urges, accuracy, 1)
          : this.step(point, penalty.tangentAt(point.x), closed(point.x), accuracy, damping);
      const nextObjective = next.value + penalty.value(next.x);
      if (!(nextObjective <= objective * (1 + 1e-13))) {
        if (damping === 1 || !scaled.loss.weights) break;
        damping = Math.min(1, Math.max(100 * damping, 1e-6));
        continue;
      }
      const nextResidual = scaled.residual(next, penalty, hasGap);
      idle = nextObjective < objective * (1 - 1e-13) || nextResidual < 0.9 * residual ? 0 : idle + 1;
      [point, objective, residual, damping] = [next, nextObjective, nextResidual, damping / 3];
      yield { objective, residual, point: () => next };
    }
    this.last = point;
    const proved = penalty.q === 1 && scaled.loss.convex;
    return { x: point.x, proved, gap: hasGap ? residual * Math.max(objective, LEAST_OBJECTIVE) : undefined };
  }

  private score(x: Float64Array): Scored {
    if (this.last?.x !== x) this.last = countNonzeros(x) === 0 ? { ...this.scaled.origin, x } : this.scaled.score(x);
    return this.last;
  }

  /** The nearest local minimum to `start`. */
  from(level: number, start: Float64Array): Steps<Found, { x: Float64Array }> {
    return this.solve(level, start, 0.9 * this.tolerance);
  }

  /** Refits another method's point. No feature enters, unless l1 needs it to close the duality gap. */
  onSupport(level: number, start: Float64Array): Steps<Found> {
    return inner(this.solve(level, start, 0.9 * this.tolerance, this.scaled.problem.goal.q < 1));
  }

  /** As `from`, by way of larger weights, so that features enter a few at a time. */
  *inStages(level: number, start: Float64Array): Steps<Found, { x: Float64Array }> {
    const { q } = this.scaled.problem.goal;
    let x = start;
    const urge =
      level > 0 && !(this.reached < LONGEST_STAGE * level)
        ? this.urges(this.score(x), this.scaled.penaltyAt(level)).largest
        : 0;
    const stages = Math.ceil(Math.log(urge) / Math.log(LONGEST_STAGE));
    for (let stage = stages - 1; stage > 0; stage--) {
      const reached = yield* inner(this.solve(level * urge ** (((2 - q) * stage) / stages), x, 0.2));
      yield { inner: true, point: () => reached };
      ({ x } = reached);
    }
    this.reached = level;
    return yield* this.from(level, x);
  }
}
