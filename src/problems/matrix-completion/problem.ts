/** From a request to what the completion methods work on. */
import { reject, requireLength, under } from '../../formats/input-error.js';
import { decodeIndices } from '../../formats/number-arrays.js';
import type { Matrix } from '../../linalg/matrix.js';
import { type SparseMatrix, isSparse, observedEntries } from '../../linalg/sparse.js';
import { type EntrySampling, entrySampling } from '../low-rank/entry-sampling.js';
import { type LowRankProblem, lowRankProblem } from '../low-rank/problem.js';
import { oversampling } from '../low-rank/sampling.js';
import type { Method } from '../method.js';
import type { CompletionInput, Fit } from './schema.js';

export interface CompletionProblem extends LowRankProblem<EntrySampling> {
  /** In the caller's units, as are `dense` and `bounds`. */
  observed: SparseMatrix;
  /** The matrix, if it came dense. */
  dense?: Matrix;
  bounds: { lower: number; upper: number };
  predict: { rows: Int32Array; cols: Int32Array };
}

export type CompletionMethod<Options = unknown> = Method<CompletionProblem, Fit, never, Options>;

/** The caller demands an exact fit, or the entries are too few to show any noise. */
export function mustFit({ A, noise, residualBound }: CompletionProblem): boolean {
  return noise === 0 || residualBound === 0 || (!noise && oversampling(A, 1) <= 1);
}

function readBounds(bounds: CompletionInput['bounds'] = {}): CompletionProblem['bounds'] {
  const named: Record<string, number | null> = Array.isArray(bounds) ? { min: bounds[0], max: bounds[1] } : bounds;
  const lower = named.lower ?? named.min ?? -Infinity;
  const upper = named.upper ?? named.max ?? Infinity;
  if (lower > upper) reject(['bounds'], `has its lower end, ${lower}, above its upper end, ${upper}`);
  return { lower, upper };
}

function readPredict({ matrix, predict }: CompletionInput): CompletionProblem['predict'] {
  if (!predict) return { rows: new Int32Array(0), cols: new Int32Array(0) };
  requireLength(['predict', 'cols'], predict.cols, predict.rows.length, 'like rows');
  return {
    rows: under(['predict', 'rows'], () => decodeIndices(predict.rows, matrix.rows)),
    cols: under(['predict', 'cols'], () => decodeIndices(predict.cols, matrix.cols)),
  };
}

export function prepareCompletion(input: CompletionInput): CompletionProblem {
  const observed = observedEntries(input.matrix);
  if (observed.values.length === 0) reject(['matrix'], 'has no observed entry');
  return {
    ...lowRankProblem(entrySampling(observed), observed.values, input),
    observed,
    dense: isSparse(input.matrix) ? undefined : input.matrix,
    bounds: readBounds(input.bounds),
    predict: readPredict(input),
  };
}
