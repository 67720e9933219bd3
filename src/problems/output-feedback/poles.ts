/** How fast a closed loop decays, and how far that figure can be trusted. */
import { type Complex, eigenvalues } from '../../linalg/general-eigen.js';
import type { TimeDomain } from '../../linalg/lyapunov.js';
import type { Matrix } from '../../linalg/matrix.js';
import { NumericalError } from '../../linalg/numerical-error.js';
import { Random } from '../../linalg/random.js';
import { maximum } from '../../linalg/vector.js';
import { type Plant, closedDynamics, effectiveGain } from './plant.js';

/** The relative error that stands for rounding: in the data, in closing the loop and in the eigenvalue routine. */
const ROUNDING = 8 * Number.EPSILON;

const SCATTER_TRIALS = 3;

/** The exponent of a mode, per unit of time or per sample. Negative is stable. A pole at 0 counts as one at rounding level. */
export function growthOf([re, im]: Complex, time: TimeDomain): number {
  return time === 'continuous' ? re : Math.log(Math.max(Math.hypot(re, im), Number.EPSILON));
}

export function requireEffectiveGain(K: Matrix, D: Matrix): Matrix {
  const F = effectiveGain(K, D);
  if (!F) throw new NumericalError('the loop through D is not well posed');
  return F;
}

/** The slowest first. */
export function closedPoles(plant: Plant, K: Matrix): Complex[] {
  const poles = eigenvalues(closedDynamics(plant, requireEffectiveGain(K, plant.D)));
  return poles.sort((a, b) => growthOf(b, plant.time) - growthOf(a, plant.time));
}

/**
 * How far the growth of the slowest of these `poles` moves when every number is disturbed at rounding level. A pole of
 * multiplicity k moves by the k-th root of the disturbance, and optimising the decay drives poles together.
 */
export function growthScatter(plant: Plant, K: Matrix, poles: Complex[]): number {
  // A fixed sequence, so that the figure depends on the loop alone.
  const random = new Random(0);
  const jitter = (M: Matrix): Matrix => ({ ...M, data: M.data.map((x) => x * (1 + ROUNDING * random.uniform(-1, 1))) });
  const { A, B, C, D, time } = plant;
  let scatter = ROUNDING * (time === 'discrete' ? 1 : maximum(poles.map((pole) => Math.hypot(...pole))));
  for (let trial = 0; trial < SCATTER_TRIALS; trial++) {
    const [slowest] = closedPoles({ ...plant, A: jitter(A), B: jitter(B), C: jitter(C), D: jitter(D) }, jitter(K));
    scatter = Math.max(scatter, Math.abs(growthOf(slowest, time) - growthOf(poles[0], time)));
  }
  return scatter;
}

/** The least decay that passes: clear of zero by a multiple of its uncertainty, and at the goal but for rounding. */
export function decayLimit(wanted: number, uncertainty: number): number {
  return Math.max(10 * uncertainty, wanted * (1 - 1e-9) + uncertainty, Number.MIN_VALUE);
}
