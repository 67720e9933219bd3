/** The stopping test that the methods share: the duality gap between the best primal and dual points so far. */
import type { Matrix } from '../../linalg/matrix.js';
import type { Steps } from '../../optim/steps.js';
import { clip } from './clip.js';
import { type NuclearFit, type Pair, nearestAllowed, objective, relativeGap, settle } from './nuclear-fit.js';

/** A test costs several iterations. */
const TEST_EVERY = 10;

export class Monitor {
  gap = Infinity;
  private iterations = 0;
  private primal: { y: Float64Array; value: number };
  private dual: { L: Matrix; Z: Float64Array };

  /** `budget` ends the solve after that many iterations, converged or not. */
  constructor(
    private readonly fit: NuclearFit,
    readonly tolerance: number,
    readonly budget: number = Infinity,
  ) {
    // The limits of a large and of a small mu, which the iterates only approach.
    const zero = new Float64Array(fit.data.length);
    this.primal = { y: zero, value: Infinity };
    for (const y of [zero, fit.data]) this.offer(nearestAllowed(fit, y));
    this.dual = { L: fit.H.zeros(), Z: zero };
  }

  get best(): Pair {
    return { y: this.primal.y, L: this.dual.L };
  }

  /** Reports an iteration, and says whether to take another. A method without a primal iterate leaves y out. */
  *proceed(L: Matrix, y?: Float64Array, testNow: boolean = false): Steps<boolean, Pair> {
    const spent = ++this.iterations >= this.budget;
    if (testNow || spent || this.iterations % TEST_EVERY === 0) this.test(L, y);
    const point = (): Pair => {
      this.test(L, y);
      return this.best;
    };
    yield { objective: this.primal.value, residual: this.gap, point };
    return !spent && this.gap > this.tolerance;
  }

  private offer(y: Float64Array): void {
    const value = objective(this.fit, y);
    if (value < this.primal.value) this.primal = { y: y.slice(), value };
  }

  private test(multiplier: Matrix, y?: Float64Array): void {
    const { fit, tolerance } = this;
    const L = clip(multiplier, fit.mu);
    const Z = fit.H.adjoint(L);
    if (y) this.offer(y);
    if (!fit.curvature.includes(0)) this.offer(settle(fit, fit.data, Z, fit.curvature));
    const [fresh, kept] = [Z, this.dual.Z].map((z) => relativeGap(fit, this.primal.y, this.primal.value, z, tolerance));
    if (fresh <= kept) this.dual = { L, Z };
    this.gap = Math.min(fresh, kept);
  }
}
