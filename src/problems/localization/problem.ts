/** Place n points, in space or on a sphere, so that the distances between some pairs are as measured. */
import { reject, requireLength } from '../../formats/input-error.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { filterEntries, forEachEntry, toDense } from '../../linalg/sparse.js';
import { maxAbs, mean } from '../../linalg/vector.js';
import { rowDots } from '../../optim/psd/unit-rows.js';
import type { Graph } from './graph.js';
import { DEFAULT_NOISE, type Input } from './schema.js';

export interface Anchors {
  indices: Int32Array;
  positions: Matrix;
}

export interface Problem {
  graph: Graph;
  anchors: Anchors;
  /** The least to try, if `minimal`. */
  dimension: number;
  minimal: boolean;
  /** Of the sphere; absent in flat space. */
  radius?: number;
  noise: number;
  noiseIsGiven: boolean;
}

/** Anchors may miss the sphere by this share of its radius, as printed coordinates do. */
const OFF_SPHERE = 1e-3;

function readGraph({ distances }: Input): Graph {
  forEachEntry(distances, (i, j, value) => {
    if (value < 0)
      reject(
        ['distances'],
        `entry (${i}, ${j}) is ${value}, but a distance cannot be negative; leave a pair that was not measured missing`,
      );
    if (i === j && value > 0)
      reject(['distances'], `entry (${i}, ${i}) is ${value}, but a point is at distance 0 from itself`);
  });
  const { rowIndex, colIndex, values } = filterEntries(distances, (value, i, j) => i > j && !Number.isNaN(value));
  if (values.length === 0 && distances.rows > 1) reject(['distances'], 'holds no distance between two points');
  return { size: distances.rows, from: rowIndex, to: colIndex, lengths: values };
}

function readAnchors({ anchors, distances }: Input): Anchors {
  if (!anchors) return { indices: new Int32Array(0), positions: zeros(0) };
  const { indices, positions } = anchors;
  requireLength(['anchors', 'indices'], indices, positions.rows, 'to match the rows of positions');
  const seen = new Set<number>();
  indices.forEach((index, k) => {
    if (index >= distances.rows)
      reject(['anchors', 'indices', k], `is ${index}, but the points are numbered 0 to ${distances.rows - 1}`);
    if (seen.has(index)) reject(['anchors', 'indices', k], `repeats point ${index}`);
    seen.add(index);
  });
  return { indices, positions: toDense(positions) };
}

function readDimension({ dimension, anchors, surface }: Input): number {
  const width = anchors?.positions.cols;
  if (dimension === 'minimal') return width ?? (surface ? 2 : 1);
  if (dimension === undefined)
    return width ?? (surface ? 3 : reject(['dimension'], 'is required, unless anchors or a sphere give it'));
  // The ordinary sphere may be called two-dimensional, if its anchors leave no doubt.
  if (width === undefined || width === dimension || (surface && dimension === 2 && width === 3))
    return width ?? dimension;
  return reject(['anchors', 'positions'], `has ${width} columns, but must have ${dimension} to match dimension`);
}

function readRadius({ surface, radius }: Input, { positions }: Anchors, graph: Graph): number | undefined {
  if (!surface) return radius === undefined ? undefined : reject(['radius'], 'applies only with surface "sphere"');
  const lengths = rowDots(positions, positions).map(Math.sqrt);
  const typical = lengths.length > 0 ? mean(lengths) : 1;
  const chosen = radius ?? (Math.abs(typical - 1) <= OFF_SPHERE ? 1 : typical);
  lengths.forEach((length, k) => {
    if (Math.abs(length - chosen) < OFF_SPHERE * chosen) return;
    reject(['anchors', 'positions'], `row ${k} has length ${length}, so it is not on the sphere of radius ${chosen}`);
  });
  const longest = maxAbs(graph.lengths);
  if (longest > 2 * Math.PI * chosen) {
    reject(
      ['distances'],
      `holds ${longest}, more than a whole great circle at radius ${chosen}; give radians, or set radius`,
    );
  }
  return chosen;
}

export function prepare(input: Input): Problem {
  const [graph, anchors, dimension] = [readGraph(input), readAnchors(input), readDimension(input)];
  if (input.surface && dimension < 2)
    reject(['dimension'], 'must be at least 2 on a sphere: it counts the coordinates');
  const minimal = input.dimension === 'minimal';
  return {
    graph,
    anchors,
    dimension,
    minimal,
    radius: readRadius(input, anchors, graph),
    noise: input.noise ?? (minimal ? 0 : DEFAULT_NOISE),
    noiseIsGiven: input.noise !== undefined,
  };
}
