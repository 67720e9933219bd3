/** Localisation problems with known answers. */
import { type Matrix, matrixOf, row, selectRows } from '../../src/linalg/matrix.js';
import type { Random } from '../../src/linalg/random.js';
import { rankedIndices } from '../../src/linalg/selection.js';
import { distance, dot, maximum, range, scale, vectorOf } from '../../src/linalg/vector.js';
import { unitRows } from '../../src/optim/psd/unit-rows.js';

export interface Planted {
  problem: object;
  /** The distance of each point from its true place. */
  errors(positions: Matrix): Float64Array;
}

function anchorsOf(truth: Matrix, indices: number[]): object {
  return { indices, positions: selectRows(truth, indices) };
}

function rowsOf(P: Matrix): Float64Array[] {
  return range(P.rows).map((i) => row(P, i));
}

/** Exact distances from each point to its nearest neighbours, and random anchors. Errors are shares of the diameter. */
export function nearestNeighbours(truth: Matrix, neighbours: number, anchors: number, random: Random): Planted {
  const n = truth.rows;
  const points = rowsOf(truth);
  const pairs = new Set<number>();
  let diameter = 0;
  points.forEach((point, i) => {
    const lengths = vectorOf(n, (j) => distance(point, points[j]));
    diameter = Math.max(diameter, maximum(lengths));
    for (const j of rankedIndices(scale(-1, lengths), neighbours + 1)) pairs.add(Math.max(i, j) * n + Math.min(i, j));
  });
  const [rows, cols] = [[...pairs].map((key) => Math.floor(key / n)), [...pairs].map((key) => key % n)];
  const distances = { shape: [n, n], rows, cols, values: rows.map((i, k) => distance(points[i], points[cols[k]])) };
  return {
    problem: { distances, dimension: truth.cols, anchors: anchorsOf(truth, [...random.sample(n, anchors)]) },
    errors: (positions) => vectorOf(n, (i) => distance(row(positions, i), points[i]) / diameter),
  };
}

/** Liu et al. (2018, section 6.1): 100 points, 4 of them anchors, and noisy angles up to `reach`. Errors omit the anchors. */
export function sphereNetwork(reach: number, noise: number, random: Random): Planted {
  const truth = unitRows(random.normalMatrix(100, 3));
  const points = rowsOf(truth);
  const angle = (p: Float64Array, q: Float64Array): number => Math.acos(Math.min(1, dot(p, q)));
  const distances = matrixOf(100, 100, (i, j) => {
    const exact = angle(points[i], points[j]);
    return i > j && exact <= reach ? exact * Math.abs(1 + noise * random.normal()) : NaN;
  });
  return {
    problem: { distances, dimension: 3, surface: 'sphere', anchors: anchorsOf(truth, [96, 97, 98, 99]) },
    errors: (positions) => vectorOf(96, (i) => angle(row(positions, i), points[i])),
  };
}

/** All the distances between Gaussian points. */
export function completeGraph(vertices: number, dimension: number, random: Random): Matrix {
  const points = rowsOf(random.normalMatrix(vertices, dimension));
  return matrixOf(vertices, vertices, (i, j) => distance(points[i], points[j]));
}
