/** Householder reflections, and the portable QR factorisation: ml-matrix's has no pivoting and no full Q. */
import { type Matrix, column, get, matrixOf } from '../matrix.js';
import type { Qr, QrOptions } from './backend.js';

function length(x: Float64Array): number {
  const largest = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest && largest * Math.sqrt(x.reduce((total, value) => total + (value / largest) ** 2, 0));
}

/** The unit v for which I - 2 v v' maps x onto the first axis; zero if x is. */
export function reflector(x: Float64Array): Float64Array {
  const size = length(x);
  if (size === 0) return x.slice();
  const v = x.map((value) => value / size);
  v[0] += v[0] < 0 ? -1 : 1;
  const scale = length(v);
  return v.map((value) => value / scale);
}

/** Reflects the rows from `first` on: A = (I - 2 v v') A, in the columns from `fromColumn` on. */
export function reflectRows(A: Matrix, v: Float64Array, first: number, fromColumn: number = 0): void {
  for (let j = fromColumn; j < A.cols; j++) {
    const start = first + j * A.rows;
    let along = 0;
    for (let k = 0; k < v.length; k++) along += v[k] * A.data[start + k];
    for (let k = 0; k < v.length; k++) A.data[start + k] -= 2 * along * v[k];
  }
}

/** Reflects the columns from `first` on: A = A (I - 2 v v'). */
export function reflectColumns(A: Matrix, v: Float64Array, first: number): void {
  for (let i = 0; i < A.rows; i++) {
    const start = i + first * A.rows;
    let along = 0;
    for (let k = 0; k < v.length; k++) along += v[k] * A.data[start + k * A.rows];
    for (let k = 0; k < v.length; k++) A.data[start + k * A.rows] -= 2 * along * v[k];
  }
}

/** Swaps column k with the later column that is longest from row k down. */
function pivotColumn(A: Matrix, order: Int32Array, k: number): void {
  const lengths = Array.from({ length: A.cols - k }, (_, j) => length(column(A, k + j).subarray(k)));
  const best = k + lengths.reduce((leader, value, j) => (value > lengths[leader] ? j : leader), 0);
  const displaced = column(A, k).slice();
  column(A, k).set(column(A, best));
  column(A, best).set(displaced);
  [order[k], order[best]] = [order[best], order[k]];
}

export function householderQr(A: Matrix, { q = 'thin', pivot = false }: QrOptions): Qr {
  const steps = Math.min(A.rows, A.cols);
  const order = Int32Array.from({ length: A.cols }, (_, j) => j);
  const reflectors: Float64Array[] = [];
  for (let k = 0; k < steps; k++) {
    if (pivot) pivotColumn(A, order, k);
    reflectors.push(reflector(column(A, k).subarray(k)));
    reflectRows(A, reflectors[k], k, k);
  }
  const Q = matrixOf(A.rows, { thin: steps, full: A.rows, none: 0 }[q], (i, j) => (i === j ? 1 : 0));
  for (let k = steps - 1; k >= 0; k--) reflectRows(Q, reflectors[k], k, k);
  return { Q, R: matrixOf(steps, A.cols, (i, j) => (i <= j ? get(A, i, j) : 0)), order };
}
