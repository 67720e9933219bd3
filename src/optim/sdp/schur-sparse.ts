/**
 * A block's share of the Schur complement, M_ij = <F_i, Z F_j inv(S)>, for sparse F_i. Each F_j takes the cheaper of
 * two formulas (Fujisawa, Kojima and Nakata, 1997): form Z F_j inv(S) whole, or only its entries that are needed.
 */
import { symmetrize } from '../../linalg/arithmetic.js';
import { type Matrix, column, columnRange, reshape, zeros } from '../../linalg/matrix.js';
import { multiply, multiplyNT } from '../../linalg/products.js';
import { columnStarts } from '../../linalg/sparse.js';
import { range } from '../../linalg/vector.js';
import type { Affine } from '../lmi/affine.js';

/** Adds a block's share to the lower triangle of M. */
export type SchurTerm = (Z: Matrix, inverse: Matrix, M: Matrix) => void;

/** BLAS does about this many operations in the time of one step of a loop here. */
export const BLAS_SPEEDUP = 25;

/** The lower triangles of a block's coefficients, the fullest first. Diagonal values are halved: F = T + T'. */
export interface Coefficients {
  order: number;
  unknowns: Int32Array;
  starts: Int32Array;
  rows: Int32Array;
  cols: Int32Array;
  /** rows + order * cols. */
  places: Int32Array;
  /** The coefficient that each entry belongs to. */
  owners: Int32Array;
  values: Float64Array;
  /** The rows (and so the columns) in which each coefficient has entries. */
  supports: Int32Array[];
}

export function groupCoefficients({ rows: order, linear }: Affine): Coefficients {
  const from = columnStarts(linear);
  const count = (unknown: number): number => from[unknown + 1] - from[unknown];
  const unknowns = Int32Array.from(
    range(linear.cols)
      .filter(count)
      .sort((a, b) => count(b) - count(a)),
  );
  const starts = new Int32Array(unknowns.length + 1);
  const [rows, cols, places, owners] = range(4).map(() => new Int32Array(linear.values.length));
  const values = new Float64Array(linear.values.length);
  const lastUser = new Int32Array(order).fill(-1);
  const supports = Array.from(unknowns, (unknown, k) => {
    const support: number[] = [];
    let q = starts[k];
    for (let p = from[unknown]; p < from[unknown + 1]; p++) {
      const i = linear.rowIndex[p] % order;
      const j = (linear.rowIndex[p] - i) / order;
      if (i < j) continue;
      if (lastUser[i] !== k) support.push(i);
      lastUser[i] = k;
      if (lastUser[j] !== k) support.push(j);
      lastUser[j] = k;
      rows[q] = i;
      cols[q] = j;
      places[q] = linear.rowIndex[p];
      owners[q] = k;
      values[q++] = i === j ? linear.values[p] / 2 : linear.values[p];
    }
    starts[k + 1] = q;
    return Int32Array.from(support);
  });
  const kept = values.subarray(0, starts[unknowns.length]);
  return { order, unknowns, starts, rows, cols, places, owners, values: kept, supports };
}

/** The cost of pairing coefficient k with itself and all later ones, by each formula. */
function costs({ order: n, starts, values, supports }: Coefficients, k: number): { whole: number; entrywise: number } {
  const own = starts[k + 1] - starts[k];
  const later = values.length - starts[k];
  const support = supports[k].length;
  return {
    whole:
      1200 +
      150 * support +
      3 * own +
      (2 * n * (n + support) * (support + 4)) / BLAS_SPEEDUP +
      Math.min(1.5 * later, n * n + later),
    entrywise: 3 * own * later,
  };
}

export function sparseSchurCost(coefficients: Coefficients): number {
  return coefficients.supports.reduce((total, _, k) => total + Math.min(...Object.values(costs(coefficients, k))), 0);
}

function addEntrywise(F: Coefficients, k: number, z: Float64Array, w: Float64Array, sums: Float64Array): void {
  const { order: n, starts, rows, cols, owners, values } = F;
  const first = starts[k];
  for (let p = first; p < starts[k + 1]; p++) {
    const za = z.subarray(rows[p] * n);
    const zb = z.subarray(cols[p] * n);
    const wa = w.subarray(rows[p] * n);
    const wb = w.subarray(cols[p] * n);
    const weight = values[p];
    for (let q = first; q < values.length; q++) {
      const c = rows[q];
      const d = cols[q];
      sums[owners[q]] += weight * values[q] * (za[c] * wb[d] + za[d] * wb[c] + zb[c] * wa[d] + zb[d] * wa[c]);
    }
  }
}

/** Returns the function that forms Z F_k inv(S) from the columns of Z and inv(S) in the support of F_k. */
function wholeProduct({
  order: n,
  starts,
  rows,
  cols,
  values,
  supports,
}: Coefficients): (k: number, Z: Matrix, inverse: Matrix) => Matrix {
  const widest = supports.reduce((most, support) => Math.max(most, support.length), 0);
  const [ofZ, ofInverse, right, product] = [zeros(n, widest), zeros(n, widest), zeros(n, widest), zeros(n)];
  const storage = new Float64Array(widest * widest);
  const slot = new Int32Array(n);
  return (k, Z, inverse) => {
    const support = supports[k];
    const width = support.length;
    for (let position = 0; position < width; position++) {
      slot[support[position]] = position;
      ofZ.data.set(column(Z, support[position]), position * n);
      ofInverse.data.set(column(inverse, support[position]), position * n);
    }
    const core = storage.subarray(0, width * width).fill(0);
    for (let p = starts[k]; p < starts[k + 1]; p++) {
      core[slot[rows[p]] + slot[cols[p]] * width] += values[p];
      core[slot[cols[p]] + slot[rows[p]] * width] += values[p];
    }
    const half = multiply(columnRange(ofInverse, 0, width), reshape(core, width, width), columnRange(right, 0, width));
    return multiplyNT(columnRange(ofZ, 0, width), half, product);
  };
}

/** <F_l, G> for l >= k. Where many entries will be read, G + G' is formed first, which halves the reads. */
function addFromProduct(F: Coefficients, k: number, G: Matrix, sums: Float64Array): void {
  const { order: n, starts, rows, cols, places, values } = F;
  const g = G.data;
  const isFolded = values.length - starts[k] > n * n;
  if (isFolded) symmetrize(G);
  for (let l = k, q = starts[k]; l < sums.length; l++) {
    const end = starts[l + 1];
    let total = 0;
    let other = 0;
    for (; isFolded && q + 1 < end; q += 2) {
      total += values[q] * g[places[q]];
      other += values[q + 1] * g[places[q + 1]];
    }
    total = 2 * (total + other);
    for (; q < end; q++) total += values[q] * (g[places[q]] + g[cols[q] + rows[q] * n]);
    sums[l] = total;
  }
}

/** Adds `sums[l]`, for l >= k, to the entry of M's lower triangle that pairs unknowns k and l. */
export function addToLower(M: Matrix, unknowns: Int32Array, k: number, sums: Float64Array): void {
  const { rows: m, data } = M;
  const j = unknowns[k];
  for (let l = k; l < unknowns.length; l++) {
    const i = unknowns[l];
    data[i > j ? i + j * m : j + i * m] += sums[l];
  }
}

export function sparseSchurTerm(F: Coefficients): SchurTerm {
  const formsWhole = F.supports.map((_, k) => costs(F, k)).map(({ whole, entrywise }) => whole < entrywise);
  const productOf = wholeProduct(F);
  const sums = new Float64Array(F.unknowns.length);
  return (Z, inverse, M) => {
    for (let k = 0; k < sums.length; k++) {
      if (formsWhole[k]) addFromProduct(F, k, productOf(k, Z, inverse), sums);
      else addEntrywise(F, k, Z.data, inverse.data, sums.fill(0, k));
      addToLower(M, F.unknowns, k, sums);
    }
  };
}
