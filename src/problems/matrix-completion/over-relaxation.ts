/** The iteration of LMaFit (Wen, Yin and Zhang, 2012): nonlinear successive over-relaxation, scheme (2.11). */
import { lowRankPlus } from '../../linalg/block-operator.js';
import { type Factors, leadingFactors } from '../../linalg/low-rank.js';
import { diagonalOf } from '../../linalg/matrix.js';
import { qr } from '../../linalg/qr.js';
import { maximum, norm, sum } from '../../linalg/vector.js';
import type { Steps } from '../../optim/steps.js';
import { type Measurement, residualOf } from '../low-rank/measurement.js';

export interface Iterate extends Factors {
  residual: Float64Array;
  /** The norm of the residual. */
  error: number;
}

export function iterateAt(A: Measurement, b: Float64Array, { L, R }: Factors, out?: Float64Array): Iterate {
  const residual = residualOf(A, b, { L, R }, out);
  return { L, R, residual, error: norm(residual) };
}

export interface Relaxation {
  /** Stop at a residual of this norm. */
  target: number;
  /** Stop when a step lowers the residual by less than this share, and `isSettled` agrees. */
  stall: number;
  isSettled?(point: Iterate): boolean;
  /** If given, the rank is cut once at a wide gap, to no less than this. */
  minRank?: number;
  gamma1?: number;
  omegaMax?: number;
}

/** The number of pivots before a gap that is ten times the mean of the others, if there is one. */
function rankAtGap(pivots: Float64Array, minRank: number): number | undefined {
  const ratios = pivots.subarray(1).map((next, i) => Math.min(1e16, Math.abs(pivots[i] / next)) || 1);
  const widest = maximum(ratios.subarray(minRank - 1));
  const isGap = ratios.length > 1 && ratios.length * widest > 10 * (sum(ratios) - widest);
  return isGap ? ratios.indexOf(widest, minRank - 1) + 1 : undefined;
}

/** Iterates from `start`, whose residual it overwrites. */
export function* overRelax(
  A: Measurement,
  b: Float64Array,
  start: Iterate,
  settings: Relaxation,
): Steps<Iterate, Factors> {
  const { target, stall, isSettled = () => true, gamma1 = 0.7, omegaMax = Infinity } = settings;
  const size = norm(b);
  let { minRank } = settings;
  let spare: Float64Array = new Float64Array(b.length);
  for (let current = start, omega = 1, delta = 1; ;) {
    // Z = L R' + omega S is never formed.
    const Z = lowRankPlus(current, A.adjoint(current.residual), omega);
    const { Q, R: triangle } = qr(Z.times(current.R), { pivot: minRank !== undefined });
    let next = iterateAt(A, b, { L: Q, R: Z.transposeTimes(Q) }, spare);
    const gamma = next.error / current.error;
    if (!(gamma < 1)) {
      if (omega === 1) return current;
      [omega, delta] = [1, 0.1 * Math.max(omega - 1, delta)];
      yield { inner: true };
      continue;
    }
    if (gamma >= gamma1) {
      delta = Math.max(delta, 0.25 * (omega - 1));
      omega = Math.min(omega + delta, omegaMax);
    }
    const cut = minRank && rankAtGap(diagonalOf(triangle), minRank);
    if (cut) {
      next = iterateAt(A, b, leadingFactors(next, cut), spare);
      minRank = undefined;
    }
    [current, spare] = [next, current.residual];
    yield { residual: next.error / size, point: () => next };
    if (next.error <= target || (!cut && 1 - gamma <= stall && isSettled(next))) return next;
  }
}
