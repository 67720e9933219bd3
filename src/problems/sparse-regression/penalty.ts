/** The penalty sum(price_j |x_j|^q) on a set: its value, its proximal map, and how far a point is from optimal. */
import { supportOf } from '../../linalg/selection.js';
import { maxAbs, scatter, sum, vectorOf, weightedSumAbs } from '../../linalg/vector.js';
import { type Bound, boundAt } from '../../optim/projections/convex.js';
import { type VectorSet, project } from '../../optim/projections/sets.js';
import { lqThreshold, softThreshold } from '../../optim/proximal.js';
import { rootOfFalling } from '../../optim/root.js';
import { projectedSlopes } from '../sparse/set.js';

/** The workspace of `dualPoint`. */
let listed = new Int32Array(0);

/** Each price is the weight times a factor. Below q = 1 the set is a box. */
export class Penalty {
  readonly lower: Bound;
  readonly upper: Bound;

  constructor(
    readonly q: number,
    private readonly factors: Float64Array,
    readonly set: VectorSet,
    private readonly weight: number = 1,
  ) {
    ({ lower: this.lower, upper: this.upper } = set.type === 'box' ? set : { lower: -Infinity, upper: Infinity });
  }

  price(j: number): number {
    return this.weight * this.factors[j];
  }

  cost(j: number, value: number): number {
    return value === 0 ? 0 : this.price(j) * (this.q === 1 ? Math.abs(value) : Math.abs(value) ** this.q);
  }

  /** The derivative of `cost`, away from 0. */
  slope(j: number, value: number): number {
    return (this.q * this.cost(j, value)) / value;
  }

  value(x: Float64Array): number {
    if (this.q === 1) return this.weight * weightedSumAbs(this.factors, x);
    let total = 0;
    for (let j = 0; j < x.length; j++) total += this.cost(j, x[j]);
    return total;
  }

  /** The u within its bounds that minimises 0.5 (u - v)^2 + step * cost(u). */
  proxEntry(j: number, v: number, step: number): number {
    const weight = step * this.price(j);
    const free = this.q === 1 ? softThreshold(v, weight) : lqThreshold(v, weight, this.q);
    const u = Math.min(Math.max(free, boundAt(this.lower, j)), boundAt(this.upper, j));
    return u === free || this.q === 1 || u * (v - 0.5 * u) > step * this.cost(j, u) ? u : 0;
  }

  /** Only a box takes steps that differ. */
  prox(v: Float64Array, steps: Bound): Float64Array {
    const { set } = this;
    if (set.type === 'box') return vectorOf(v.length, (j) => this.proxEntry(j, v[j], boundAt(steps, j)));
    const step = boundAt(steps, 0);
    const shrunk = (level: number): Float64Array =>
      v.map((value, j) => softThreshold(value - level, step * this.price(j)));
    if (set.type === 'ball') return project(set, shrunk(0));
    if (set.type === 'simplex')
      return project(
        set,
        v.map((value, j) => value - step * this.price(j)),
      );
    // The sum falls as its multiplier rises.
    const far = maxAbs(v) + step * this.weight * maxAbs(this.factors) + set.total;
    return shrunk(rootOfFalling((level) => sum(shrunk(level)) - set.total, -far, far, 1e-14 * set.total));
  }

  /** The l1 penalty that touches this one from above at x, on the support of x. */
  tangentAt(x: Float64Array): Penalty {
    return new Penalty(
      1,
      vectorOf(x.length, (j) => (x[j] === 0 ? 0 : Math.abs(this.slope(j, x[j])))),
      this.set,
    );
  }

  /** What is left of the gradient of loss plus penalty within the set: on every entry for l1, and else on the support. */
  slopes(x: Float64Array, gradient: Float64Array, steps: Float64Array): Float64Array {
    if (this.q === 1) {
      const moved = this.prox(
        vectorOf(x.length, (j) => x[j] - steps[j] * gradient[j]),
        steps,
      );
      return vectorOf(x.length, (j) => (x[j] - moved[j]) / steps[j]);
    }
    const support = supportOf(x);
    const total = gradient.map((entry, j) => (x[j] === 0 ? 0 : entry + this.slope(j, x[j])));
    return scatter(projectedSlopes(this.set, x, total, steps, support), support, x.length);
  }

  /**
   * For l1 on a box: the largest share of the loss's slope that is dual feasible, and the penalty's part of the duality
   * gap there. A gradient that exceeds its price by less than `noise` times its column's length is taken to equal it.
   */
  dualPoint(
    x: Float64Array,
    gradient: Float64Array,
    noise: number,
    lengths: Bound = 1,
  ): { share: number; gap: number } {
    const { lower, upper, factors, weight } = this;
    // Only entries that are not 0, or are pulled off it, count. They are listed without a branch, which would be erratic.
    if (listed.length < x.length) listed = new Int32Array(x.length);
    let count = 0;
    for (let j = 0; j < x.length; j++) {
      listed[count] = j;
      count += +(x[j] !== 0) | +(Math.abs(gradient[j]) > weight * factors[j]);
    }
    const reach = (j: number): number => Math.abs(boundAt(gradient[j] < 0 ? upper : lower, j));
    let share = 1;
    for (let k = 0; k < count; k++) {
      const j = listed[k];
      const pull = Math.abs(gradient[j]) - noise * boundAt(lengths, j);
      if (share * pull > this.price(j) && reach(j) === Infinity) share = this.price(j) / pull;
    }
    let gap = 0;
    for (let k = 0; k < count; k++) {
      const j = listed[k];
      const price = this.price(j) - noise * boundAt(lengths, j);
      const excess = share * (Math.abs(gradient[j]) - noise * boundAt(lengths, j)) - this.price(j);
      const conjugate = excess > 0 && reach(j) < Infinity ? excess * reach(j) : 0;
      gap += Math.max(0, price * Math.abs(x[j]) + conjugate + share * gradient[j] * x[j]);
    }
    return { share, gap };
  }
}
