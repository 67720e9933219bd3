/** Arithmetic on vectors. Each function also serves a matrix through its `data`. */
import { backend } from './backend/select.js';

/** From this length on, a call into BLAS is faster than a loop here. */
const BLAS_LENGTH = 192;

export function vectorOf(length: number, entry: (i: number) => number): Float64Array {
  const x = new Float64Array(length);
  for (let i = 0; i < length; i++) x[i] = entry(i);
  return x;
}

/** 0, 1, ..., length - 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

export function dot(x: Float64Array, y: Float64Array): number {
  const blas = x.length >= BLAS_LENGTH ? backend().level1 : undefined;
  if (blas && y.length === x.length) return blas.dot(x, y);
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** y += alpha x, in place. */
export function axpy(alpha: number, x: Float64Array, y: Float64Array): Float64Array {
  const blas = x.length >= BLAS_LENGTH ? backend().level1 : undefined;
  if (blas && y.length === x.length) blas.axpy(alpha, x, y);
  else for (let i = 0; i < x.length; i++) y[i] += alpha * x[i];
  return y;
}

/** out = alpha x + beta y. `out` may be `x` or `y`. */
export function combine(
  alpha: number,
  x: Float64Array,
  beta: number,
  y: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  for (let i = 0; i < x.length; i++) out[i] = alpha * x[i] + beta * y[i];
  return out;
}

/** out = alpha x. `out` may be `x`. */
export function scale(alpha: number, x: Float64Array, out: Float64Array = new Float64Array(x.length)): Float64Array {
  for (let i = 0; i < x.length; i++) out[i] = alpha * x[i];
  return out;
}

/** The product entry by entry. `out` may be `x` or `y`. */
export function hadamard(
  x: Float64Array,
  y: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  for (let i = 0; i < x.length; i++) out[i] = x[i] * y[i];
  return out;
}

/** The quotient entry by entry. */
export function divide(x: Float64Array, y: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) out[i] = x[i] / y[i];
  return out;
}

/** The Euclidean norm, without overflow or underflow at extreme scales. */
export function norm(x: Float64Array): number {
  const squares = dot(x, x);
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  const largest = maxAbs(x);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  return largest * Math.sqrt(x.reduce((total, value) => total + (value / largest) ** 2, 0));
}

export function distance(x: Float64Array, y: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < x.length; i++) squares += (x[i] - y[i]) * (x[i] - y[i]);
  return Math.sqrt(squares);
}

/** The largest modulus: 0 if empty, NaN if any entry is NaN. */
export function maxAbs(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size > largest || size !== size) largest = size;
  }
  return largest;
}

export function sumAbs(x: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += Math.abs(x[i]);
  return total;
}

export function weightedSumAbs(weights: Float64Array, x: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += weights[i] * Math.abs(x[i]);
  return total;
}

export function sum(x: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i];
  return total;
}

export function mean(x: ArrayLike<number>): number {
  return sum(x) / x.length;
}

export function median(x: ArrayLike<number>): number {
  const sorted = Float64Array.from(x).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Infinity if empty. Unlike `Math.min(...x)`, it takes any length. */
export function minimum(x: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < x.length; i++) least = Math.min(least, x[i]);
  return least;
}

/** -Infinity if empty. */
export function maximum(x: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < x.length; i++) most = Math.max(most, x[i]);
  return most;
}

export function countAbove(x: ArrayLike<number>, level: number): number {
  let count = 0;
  for (let i = 0; i < x.length; i++) if (x[i] > level) count++;
  return count;
}

export function allFinite(x: Float64Array): boolean {
  return Number.isFinite(maxAbs(x));
}

export function gather(x: Float64Array, indices: ArrayLike<number>): Float64Array {
  return vectorOf(indices.length, (k) => x[indices[k]]);
}

/** A vector of `length` zeros with `values` at `indices`. */
export function scatter(values: Float64Array, indices: ArrayLike<number>, length: number): Float64Array {
  const x = new Float64Array(length);
  for (let k = 0; k < values.length; k++) x[indices[k]] = values[k];
  return x;
}

export function concatenate(parts: readonly ArrayLike<number>[]): Float64Array {
  const x = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    x.set(part, offset);
    offset += part.length;
  }
  return x;
}
