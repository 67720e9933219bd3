/** Planted instances of matrix recovery. */
import { CosineTransform } from '../../src/linalg/dct.js';
import { type Factors, type LowRank, factorDistance, fromFactors, zeroSvd } from '../../src/linalg/low-rank.js';
import { type Matrix, matrixOf, transpose } from '../../src/linalg/matrix.js';
import { matVec, multiply } from '../../src/linalg/products.js';
import { Random } from '../../src/linalg/random.js';
import { axpy, gather, norm } from '../../src/linalg/vector.js';

export interface Recipe {
  type: 'matrix' | 'entries' | 'dct' | 'regression';
  rows: number;
  cols?: number;
  rank: number;
  /** The number of measurements; in regression, of samples. */
  count: number;
  /** Gaussian by default; or uniform on [0, 1], and then scaled to be doubly stochastic if asked. */
  factors?: 'uniform' | 'doubly-stochastic';
  /** The norm of the noise over that of the measurements. */
  noise?: number;
  seed?: number;
}

export interface Measured {
  problem: { shape: number[]; operator: object; b: Float64Array };
  truth: Matrix;
  noiseNorm: number;
  /** |X - M| / |M|. */
  error(X: LowRank): number;
}

/** Sinkhorn's scaling, on the factors. */
function makeDoublyStochastic({ L, R }: Factors): void {
  for (let pass = 0; pass < 200; pass++) {
    const [own, other] = pass % 2 ? [R, L] : [L, R];
    const sums = matVec(own, matVec(transpose(other), new Float64Array(other.rows).fill(1)));
    own.data.forEach((value, k) => (own.data[k] = value / sums[k % own.rows]));
  }
}

function measure({ type, count }: Recipe, M: Matrix, random: Random): { operator: object; b: Float64Array } {
  if (type === 'matrix') {
    const A = random.normalMatrix(count, M.data.length);
    return { operator: { type, A }, b: matVec(A, transpose(M).data) };
  }
  if (type === 'regression') {
    const design = random.normalMatrix(count, M.rows);
    return { operator: { type, design }, b: transpose(multiply(design, M)).data };
  }
  const indices = random.sample(M.data.length, count);
  if (type === 'dct') {
    const byRow = new CosineTransform(M.cols).forward(transpose(new CosineTransform(M.rows).forward(M)));
    return { operator: { type, indices }, b: gather(byRow.data, indices) };
  }
  const [rows, cols] = [indices.map((k) => k % M.rows), indices.map((k) => k / M.rows)];
  return { operator: { type, rows, cols }, b: gather(M.data, indices) };
}

export function measured(recipe: Recipe): Measured {
  const { rows, cols = rows, rank, factors, noise = 0 } = recipe;
  const random = new Random(recipe.seed ?? 1);
  const [L, R] = [rows, cols].map((size) => matrixOf(size, rank, () => (factors ? random.uniform() : random.normal())));
  if (factors === 'doubly-stochastic') makeDoublyStochastic({ L, R });
  const truth = fromFactors({ L, R });
  const { operator, b } = measure(recipe, truth, random);
  const [noiseNorm, direction] = [noise * norm(b), random.normalVector(b.length)];
  axpy(noiseNorm / norm(direction), direction, b);
  const size = factorDistance({ L, R }, zeroSvd(rows, cols));
  return {
    problem: { shape: [rows, cols], operator, b },
    truth,
    noiseNorm,
    error: (X) => factorDistance(X, { L, R }) / size,
  };
}
