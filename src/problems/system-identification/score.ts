/** How well a simulation matches a record. */
import { type Matrix, get } from '../../linalg/matrix.js';
import { norm, vectorOf } from '../../linalg/vector.js';
import { channelMeans } from '../signals/records.js';
import type { Score } from './schema.js';

/** The relative error reported for a simulation that overflows. */
const WORST = 1e100;

/** An output that does not vary is measured against its level, and one with no sample has no error. */
export function scoreOf(simulated: Matrix, measured: Matrix): Score {
  const errors = channelMeans(measured).map((mean, i) => {
    const from = (other: (t: number) => number): number =>
      norm(vectorOf(measured.cols, (t) => (Number.isNaN(get(measured, i, t)) ? 0 : get(measured, i, t) - other(t))));
    const error = from((t) => get(simulated, i, t)) / (from(() => mean) || from(() => 0) || 1);
    return error < WORST ? error : WORST;
  });
  return { fit: errors.map((error) => 1 - error), error: norm(errors) / Math.sqrt(errors.length) };
}
