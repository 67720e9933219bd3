/** Seeded instances of the sparse kinds. */
import { shiftDiagonal } from '../../src/linalg/arithmetic.js';
import { type Matrix, column } from '../../src/linalg/matrix.js';
import { gram } from '../../src/linalg/products.js';
import type { Random } from '../../src/linalg/random.js';
import { type AnyMatrix, type SparseMatrix, fromTriplets, times } from '../../src/linalg/sparse.js';
import { axpy, combine, norm, range, scale, scatter } from '../../src/linalg/vector.js';

export interface Planted<Storage extends AnyMatrix = AnyMatrix> {
  A: Storage;
  b: Float64Array;
  x: Float64Array;
}

/** b = A x + noise, where x has `count` standard normal entries at random places. */
export function plant<Storage extends AnyMatrix>(
  random: Random,
  A: Storage,
  count: number,
  noise = 0,
): Planted<Storage> {
  const x = scatter(random.normalVector(count), random.sample(A.cols, count), A.cols);
  return { A, b: axpy(noise, random.normalVector(A.rows), times(A, x)), x };
}

/** Gaussian rows, whose entries i and j have the correlation rho^|i - j|. */
export function correlatedDesign(random: Random, rows: number, cols: number, rho: number): Matrix {
  const A = random.normalMatrix(rows, cols);
  for (let j = 1; j < cols; j++) combine(rho, column(A, j - 1), Math.sqrt(1 - rho * rho), column(A, j), column(A, j));
  return A;
}

export function sparseDesign(random: Random, rows: number, cols: number, perColumn: number): SparseMatrix {
  const entries = range(cols * perColumn);
  const [rowIndex, colIndex] = [entries.map(() => random.integer(rows)), entries.map((k) => Math.floor(k / perColumn))];
  return fromTriplets(rows, cols, rowIndex, colIndex, random.normalVector(entries.length));
}

/** Chen, Pong, Tan and Zeng's outlier test: unit columns, and errors of 10 on the last rows. */
export function withOutliers(
  random: Random,
  rows: number,
  cols: number,
  count: number,
  outliers: number,
): Planted<Matrix> {
  const A = random.normalMatrix(rows, cols);
  for (let j = 0; j < cols; j++) scale(1 / norm(column(A, j)), column(A, j), column(A, j));
  const planted = plant(random, A, count);
  for (let i = rows - outliers; i < rows; i++) planted.b[i] += 10 * Math.sign(random.normal());
  return planted;
}

/** Q = M'M / n + 0.1 I, with M and c standard normal. */
export function randomQuadratic(random: Random, n: number): { Q: Matrix; c: Float64Array } {
  const Q = gram(random.normalMatrix(n, n));
  scale(1 / n, Q.data, Q.data);
  return { Q: shiftDiagonal(Q, 0.1), c: random.normalVector(n) };
}
