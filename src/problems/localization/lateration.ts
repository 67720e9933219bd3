/** Placing one point at a time from its distances to points that are placed already. */
import { type Matrix, clone, get, matrixOf, row, selectRows, set, zeros } from '../../linalg/matrix.js';
import { gram, matTVec, matVec } from '../../linalg/products.js';
import type { Random } from '../../linalg/random.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, combine, countAbove, distance, dot, gather, mean, range, vectorOf } from '../../linalg/vector.js';
import { rowDots, unitRows } from '../../optim/psd/unit-rows.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import { type Neighbours, neighboursOf } from './graph.js';
import { type Network, centroid, translated } from './network.js';

/** Points and the straight distance to each. */
interface Beacons {
  at: Matrix;
  lengths: Float64Array;
}

/** Beacons whose spread across some direction is below this share of their widest count as flat. */
const FLAT = 1e-4;
const MOST_BEACONS = 60;

/** On the sphere the distances become chords, and the centre is one more beacon. */
function beaconsOf({ onSphere }: Network, P: Matrix, { points, lengths }: Neighbours, usable?: Uint8Array): Beacons {
  const kept = range(points.length)
    .filter((k) => usable?.[points[k]] ?? true)
    .slice(0, MOST_BEACONS);
  const at = selectRows(
    P,
    kept.map((k) => points[k]),
  );
  if (!onSphere) return { at, lengths: gather(lengths, kept) };
  return {
    at: matrixOf(at.rows + 1, at.cols, (k, c) => (k < at.rows ? get(at, k, c) : 0)),
    lengths: vectorOf(at.rows + 1, (k) => (k < at.rows ? 2 * Math.sin(Math.min(lengths[kept[k]], Math.PI) / 2) : 1)),
  };
}

function misfit({ at, lengths }: Beacons, x: Float64Array): number {
  const offsets = translated(at, x, -1);
  return distance(rowDots(offsets, offsets).map(Math.sqrt), lengths);
}

/**
 * The differences of the equations |x - p|^2 = d^2 are linear, and fix x within the span of the beacons. Its height
 * across their narrowest direction comes from those equations, or from the mean of the others, on either side. Returns
 * the candidates, the best first, and whether the beacons can tell the sides apart.
 */
function locate(beacons: Beacons): { candidates: Float64Array[]; certain: boolean } {
  const centre = centroid(beacons.at);
  const B = translated(beacons.at, centre, -1);
  const excess = rowDots(B, B).map((square, k) => square - beacons.lengths[k] ** 2);
  const { values, vectors } = symmetricEigen(gram(B));
  const span = countAbove(values, FLAT * FLAT * values[0]);
  const along = matTVec(vectors, matTVec(B, excess)).map((value, c) => (c < span ? value / (2 * values[c]) : 0));
  const across = Math.min(span, B.cols - 1);
  const flat = along.subarray(0, across);
  const height = Math.sqrt(Math.max(0, -mean(excess) - dot(flat, flat)));
  const heights = span === B.cols ? [along[across], height, -height] : [height, -height];
  const candidates = heights.map((h) => axpy(1, centre, matVec(vectors, along.with(across, h))));
  candidates.sort((x, y) => misfit(beacons, x) - misfit(beacons, y));
  return { candidates, certain: span === B.cols };
}

/** A few majorisation steps (Guttman, 1968), which keep errors from growing along a chain of points. */
function polished({ at, lengths }: Beacons, x: Float64Array): Float64Array {
  const centre = centroid(at);
  for (let count = 0; count < 6; count++) {
    const offsets = translated(at, x, -1);
    const ratios = rowDots(offsets, offsets).map((square, k) => (square > 0 ? lengths[k] / Math.sqrt(square) : 0));
    x = combine(1, centre, -1 / at.rows, matTVec(offsets, ratios));
  }
  return x;
}

function setRow(P: Matrix, i: number, x: Float64Array): void {
  x.forEach((value, c) => set(P, i, c, value));
}

/** Grows a layout from one point, always adding the point with the most placed neighbours (Dong and Wu, 2002). */
export function* buildUp(network: Network, dimension: number, random: Random): Steps<Matrix> {
  const neighbours = neighboursOf(network);
  const P = zeros(network.size, dimension);
  const placed = new Uint8Array(network.size);
  // A point on the frontier ranks by its placed neighbours, but below 1 if they left it in doubt when it was tried.
  const support = new Int32Array(network.size);
  const frontier = new Map<number, number>();
  const place = (point: number, x: Float64Array): void => {
    setRow(P, point, x);
    placed[point] = 1;
    frontier.delete(point);
    for (const other of neighbours[point].points) if (!placed[other]) frontier.set(other, ++support[other]);
  };
  place(
    random.integer(network.size),
    vectorOf(dimension, (c) => (network.onSphere && c === 0 ? 1 : 0)),
  );
  while (frontier.size > 0) {
    let [point, priority] = [-1, -Infinity];
    frontier.forEach((value, key) => value > priority && ([point, priority] = [key, value]));
    const beacons = beaconsOf(network, P, neighbours[point], placed);
    const { candidates, certain } = locate(beacons);
    if (certain) place(point, polished(beacons, candidates[0]));
    else if (priority >= 1) frontier.set(point, 1 - 1 / priority);
    else place(point, candidates[random.integer(2)]);
    yield HEARTBEAT;
  }
  return network.onSphere ? unitRows(P) : P;
}

/** Moves each point that fits much better elsewhere, as one folded over its neighbours does. Undefined if none does. */
export function* unfolded(network: Network, start: Matrix): Steps<Matrix | undefined> {
  const neighbours = neighboursOf(network);
  const P = clone(start);
  let moved = false;
  for (let point = network.anchors.rows; point < network.size; point++) {
    const beacons = beaconsOf(network, P, neighbours[point]);
    const x = polished(beacons, locate(beacons).candidates[0]);
    if (misfit(beacons, x) < 0.8 * misfit(beacons, row(P, point)) - 1e-9) {
      setRow(P, point, x);
      moved = true;
    }
    yield HEARTBEAT;
  }
  return moved ? P : undefined;
}
