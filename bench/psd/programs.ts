/** Semidefinite programs with planted answers. */
import { frobenius, subtract } from '../../src/linalg/arithmetic.js';
import { type Matrix, get, identity, matrixOf, mirrorLower } from '../../src/linalg/matrix.js';
import { outerGram } from '../../src/linalg/products.js';
import type { Random } from '../../src/linalg/random.js';
import { symmetricEigenvalues } from '../../src/linalg/symmetric-eigen.js';

/**
 * A Gaussian matrix of the given rank, seen at about ten entries per degree of freedom, with the weight on the trace
 * that Jiang (2011, table 6.7) gives it.
 */
export function plantedCompletion(
  size: number,
  rank: number,
  random: Random,
): { problem: { size: number; leastSquares: object; C: Matrix }; error(factor: Matrix): number } {
  const X = outerGram(random.normalMatrix(size, rank));
  const share = (10 * (size * rank - (rank * (rank - 1)) / 2)) / ((size * (size + 1)) / 2);
  const target = matrixOf(size, size, (i, j) => (i >= j && random.uniform() < share ? get(X, i, j) : NaN));
  const seen = mirrorLower({ ...target, data: target.data.map((value) => value || 0) });
  return {
    problem: { size, leastSquares: { target }, C: identity(size, 1e-3 * symmetricEigenvalues(seen)[0]) },
    error: (factor) => frobenius(subtract(outerGram(factor), X)) / frobenius(X),
  };
}
