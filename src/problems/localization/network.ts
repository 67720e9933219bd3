/** A connected part of the problem, in units of a typical distance or of the sphere's radius: what the methods place. */
import { scaled } from '../../linalg/arithmetic.js';
import { type Matrix, column, get, matrixOf, selectRows } from '../../linalg/matrix.js';
import { multiply, multiplyNT, multiplyTN } from '../../linalg/products.js';
import { svd } from '../../linalg/svd.js';
import { concatenate, gather, mean, norm, range, scale, vectorOf } from '../../linalg/vector.js';
import { unitRows } from '../../optim/psd/unit-rows.js';
import { type Graph, connectedParts } from './graph.js';
import type { Problem } from './problem.js';
import { lengthsAt } from './stress.js';

/** Its first edges are the measured ones; the rest join anchors, and are exact. */
export interface Network extends Graph {
  measured: number;
  onSphere: boolean;
  /** The positions of its first points. */
  anchors: Matrix;
  /** The caller's number for each point. */
  points: number[];
}

/** Every anchor is joined to this many others, which is enough to make them rigid. */
const BRACES = 24;

export function unitOf({ graph, radius }: Problem): number {
  return radius ?? (norm(graph.lengths) / Math.sqrt(graph.lengths.length) || 1);
}

export function centroid(P: Matrix): Float64Array {
  return vectorOf(P.cols, (c) => mean(column(P, c)));
}

export function translated(P: Matrix, by: Float64Array, sign: number = 1): Matrix {
  return matrixOf(P.rows, P.cols, (i, c) => get(P, i, c) + sign * (by[c] ?? 0));
}

export function centred(P: Matrix): Matrix {
  return translated(P, centroid(P), -1);
}

/** With columns of zeros added, up to `dimension`. */
export function widened(P: Matrix, dimension: number): Matrix {
  return matrixOf(P.rows, dimension, (i, c) => (c < P.cols ? get(P, i, c) : 0));
}

/** The caller's coordinates of the networks' origin. */
export function originOf({ anchors, radius }: Problem): Float64Array {
  return radius ? new Float64Array(0) : centroid(anchors.positions);
}

function braces(anchors: Matrix, onSphere: boolean): Graph {
  const stride = Math.ceil(anchors.rows / BRACES);
  const hubs = range(anchors.rows).filter((i) => i % stride === 0);
  const pairs = hubs.flatMap((hub) =>
    range(anchors.rows)
      .filter((i) => i > hub || i % stride !== 0)
      .map((i) => [i, hub]),
  );
  const [from, to] = [0, 1].map((end) => Int32Array.from(pairs, (pair) => pair[end]));
  const graph = { size: anchors.rows, from, to, lengths: new Float64Array(0) };
  return { ...graph, lengths: lengthsAt(graph, anchors, onSphere) };
}

export function networksOf(problem: Problem): Network[] {
  const { graph, anchors, radius } = problem;
  const [unit, onSphere] = [unitOf(problem), radius !== undefined];
  const parts = connectedParts(graph, anchors.indices);
  const [partOf, place] = [new Int32Array(graph.size), new Int32Array(graph.size)];
  parts.forEach((points, k) => points.forEach((point, local) => ([partOf[point], place[point]] = [k, local])));
  const isAnchor = (point: number): boolean => partOf[point] === 0 && place[point] < anchors.indices.length;
  const edges = parts.map((): number[] => []);
  graph.from.forEach((point, e) => (isAnchor(point) && isAnchor(graph.to[e])) || edges[partOf[point]].push(e));

  const moved = scaled(1 / unit, translated(anchors.positions, originOf(problem), -1));
  return parts.map((points, k) => {
    const known = k > 0 ? selectRows(moved, []) : onSphere ? unitRows(moved) : moved;
    const exact = braces(known, onSphere);
    const ends = (side: 'from' | 'to'): Int32Array =>
      new Int32Array(concatenate([edges[k].map((e) => place[graph[side][e]]), exact[side]]));
    const lengths = concatenate([scale(1 / unit, gather(graph.lengths, edges[k])), exact.lengths]);
    return {
      size: points.length,
      from: ends('from'),
      to: ends('to'),
      lengths,
      measured: edges[k].length,
      onSphere,
      anchors: known,
      points,
    };
  });
}

/** Moves the points rigidly on to the anchors (Schönemann, 1966) and sets those exactly; with none, centres them. */
export function aligned({ anchors, onSphere }: Network, points: Matrix): Matrix {
  const P = onSphere ? unitRows(points) : centred(points);
  if (anchors.rows === 0) return P;
  const own = selectRows(P, range(anchors.rows));
  const shifted = onSphere ? P : translated(P, centroid(own), -1);
  const known = widened(anchors, P.cols);
  const { U, V } = svd(multiplyTN(own, known));
  const turned = multiply(shifted, multiplyNT(U, V));
  return matrixOf(P.rows, P.cols, (i, c) => get(i < known.rows ? known : turned, i, c));
}
