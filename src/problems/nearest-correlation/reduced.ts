/**
 * The problem as the methods see it. Writing the answer as floor I + (1 - floor) X removes the floor: X is then any
 * correlation matrix, and the entries off the diagonal are divided by 1 - floor.
 */
import { innerProduct, scaled, subtract } from '../../linalg/arithmetic.js';
import { type Matrix, get, set } from '../../linalg/matrix.js';
import { gemm, gram, multiply, outerGram } from '../../linalg/products.js';
import { filterEntries } from '../../linalg/sparse.js';
import { hadamard, maxAbs, median, vectorOf } from '../../linalg/vector.js';
import { type Model, type Quadratic, type Rows, equalities, leastSquaresRows } from '../../optim/psd/model.js';
import { mapOf } from '../../optim/psd/symmetric-map.js';
import type { Position, Problem } from './problem.js';

export interface Reduced extends Model {
  /** With a unit diagonal. */
  target: Matrix;
  /** The squared weights over `weightUnit`, 0 on the entries that cannot move. Absent if all the others are equal. */
  weights?: Matrix;
  /** A typical squared weight. */
  weightUnit: number;
  /** The entry that each constraint holds: the diagonal, then the fixed entries off it. */
  held: Position[];
  /** 1 - floor. */
  room: number;
}

/** A floor is raised to this many rounding errors per row, so that a Cholesky factorisation succeeds. */
const SAFE_FLOOR = 20 * Number.EPSILON;

/** |X - G|^2 / 2. */
function plainDistance(G: Matrix): Quadratic {
  const at: Quadratic['at'] = (X) => {
    const gradient = subtract(X, G);
    return { value: 0.5 * innerProduct(gradient, gradient), gradient };
  };
  const constant = 0.5 * innerProduct(G, G);
  return {
    at,
    onFactor(R) {
      // f = |R'R|^2 / 2 - <R, G R> + |G|^2 / 2 needs no n x n work but G R. A close fit is lost in its cancellation.
      const [inner, pull] = [gram(R), multiply(G, R)];
      const value = 0.5 * innerProduct(inner, inner) - innerProduct(R, pull) + constant;
      return {
        value: value > 1e-6 * constant ? value : at(outerGram(R)).value,
        gradient: gemm('NN', 2, R, inner, -2, pull),
      };
    },
  };
}

/** <W, (X - G) o (X - G)> / 2. */
export function weightedDistance(G: Matrix, W: Matrix): Quadratic {
  const at: Quadratic['at'] = (X) => {
    const change = subtract(X, G);
    const gradient = { ...G, data: hadamard(W.data, change.data) };
    return { value: 0.5 * innerProduct(gradient, change), gradient };
  };
  return {
    at,
    onFactor(R) {
      const { value, gradient } = at(outerGram(R));
      return { value, gradient: scaled(2, multiply(gradient, R)) };
    },
  };
}

function reduceWeights(H: Matrix | undefined, held: Position[]): Pick<Reduced, 'weights' | 'weightUnit'> {
  if (!H) return { weightUnit: 1 };
  const weights = { ...H, data: hadamard(H.data, H.data) };
  for (const [i, j] of held)
    for (const [a, b] of [
      [i, j],
      [j, i],
    ])
      set(weights, a, b, 0);
  const positive = weights.data.filter((weight) => weight > 0);
  const largest = maxAbs(positive);
  const free = H.data.length + H.rows - 2 * held.length;
  if (positive.length === free && positive.every((weight) => weight === largest)) return { weightUnit: largest || 1 };
  const weightUnit = largest > 0 ? Math.max(median(positive), 1e-16 * largest) : 1;
  return { weights: scaled(1 / weightUnit, weights), weightUnit };
}

/** The multiple of an entry that is a row of unit norm: an entry off the diagonal occurs twice in the matrix. */
export function entryScale([i, j]: Position): number {
  return i === j ? 1 : Math.SQRT2;
}

export function reduce({ C, H, fixed, floor }: Problem): Reduced {
  const n = C.rows;
  const room = floor > 0 ? Math.min(1 - floor, 1 - SAFE_FLOOR * n) : 1;
  const target = scaled(room > 0 ? 1 / room : 0, C);
  const diagonal = Array.from({ length: n }, (_, i): Position => [i, i]);
  for (const [i] of diagonal) set(target, i, i, 1);
  const held = [...diagonal, ...fixed.filter(([i, j]) => i !== j)];
  const map = mapOf(n, held.length, (k, add) => add(...held[k], entryScale(held[k])));
  const rhs = vectorOf(held.length, (k) => entryScale(held[k]) * get(target, ...held[k]));
  const { weights, weightUnit } = reduceWeights(H, held);
  const objective = weights ? weightedDistance(target, weights) : plainDistance(target);
  return { objective, constraints: equalities(map, rhs), cap: Infinity, target, weights, weightUnit, held, room };
}

/** The part of the objective that these squared weights give, as a soft row for each entry that has one. */
export function weightRows(target: Matrix, weights: Matrix): Rows {
  const { rowIndex, colIndex, values } = filterEntries(weights, (weight, i, j) => i > j && weight > 0);
  const roots = values.map((weight) => Math.sqrt(2 * weight));
  return leastSquaresRows(
    mapOf(weights.rows, roots.length, (k, add) => add(rowIndex[k], colIndex[k], roots[k])),
    roots.map((root, k) => root * get(target, rowIndex[k], colIndex[k])),
  );
}

export function hasUnequalWeights(problem: Problem): boolean {
  return problem.H !== undefined && reduce(problem).weights !== undefined;
}

export function refuseWeights(problem: Problem): string | undefined {
  return hasUnequalWeights(problem) ? 'it takes no weights or missing entries' : undefined;
}
