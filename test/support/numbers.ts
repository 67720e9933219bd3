import fc from 'fast-check';
import { expect } from 'vitest';
import { isMatrix, toRows } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';

/** A seeded generator per case of a property test. */
export const randoms = fc.noShrink(fc.nat()).map((seed) => new Random(seed));

function flat(value) {
  if (typeof value === 'number') return [value];
  return Array.from(isMatrix(value) ? toRows(value) : value).flatMap(flat);
}

/** Expects numbers, vectors or matrices (in memory or as rows) to agree in every entry, to an absolute tolerance. */
export function expectClose(actual, expected, tolerance) {
  const [a, b] = [flat(actual), flat(expected)];
  expect(a.length).toBe(b.length);
  expect(a.reduce((worst, value, k) => Math.max(worst, Math.abs(value - b[k])), 0)).toBeLessThanOrEqual(tolerance);
}
