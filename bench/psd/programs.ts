/** Semidefinite programs with planted answers. */
import { frobenius, subtract } from '../../src/linalg/arithmetic.js';
import { type Matrix, get, matrixOf } from '../../src/linalg/matrix.js';
import { outerGram } from '../../src/linalg/products.js';
import type { Random } from '../../src/linalg/random.js';

/** A Gaussian matrix of the given rank, seen at about ten entries per degree of freedom (Jiang, 2011, table 6.7). */
export function plantedCompletion(
  size: number,
  rank: number,
  random: Random,
): { target: Matrix; error(factor: Matrix): number } {
  const X = outerGram(random.normalMatrix(size, rank));
  const share = (10 * (size * rank - (rank * (rank - 1)) / 2)) / ((size * (size + 1)) / 2);
  return {
    target: matrixOf(size, size, (i, j) => (i >= j && random.uniform() < share ? get(X, i, j) : NaN)),
    error: (factor) => frobenius(subtract(outerGram(factor), X)) / frobenius(X),
  };
}
