/** Minimise |A(X) - b|^2 / 2 + <C, X> + rankPenalty rank(X) over 0 <= X <= cap I, under constraints and a rank bound. */
import { type Path, reject, requireLength, requireShape } from '../../formats/input-error.js';
import type { Matrix } from '../../linalg/matrix.js';
import { type AnyMatrix, filterEntries, forEachEntry, toDense } from '../../linalg/sparse.js';
import { type SymmetricMap, mapOf } from '../../optim/psd/symmetric-map.js';
import type { Input } from './schema.js';

export interface Measurements {
  map: SymmetricMap;
  b: Float64Array;
}

export interface Problem {
  size: number;
  fit: Measurements;
  C?: Matrix;
  /** `senses` is 0 for an equality, 1 for >= and -1 for <=. */
  constraints: Measurements & { senses: Float64Array };
  /** Infinity if there is no bound, or the bound is no less than the order. */
  maxRank: number;
  minimal: boolean;
  rankPenalty: number;
  /** Whether the request speaks of the rank at all. */
  ranked: boolean;
  cap: number;
}

const SENSES = { '=': 0, '==': 0, eq: 0, '>=': 1, ge: 1, '<=': -1, le: -1 };

function innerProducts(size: number, matrices: AnyMatrix[], pathOf: (k: number) => Path): SymmetricMap {
  matrices.forEach((A, k) => requireShape(pathOf(k), A, size, size, 'to match size'));
  return mapOf(size, matrices.length, (k, add) =>
    forEachEntry(matrices[k], (i, j, value) => {
      if (i >= j && value !== 0) add(i, j, i === j ? value : 2 * value);
    }),
  );
}

function fromList(size: number, list: { A: AnyMatrix; b: number }[], field: string): Measurements {
  const map = innerProducts(
    size,
    list.map(({ A }) => A),
    (k) => [field, k, 'A'],
  );
  return { map, b: Float64Array.from(list, ({ b }) => b) };
}

function fromTarget(size: number, target: AnyMatrix): Measurements {
  requireShape(['leastSquares', 'target'], target, size, size, 'to match size');
  const { rowIndex, colIndex, values } = filterEntries(target, (value, i, j) => i >= j && !Number.isNaN(value));
  const weight = (k: number): number => (rowIndex[k] === colIndex[k] ? 1 : Math.SQRT2);
  return {
    map: mapOf(size, values.length, (k, add) => add(rowIndex[k], colIndex[k], weight(k))),
    b: values.map((value, k) => weight(k) * value),
  };
}

function readFit({ size, leastSquares = [] }: Input): Measurements {
  if (Array.isArray(leastSquares)) return fromList(size, leastSquares, 'leastSquares');
  const { A, b, target } = leastSquares;
  if (target && (A || b)) reject(['leastSquares', 'target'], 'stands in place of A and b; give one or the other');
  if (target) return fromTarget(size, target);
  if (!A || !b) reject(['leastSquares', A ? 'b' : 'A'], 'is required, unless target is given');
  requireLength(['leastSquares', 'b'], b, A.length, 'to match the matrices in A');
  return { map: innerProducts(size, A, (k) => ['leastSquares', 'A', k]), b };
}

export function prepare(input: Input): Problem {
  const { size, C, constraints, maxRank = Infinity, rankPenalty = 0 } = input;
  if (C) requireShape(['C'], C, size, size, 'to match size');
  if (maxRank === 'minimal' && rankPenalty > 0) {
    reject(
      ['rankPenalty'],
      'trades the objective against the rank, which maxRank "minimal" does not; give one of them',
    );
  }
  return {
    size,
    fit: readFit(input),
    C: C && toDense(C),
    constraints: {
      ...fromList(size, constraints, 'constraints'),
      senses: Float64Array.from(constraints, ({ sense }) => SENSES[sense]),
    },
    maxRank: maxRank !== 'minimal' && maxRank < size ? maxRank : Infinity,
    minimal: maxRank === 'minimal',
    rankPenalty,
    ranked: input.maxRank !== undefined || rankPenalty > 0,
    cap: input.maxEigenvalue ?? Infinity,
  };
}

export function isConvex({ maxRank, minimal, rankPenalty }: Problem): boolean {
  return maxRank === Infinity && !minimal && rankPenalty === 0;
}

export function hasObjective({ fit, C }: Problem): boolean {
  return fit.map.values.length > 0 || (C?.data.some((value) => value !== 0) ?? false);
}

/** Every matrix in the request. */
export function matricesOf({ leastSquares = [], constraints, C }: Input): AnyMatrix[] {
  const fitted = Array.isArray(leastSquares)
    ? leastSquares.map(({ A }) => A)
    : (leastSquares.A ?? [leastSquares.target]);
  return [...fitted, ...constraints.map(({ A }) => A), C].filter((A) => A !== undefined);
}
