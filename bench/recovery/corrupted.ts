/** Planted instances of robust PCA. */
import { scaleColumns } from '../../src/linalg/arithmetic.js';
import { type LowRank, factorDistance, fromFactors } from '../../src/linalg/low-rank.js';
import type { Matrix } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import { largestIndices } from '../../src/linalg/selection.js';
import { norm, vectorOf } from '../../src/linalg/vector.js';

export interface Corruption {
  rows: number;
  cols: number;
  rank: number;
  /** The share of the observed entries that are outliers, and what is added to each. */
  outliers: number;
  outlier?(random: Random): number;
  observed?: number;
  /** Tao, Liu and Pan's (48): the first two tenths of the rows and columns are sampled 2 and 4 times as often. */
  uneven?: boolean;
  /** The deviation of the noise in every entry. */
  noise?: number;
  condition?: number;
  seed?: number;
}

export function laplace(random: Random): number {
  return Math.log((1 - random.uniform()) / (1 - random.uniform()));
}

export interface Corrupted {
  /** A missing entry is NaN. */
  matrix: Matrix;
  /** The places of the outliers in its data. */
  corrupt: number[];
  /** |X - M| / |M|. */
  error(X: LowRank): number;
}

/** M has Gaussian factors. */
export function corrupted(recipe: Corruption): Corrupted {
  const { rows, cols, rank, observed = 1, noise = 0, condition = 1, uneven } = recipe;
  const { outlier = (random: Random) => random.uniform(-50, 50) } = recipe;
  const random = new Random(recipe.seed ?? 1);
  const sizes = vectorOf(rank, (l) => condition ** (-l / Math.max(1, rank - 1)));
  const truth = { L: scaleColumns(random.normalMatrix(rows, rank), sizes), R: random.normalMatrix(cols, rank) };
  const whole = fromFactors(truth).data;
  const weight = (i: number, n: number): number => (uneven ? ([2, 4][Math.floor((10 * i) / n)] ?? 1) : 1);
  // Weighted sampling without replacement (Efraimidis and Spirakis, 2006).
  const keys = whole.map((_, k) => Math.log(random.uniform()) / weight(k % rows, rows) / weight(k / rows, cols));
  const seen = largestIndices(keys, Math.round(observed * whole.length));
  const data = new Float64Array(whole.length).fill(NaN);
  for (const k of seen) data[k] = whole[k] + (noise && noise * random.normal());
  const corrupt = Array.from(random.sample(seen.length, Math.floor(recipe.outliers * seen.length)), (k) => seen[k]);
  for (const k of corrupt) data[k] += outlier(random);
  const size = norm(whole);
  return { matrix: { rows, cols, data }, corrupt, error: (X) => factorDistance(X, truth) / size };
}
