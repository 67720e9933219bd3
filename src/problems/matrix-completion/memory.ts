/** The peak memory of a completion, from its shapes. */
import { isSparse, storedValues } from '../../linalg/sparse.js';
import type { CompletionInput } from './schema.js';

export function completionMemory({ matrix, rank, maxRank }: CompletionInput): number {
  const { rows, cols } = matrix;
  const width = Math.min(rank ?? maxRank ?? 20, rows, cols) + 4;
  return 100 * storedValues(matrix).length + 160 * (rows + cols) * width + (isSparse(matrix) ? 0 : 16 * rows * cols);
}
