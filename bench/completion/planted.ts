/** Planted completion problems, as the papers draw them. Tests use them too. */
import { scaleColumns } from '../../src/linalg/arithmetic.js';
import { type Factors, type LowRank, entriesAt, factorDistance, zeroSvd } from '../../src/linalg/low-rank.js';
import { orthonormalize } from '../../src/linalg/qr.js';
import { Random } from '../../src/linalg/random.js';
import { type SparseMatrix, bucketStarts } from '../../src/linalg/sparse.js';
import { axpy, norm, vectorOf } from '../../src/linalg/vector.js';

export interface Planting {
  rows: number;
  cols?: number;
  rank: number;
  /** Observed entries per degree of freedom; or give `share`, their share of all entries. */
  oversampling?: number;
  share?: number;
  /** The singular values, under orthonormal factors. Without them the factors are Gaussian. */
  spectrum?: (i: number) => number;
  /** M = L L'. */
  symmetric?: boolean;
  /** The norm of the noise over that of the observed entries. */
  noise?: number;
  /** Draw the positions again, up to 1000 times, until every line has `rank` of them. */
  covered?: boolean;
  seed?: number;
}

export interface Planted {
  matrix: SparseMatrix;
  truth: Factors;
  /** The standard deviation of the noise. */
  sigma: number;
  /** |X - M| / |M|, over all entries. */
  error(X: LowRank): number;
}

/** Falls geometrically from `condition` to 1. */
export function geometric(rank: number, condition: number): (i: number) => number {
  return (i) => condition ** (1 - i / (rank - 1));
}

/** `count` different cells, uniformly at random, in order. */
function drawCells(cells: number, count: number, random: Random): Float64Array {
  if (cells < 4 * count) return Float64Array.from(random.sample(cells, count)).sort();
  const drawn = new Float64Array(count);
  for (let distinct = 0; distinct < count;) {
    for (let k = distinct; k < count; k++) drawn[k] = random.integer(cells);
    drawn.sort();
    distinct = 1;
    for (let k = 1; k < count; k++) if (drawn[k] !== drawn[distinct - 1]) drawn[distinct++] = drawn[k];
  }
  return drawn;
}

function drawPositions(rows: number, cols: number, count: number, least: number, random: Random): Int32Array[] {
  const isCovered = (index: Int32Array, lines: number): boolean =>
    bucketStarts(index, lines).every((start, line, starts) => line === 0 || start - starts[line - 1] >= least);
  for (let draw = 1; ; draw++) {
    const cells = drawCells(rows * cols, count, random);
    const rowIndex = new Int32Array(count).map((_, k) => cells[k] % rows);
    const colIndex = new Int32Array(count).map((_, k) => Math.floor(cells[k] / rows));
    if (draw === 1000 || (isCovered(rowIndex, rows) && isCovered(colIndex, cols))) return [rowIndex, colIndex];
  }
}

export function plant(planting: Planting): Planted {
  const { rows, cols = rows, rank, oversampling = 6, share, spectrum, noise = 0 } = planting;
  const random = new Random(planting.seed ?? 1);
  const L = random.normalMatrix(rows, rank);
  const R = planting.symmetric ? L : random.normalMatrix(cols, rank);
  const truth = spectrum
    ? { L: scaleColumns(orthonormalize(L), vectorOf(rank, spectrum)), R: orthonormalize(R) }
    : { L, R };
  const count = Math.floor(share ? share * rows * cols : oversampling * rank * (rows + cols - rank));
  const [rowIndex, colIndex] = drawPositions(rows, cols, count, planting.covered ? rank : 0, random);
  const values = entriesAt(truth, rowIndex, colIndex);
  const sigma = (noise * norm(values)) / Math.sqrt(count);
  if (noise) axpy(sigma, random.normalVector(count), values);
  const size = factorDistance(truth, zeroSvd(rows, cols));
  return {
    matrix: { rows, cols, rowIndex, colIndex, values },
    truth,
    sigma,
    error: (X) => factorDistance(X, truth) / size,
  };
}
