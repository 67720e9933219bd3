/**
 * What the semidefinite methods work on: minimise a convex quadratic f(X) over 0 <= X <= cap I, under linear
 * constraints. Callers scale it so that X, the rows and the curvature of f are all of order one.
 */
import { type Matrix, columnRange } from '../../linalg/matrix.js';
import { concatenate } from '../../linalg/vector.js';
import { type SymmetricMap, mapOf, scaleEntries, squaredRowNorms, stackMaps } from './symmetric-map.js';

/** Linear conditions A(X) = rhs. */
export interface Rows {
  map: SymmetricMap;
  rhs: Float64Array;
  /** 1 where the row is A(X) >= rhs, else 0. */
  inequality: Float64Array;
  /** 0 for a constraint. Otherwise the row may be missed by e, at the cost e^2 / (2 softness). */
  softness: Float64Array;
}

export interface Quadratic {
  at(X: Matrix): { value: number; gradient: Matrix };
  /** f(R R') and its gradient in R. */
  onFactor(R: Matrix): { value: number; gradient: Matrix };
}

export interface FeasibleSet {
  constraints: Rows;
  cap: number;
}

export interface Model extends FeasibleSet {
  objective: Quadratic;
}

/** X = factor factor', with a multiplier for each row. */
export interface Iterate {
  factor: Matrix;
  multipliers: Float64Array;
}

/** How the caller of a convex solver tells it when to stop. */
export interface ConvexGoal {
  tolerance: number;
  /** The error in the optimality conditions, which must come down to `tolerance`. */
  error(iterate: Iterate): number;
  /** Whether the iterate proves that there is no solution. It is asked only when the solver is in difficulty. */
  disproves?(iterate: Iterate): boolean;
}

export interface ConvexResult extends Iterate {
  stop: 'converged' | 'stalled' | 'disproved' | 'interrupted';
}

/** The first `rank` columns of a factor, or all if it has no more. */
export function leadingColumns(factor: Matrix, rank: number): Matrix {
  return columnRange(factor, 0, Math.min(rank, factor.cols));
}

export function equalities(map: SymmetricMap, rhs: Float64Array): Rows {
  return { map, rhs, inequality: new Float64Array(map.count), softness: new Float64Array(map.count) };
}

export function noRows(size: number): Rows {
  return equalities(
    mapOf(size, 0, () => undefined),
    new Float64Array(0),
  );
}

/** The Frobenius norm of each row, or 1 for a row of zeros. */
export function rowScales(map: SymmetricMap): Float64Array {
  return squaredRowNorms(map).map((square) => Math.sqrt(square) || 1);
}

/** The term |A(X) - b|^2 / 2, as soft rows of unit norm. */
export function leastSquaresRows(map: SymmetricMap, b: Float64Array): Rows {
  const scales = rowScales(map);
  return {
    map: scaleEntries(map, (k) => 1 / scales[k]),
    rhs: b.map((value, k) => value / scales[k]),
    inequality: new Float64Array(map.count),
    softness: scales.map((scale) => 1 / (scale * scale)),
  };
}

export function stackRows(first: Rows, second: Rows): Rows {
  return {
    map: stackMaps(first.map, second.map),
    rhs: concatenate([first.rhs, second.rhs]),
    inequality: concatenate([first.inequality, second.inequality]),
    softness: concatenate([first.softness, second.softness]),
  };
}

/** image - rhs - shift, but 0 where that satisfies an inequality. */
export function violations({ rhs, inequality }: Rows, image: Float64Array, shift?: Float64Array): Float64Array {
  return image.map((value, k) => {
    const excess = value - rhs[k] - (shift?.[k] ?? 0);
    return inequality[k] && excess > 0 ? 0 : excess;
  });
}

/** The multipliers, with 0 in place of a negative one on an inequality. */
export function withValidSigns({ inequality }: Rows, y: Float64Array): Float64Array {
  return y.map((value, k) => (inequality[k] ? Math.max(0, value) : value));
}
