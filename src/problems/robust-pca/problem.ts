/** From a request to what the robust PCA methods work on, and from their matrix to a solution. */
import { reject } from '../../formats/input-error.js';
import { denseOperator } from '../../linalg/block-operator.js';
import { type LowRank, asFactors } from '../../linalg/low-rank.js';
import { reshape } from '../../linalg/matrix.js';
import { multiplyNT } from '../../linalg/products.js';
import { type SparseMatrix, filterEntries, observedEntries } from '../../linalg/sparse.js';
import { norm, scale } from '../../linalg/vector.js';
import { entrySampling } from '../low-rank/entry-sampling.js';
import { type Measurement, residualOf } from '../low-rank/measurement.js';
import { lowRankSolution } from '../low-rank/solution.js';
import type { Method } from '../method.js';
import type { Model, RobustPcaInput, RobustPcaSolution } from './schema.js';
import { probeOf, sizesAt, spread } from './spread.js';

export interface RobustPcaProblem extends Pick<RobustPcaInput, 'lambda' | 'loss'> {
  /** In the caller's units. */
  observed: SparseMatrix;
  A: Measurement;
  /** The observed entries over `unit`: the median of those that are not zero has size 1, whatever the outliers. */
  b: Float64Array;
  unit: number;
  /** The entries on which the size of a residual is judged. */
  probe: Int32Array;
  maxRank: number;
}

export type RobustPcaMethod<Options = unknown> = Method<RobustPcaProblem, RobustPcaSolution, never, Options>;

/** Where a size must not follow the outliers, entries count as no larger than this. */
export const GROSS = 10;

/** Every entry, read by dense products. */
function allEntries(rows: number, cols: number): Measurement {
  return {
    rows,
    cols,
    count: rows * cols,
    measure(X, out = new Float64Array(rows * cols)) {
      const { L, R } = asFactors(X);
      return multiplyNT(L, R, reshape(out, rows, cols)).data;
    },
    measureDense: (X) => X.data.slice(),
    adjoint: (y) => denseOperator(reshape(y, rows, cols)),
    norm: () => 1,
  };
}

export function prepareRobustPca({ matrix, lambda, maxRank = Infinity, loss }: RobustPcaInput): RobustPcaProblem {
  const observed = observedEntries(matrix);
  const { rows, cols, values } = observed;
  if (values.length === 0) reject(['matrix'], 'has no observed entry');
  if (lambda !== undefined && loss === 'scad') reject(['loss'], 'must be l1 when lambda asks for the convex model');
  const probe = probeOf(values);
  const unit = spread(sizesAt(probe, values)) || 1;
  const A = values.length === rows * cols ? allEntries(rows, cols) : entrySampling(observed);
  return { observed, A, b: scale(1 / unit, values), unit, probe, lambda, loss, maxRank: Math.min(maxRank, rows, cols) };
}

/** Each entry brought within [-limit, limit]. `out` may be `x`. */
export function clip(x: Float64Array, limit: number, out: Float64Array = new Float64Array(x.length)): Float64Array {
  for (let k = 0; k < x.length; k++) out[k] = Math.max(-limit, Math.min(limit, x[k]));
  return out;
}

/** The number of outliers. */
export function countBeyond(residual: Float64Array, threshold: number): number {
  let count = 0;
  for (let k = 0; k < residual.length; k++) if (Math.abs(residual[k]) > threshold) count++;
  return count;
}

/** `residual` with its outliers set to zero. */
export function remainder(residual: Float64Array, threshold: number): Float64Array {
  const kept = new Float64Array(residual.length);
  for (let k = 0; k < kept.length; k++) if (Math.abs(residual[k]) <= threshold) kept[k] = residual[k];
  return kept;
}

/** X and `threshold` are in the problem's units. */
export function split(problem: RobustPcaProblem, X: LowRank, threshold: number, model: Model): RobustPcaSolution {
  const { observed, A, unit } = problem;
  const factors = lowRankSolution(X, unit);
  const values = residualOf(A, observed.values, factors);
  const outliers = filterEntries({ ...observed, values }, (value) => Math.abs(value) > threshold * unit);
  const noise = norm(remainder(values, threshold * unit)) / Math.sqrt(A.count - outliers.values.length || 1);
  return { ...factors, outliers, threshold: threshold * unit, noise, model };
}
