/**
 * Alternating least squares on X = L R', with optional offsets a 1' + 1 c' beside it:
 *
 *   minimise |residual|^2 + lambda (|L|^2 + |R|^2) + (a ridge on the offsets)
 *
 * The factors are balanced after each sweep, so the penalty is 2 lambda |X|_*. Each half-sweep is over-relaxed.
 */
import { asFactors, balancedFactors, factorSvd } from '../../../linalg/low-rank.js';
import type { Matrix } from '../../../linalg/matrix.js';
import type { Svd } from '../../../linalg/svd.js';
import { combine, norm, sum } from '../../../linalg/vector.js';
import { regressColumns } from '../../../optim/column-regression.js';
import type { Steps } from '../../../optim/steps.js';
import type { EntrySampling } from '../../low-rank/entry-sampling.js';
import { residualOf } from '../../low-rank/measurement.js';
import { density, noiseEdge, oversampling } from '../../low-rank/sampling.js';
import type { Entries } from './entries.js';
import { type Offsets, offsetPenalty, regressWithOffsets, withOffsets } from './offsets.js';

export interface Model {
  X: Svd;
  offsets?: Offsets;
}

export interface Fitted extends Model {
  /** Computed at its first use, which many fits never have. */
  readonly residual: Float64Array;
  /** The norm of the residual. */
  error: number;
}

export function fitted({ A, b, byColumn }: Entries, { X, offsets }: Model): Fitted {
  const isZero = X.s.length === 0 && !offsets;
  let residual = isZero ? b : undefined;
  return {
    X,
    offsets,
    error: isZero ? norm(b) : byColumn.misfit(asFactors(withOffsets({ X, offsets }))),
    get residual() {
      return (residual ??= residualOf(A, b, withOffsets({ X, offsets })));
    },
  };
}

export function objectiveOf({ X, offsets, error }: Fitted, lambda: number): number {
  return error ** 2 + 2 * lambda * sum(X.s) + (offsets ? offsetPenalty(offsets) : 0);
}

function* sweep(entries: Entries, { X, offsets }: Model, lambda: number, omega: number): Steps<Model> {
  const relax = (old: Matrix, best: Matrix): Matrix => ({
    ...best,
    data: combine(1 - omega, old.data, omega, best.data, best.data),
  });
  const ridge = new Float64Array(X.s.length).fill(lambda);
  let { L, R } = balancedFactors(X);
  if (offsets) {
    const cols = yield* regressWithOffsets(entries.byColumn, L, ridge, offsets.rows, offsets.cols, offsets.mean);
    R = relax(R, cols.factor);
    const rows = yield* regressWithOffsets(entries.byRow, R, ridge, cols.side, offsets.rows, offsets.mean);
    L = relax(L, rows.factor);
    return { X: factorSvd({ L, R }), offsets: { ...offsets, rows: rows.side, cols: cols.side } };
  }
  R = relax(R, yield* regressColumns(entries.byColumn, L, ridge));
  L = relax(L, yield* regressColumns(entries.byRow, R, ridge));
  return { X: factorSvd({ L, R }, { L, R }) };
}

/** The best omega for uniformly sampled entries, from the angle between the two blocks. */
function leastRelaxation(A: EntrySampling, rank: number): number {
  return 1 + (1 - density(A)) / (2 * Math.max(1.5, oversampling(A, rank)) - 1);
}

/**
 * Young's rule for two blocks: a linear `rate` seen under `omega` gives the best omega. A rate of omega - 1 says only
 * that omega is too large, and it then backs off.
 */
function nextRelaxation(omega: number, rate: number): number {
  if (!(rate > omega - 1 && rate < 1)) return 1 + 0.7 * (omega - 1);
  const plainRate = (rate + omega - 1) ** 2 / (rate * omega ** 2);
  return Math.min(omega + 0.15, 1.9, 2 / (1 + Math.sqrt(1 - plainRate)));
}

export interface Settling {
  /** Without it, the ridge is a small share of the residual: it steadies the early sweeps and then vanishes. */
  lambda?: number;
  /** Stop at a residual of this norm. */
  target?: number;
  /** Stop when a sweep lowers the objective by less than this share. */
  stall: number;
  maxSweeps?: number;
}

/** The vanishing ridge, as a share of the edge of the residual's spectrum. */
const STEADYING = 0.05;

export function* settle(entries: Entries, start: Fitted, settings: Settling): Steps<Fitted, Model> {
  const { target = 0, stall, maxSweeps = Infinity } = settings;
  const size = norm(entries.b);
  const least = leastRelaxation(entries.A, start.X.s.length);
  let current = start;
  for (let sweeps = 1, omega = 1, lastFall = NaN; ; sweeps++) {
    const lambda = settings.lambda ?? STEADYING * noiseEdge(entries.A, current.error);
    const [before, lastError] = [objectiveOf(current, lambda), current.error];
    const model = yield* sweep(entries, current, lambda, omega);
    current = fitted(entries, model);
    yield { residual: current.error / size, point: () => model };

    // Under a vanishing ridge the objective moves with it, and only the residual shows progress.
    const [from, to] =
      settings.lambda === undefined ? [lastError ** 2, current.error ** 2] : [before, objectiveOf(current, lambda)];
    if (current.error <= target || sweeps >= maxSweeps || !(from - to > stall * from)) return current;
    omega = Math.max(least, sweeps > 2 ? nextRelaxation(omega, Math.sqrt((from - to) / lastFall)) : omega);
    lastFall = from - to;
  }
}
