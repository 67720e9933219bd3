/** The random families of Chen, Pong, Tan and Zeng (2020). */
import { type Matrix, column, matrixOf } from '../../src/linalg/matrix.js';
import { matVec, outerGram } from '../../src/linalg/products.js';
import type { Random } from '../../src/linalg/random.js';
import { norm, scale, scatter } from '../../src/linalg/vector.js';
import { projectSparseColumns } from '../../src/optim/projections/matrices.js';
import { WHOLE_SPACE } from '../../src/optim/projections/sets.js';

export function completelyPositive(n: number, random: Random): object {
  return { type: 'completely-positive', matrix: outerGram(matrixOf(n, 2 * n, () => Math.abs(random.normal()))) };
}

/** From well inside the cone, at lambda = 0, to its boundary, at 1. */
export function nearBoundary(lambda: number): object {
  const circulant = [8, 5, 1, 1, 5];
  const matrix = matrixOf(5, 5, (i, j) => lambda * circulant[Math.abs(i - j)] + (1 - lambda) * (i === j ? 2 : 1));
  return { type: 'completely-positive', matrix, columns: 12 };
}

export function sparseFactor(n: number, maxNonzeros: number, random: Random): object {
  return {
    type: 'sparse',
    maxNonzeros,
    matrix: outerGram(projectSparseColumns(WHOLE_SPACE, random.normalMatrix(n, n), maxNonzeros)),
  };
}

/** n unknowns, of which n / 20 are not zero; n / 5 sound rows, and n / 100 that are wrong by 10. */
export function withOutliers(
  n: number,
  random: Random,
): { problem: { A: Matrix; C: object; D: object }; planted: Float64Array } {
  const [sound, nonzeros, wrong] = [n / 5, n / 20, n / 100];
  const A = random.normalMatrix(sound + wrong, n);
  for (let j = 0; j < n; j++) scale(1 / norm(column(A, j)), column(A, j), column(A, j));
  const planted = scatter(random.normalVector(nonzeros), random.sample(n, nonzeros), n);
  const offset = matVec(A, planted).map((value, i) => (i < sound ? value : value + 10 * Math.sign(random.normal())));
  return {
    problem: { A, C: { type: 'sparse', maxNonzeros: nonzeros }, D: { type: 'sparse', maxNonzeros: wrong, offset } },
    planted,
  };
}
