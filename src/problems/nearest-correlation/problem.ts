/** Minimise |H o (X - C)| over X with unit diagonal, eigenvalues >= floor, some entries fixed and perhaps a rank bound. */
import { reject, requireShape } from '../../formats/input-error.js';
import { type Matrix, diagonalOf, get, matrixOf } from '../../linalg/matrix.js';
import { type AnyMatrix, forEachEntry, storedValues, toDense } from '../../linalg/sparse.js';
import { allFinite, maxAbs } from '../../linalg/vector.js';
import type { Input } from './schema.js';

export type Position = [row: number, col: number];

export interface Problem {
  /** With 0 for a missing entry. */
  C: Matrix;
  /** Absent if every weight is 1 and nothing is missing. */
  H?: Matrix;
  /** As it was sent: NaN is a missing entry. */
  given: Matrix;
  /** On and below the diagonal. */
  fixed: Position[];
  floor: number;
  /** Infinity if there is no bound, or the bound is no less than the order. */
  rank: number;
  /** Whether a rank was given, binding or not. */
  wantsFactor: boolean;
}

function readWeights(weights: AnyMatrix, n: number): Matrix {
  requireShape(['weights'], weights, n, n, 'to match matrix');
  forEachEntry(weights, (i, j, value) => {
    if (value < 0) reject(['weights'], `entry (${i}, ${j}) is ${value}, but a weight cannot be negative`);
  });
  return toDense(weights);
}

function readFixed(mask: AnyMatrix, given: Matrix): Position[] {
  requireShape(['fixed'], mask, given.rows, given.rows, 'to match matrix');
  const positions: Position[] = [];
  forEachEntry(mask, (i, j, value) => {
    if (value === 0 || i < j) return;
    if (value !== 1) reject(['fixed'], `entry (${i}, ${j}) is ${value}, but the mask holds only 0 and 1`);
    if (!Number.isNaN(get(given, i, j))) positions.push([i, j]);
    else if (i !== j) reject(['fixed'], `entry (${i}, ${j}) is marked as fixed, but is missing from matrix`);
  });
  return positions;
}

export function prepare(input: Input): Problem {
  const { minEigenvalue: floor = 0, rank = Infinity } = input;
  const given = toDense(input.matrix);
  const n = given.rows;
  if (floor > 0 && rank < n) {
    reject(
      ['minEigenvalue'],
      `is positive, but rank ${rank} makes ${n - rank} of the ${n} eigenvalues zero; leave out minEigenvalue or rank`,
    );
  }
  const weights = input.weights && readWeights(input.weights, n);
  const fixed = input.fixed ? readFixed(input.fixed, given) : [];
  const common = { given, fixed, floor, rank: rank < n ? rank : Infinity, wantsFactor: rank < Infinity };
  if (allFinite(given.data)) return { ...common, C: given, H: weights };
  return {
    ...common,
    C: { ...given, data: given.data.map((value) => value || 0) },
    H: matrixOf(n, n, (i, j) => (Number.isNaN(get(given, i, j)) ? 0 : weights ? get(weights, i, j) : 1)),
  };
}

export function warnings({ given, C }: Problem): string[] {
  const diagonal = diagonalOf(given).filter((value) => !Number.isNaN(value));
  if (diagonal.every((value) => Math.abs(value - 1) <= 1e-6)) {
    return maxAbs(C.data) > 1 + 1e-6 ? ['Some entries lie outside [-1, 1], so they cannot be correlations.'] : [];
  }
  return diagonal.every((value) => value > 0)
    ? [
        'The diagonal is not 1, so this looks like a covariance matrix. It was repaired as it stands; for its correlations, first divide entry (i, j) by the square root of the product of diagonal entries i and j.',
      ]
    : ['The diagonal is not 1. The answer has a unit diagonal, and the distance includes that change.'];
}

/** Whether the request may have weights, judged without expanding it. */
export function mayBeWeighted({ matrix, weights }: Input): boolean {
  return weights !== undefined || !allFinite(storedValues(matrix));
}
