import { reject } from '../../formats/input-error.js';
import { frobenius, scaled, shiftDiagonal, subtract } from '../../linalg/arithmetic.js';
import { cholesky } from '../../linalg/cholesky.js';
import type { Matrix } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { toDense } from '../../linalg/sparse.js';
import { numericalRank } from '../../linalg/svd.js';
import { minEigenvalue, symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import type { Input } from './schema.js';

export interface Problem {
  G: Matrix;
  nonnegative: boolean;
  columns: number;
  maxNonzeros?: number;
}

/** Eigenvalues below this share of the matrix's norm are rounding error, whatever their sign. */
const ROUNDING = 1e-11;

export function columnsOf({ matrix, type, columns }: Input): number {
  return columns ?? (type === 'sparse' ? matrix.rows : Math.ceil(1.5 * matrix.rows));
}

export function relativeError(G: Matrix, F: Matrix): number {
  return frobenius(subtract(G, outerGram(F))) / (frobenius(G) || 1);
}

export function prepare(input: Input): Problem {
  const { type, maxNonzeros } = input;
  const G = toDense(input.matrix);
  const [n, columns, nonnegative] = [G.rows, columnsOf(input), type === 'completely-positive'];
  if (!nonnegative && maxNonzeros === undefined) reject(['maxNonzeros'], 'is required for the type sparse');
  const size = frobenius(G) || 1;
  const negative = nonnegative ? G.data.findIndex((value) => value < -Number.EPSILON * size) : -1;
  if (negative >= 0) {
    reject(
      ['matrix'],
      `entry (${negative % n}, ${Math.floor(negative / n)}) is ${G.data[negative]}, but a completely positive matrix has no negative entry`,
    );
  }
  if (!cholesky(shiftDiagonal(scaled(1 / size, G), ROUNDING))) {
    reject(
      ['matrix'],
      `is not positive semidefinite (it has the eigenvalue ${minEigenvalue(G).toPrecision(3)}), so it is not F F' for any F`,
    );
  }
  const rank = columns < n ? numericalRank(symmetricEigenvalues(G), ROUNDING) : 0;
  if (rank > columns) reject(['columns'], `is ${columns}, but must be at least the rank of matrix, ${rank}`);
  return { G, nonnegative, columns, maxNonzeros };
}
