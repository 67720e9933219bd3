/** Splits the observed entries into some to fit and some to hold back. */
import { entriesAt } from '../../../linalg/low-rank.js';
import type { Random } from '../../../linalg/random.js';
import { type SparseMatrix, selectEntries } from '../../../linalg/sparse.js';
import { entrySampling } from '../../low-rank/entry-sampling.js';
import { withOffsets } from '../als/offsets.js';
import { Entries } from '../als/entries.js';
import type { Model } from '../als/sweeps.js';
import type { CompletionProblem } from '../problem.js';

export interface Fold {
  training: Entries;
  heldBack: SparseMatrix;
}

/** A fold holds back a tenth of the entries, up to `most`. Small data get several, until they hold `least` together. */
const HELD_BACK = { least: 1000, most: 100_000 };

/** No fold takes the last entry of a row or a column. */
export function makeFolds({ A, b }: CompletionProblem, random: Random): Fold[] {
  const data = { ...A.pattern.positions, values: b };
  const parts = Math.max(10, Math.ceil(A.count / HELD_BACK.most));
  const partOf = new Int32Array(A.count).map(() => random.integer(parts));
  const count = Math.min(parts, Math.ceil((HELD_BACK.least * parts) / A.count));
  return Array.from({ length: count }, (_, part) => {
    const [inRow, inColumn] = A.pattern.lineCounts.map((counts) => counts.slice());
    const isHeld = partOf.map((drawn, k) => {
      const [i, j] = [data.rowIndex[k], data.colIndex[k]];
      if (drawn !== part || inRow[i] < 2 || inColumn[j] < 2) return 0;
      inRow[i]--;
      inColumn[j]--;
      return 1;
    });
    const kept = selectEntries(data, (k) => !isHeld[k]);
    return {
      training: new Entries(entrySampling(kept), kept.values),
      heldBack: selectEntries(data, (k) => isHeld[k] > 0),
    };
  });
}

/** The root mean square error on the held-back entries, with a model per fold and predictions clipped to the bounds. */
export function heldBackError({ bounds, unit }: CompletionProblem, folds: Fold[], models: Model[]): number {
  const [lower, upper] = [bounds.lower / unit, bounds.upper / unit];
  let [squares, count] = [0, 0];
  folds.forEach(({ heldBack: { rowIndex, colIndex, values } }, f) => {
    entriesAt(withOffsets(models[f]), rowIndex, colIndex).forEach((predicted, k) => {
      squares += (Math.min(upper, Math.max(lower, predicted)) - values[k]) ** 2;
    });
    count += values.length;
  });
  return Math.sqrt(squares / count);
}
