import { fromRows, selectColumns } from '../../../src/linalg/matrix.js';
import { matVec } from '../../../src/linalg/products.js';
import { leastSquaresVector } from '../../../src/linalg/svd.js';
import { distance, range } from '../../../src/linalg/vector.js';

export const KIND = 'sparse-regression';

export const dot = (a, x) => a.reduce((total, value, j) => total + value * x[j], 0);

/** Gaussian rows with a shared factor, and b = A x + noise for an x whose last `count` entries are not 0. */
export function planted(random, rows, cols, count, { noise = 0, shared = 0 } = {}) {
  const A = range(rows).map(() => {
    const factor = shared * random.normal();
    return range(cols).map(() => factor + random.normal());
  });
  const x = range(cols).map((j) => (j < cols - count ? 0 : (j % 2 ? 1 : -1) * random.uniform(0.5, 1.5)));
  return { data: { A, b: A.map((a) => dot(a, x) + noise * random.normal()) }, x };
}

/** Half the residual sum of squares on some columns and an intercept, by the SVD. */
export function leastLoss({ A, b }, support) {
  const columns = selectColumns(fromRows(A.map((a) => [...a, 1])), [...support, A[0].length]);
  const target = Float64Array.from(b);
  return 0.5 * distance(matVec(columns, leastSquaresVector(columns, target)), target) ** 2;
}
