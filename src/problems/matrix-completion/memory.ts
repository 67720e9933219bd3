/** The peak memory of a completion, from its shapes. */
import { isSparse, storedValues } from '../../linalg/sparse.js';
import { countAbove } from '../../linalg/vector.js';
import type { CompletionInput } from './schema.js';

/** The entries are held by column and by row, beside a residual or two. */
const BYTES_PER_ENTRY = 45;
/** These hold twice as much: `auto` a second copy to tune on if the data prove noisy, and the others more vectors. */
const HEAVY_METHODS = ['auto', 'pa-ap', 'inertial', 'level-set'];
/** The partial SVD holds about a dozen blocks as wide as the rank. */
const BYTES_PER_FACTOR_ENTRY = 100;
/** Temporaries that wait for the garbage collector. */
const GARBAGE = 2 ** 25;

export function completionMemory(
  { matrix, rank, maxRank, lambda, residualBound, predict }: CompletionInput,
  method: string,
): number {
  const { rows, cols } = matrix;
  const entries = countAbove(storedValues(matrix), -Infinity);
  // A rank that is still to be found is taken to be a usual one; the nuclear norm gives more, and irucl starts higher.
  const usualRank = lambda || residualBound || method === 'irucl' ? 50 : 16;
  const width = Math.min(rank ?? Math.min(usualRank, maxRank ?? Infinity), rows, cols) + 4;
  const perEntry = BYTES_PER_ENTRY * (HEAVY_METHODS.includes(method) ? 2 : 1);
  const working = perEntry * entries + BYTES_PER_FACTOR_ENTRY * (rows + cols) * width;
  const answer = (isSparse(matrix) ? 0 : 24 * rows * cols) + 32 * (predict?.rows.length ?? 0);
  return working + Math.min(GARBAGE, 10 * working) + answer;
}
