/** The graph of measured distances, and walks over it. */
import { bucketStarts } from '../../linalg/sparse.js';

/** Edge e joins `from[e]` and `to[e]`. Each pair occurs once. */
export interface Graph {
  size: number;
  from: Int32Array;
  to: Int32Array;
  lengths: Float64Array;
}

export interface Neighbours {
  points: Int32Array;
  lengths: Float64Array;
}

export function neighboursOf({ size, from, to, lengths }: Graph): Neighbours[] {
  const ends = new Int32Array(2 * from.length);
  ends.set(from);
  ends.set(to, from.length);
  const starts = bucketStarts(ends, size);
  const next = starts.slice();
  const [points, distances] = [new Int32Array(ends.length), new Float64Array(ends.length)];
  ends.forEach((point, k) => {
    const e = k % from.length;
    points[next[point]] = from[e] + to[e] - point;
    distances[next[point]++] = lengths[e];
  });
  return Array.from({ length: size }, (_, i) => ({
    points: points.subarray(starts[i], starts[i + 1]),
    lengths: distances.subarray(starts[i], starts[i + 1]),
  }));
}

/** The points of each connected part. All of `joined` count as connected, and their part comes first. */
export function connectedParts(graph: Graph, joined: Int32Array): number[][] {
  const neighbours = neighboursOf(graph);
  const seen = new Uint8Array(graph.size);
  const grow = (part: number[]): number[] => {
    for (const point of part) seen[point] = 1;
    for (const point of part) {
      for (const other of neighbours[point].points) {
        if (!seen[other]) part.push(other);
        seen[other] = 1;
      }
    }
    return part;
  };
  const parts = joined.length > 0 ? [grow([...joined])] : [];
  for (let point = 0; point < graph.size; point++) if (!seen[point]) parts.push(grow([point]));
  return parts;
}

/** The length of the shortest path to each point, by relaxing edges from a queue (Moore, 1959). */
export function pathLengths(neighbours: Neighbours[], source: number): Float64Array {
  const reach = new Float64Array(neighbours.length).fill(Infinity);
  const queued = new Uint8Array(neighbours.length);
  const queue = [source];
  reach[source] = 0;
  for (const point of queue) {
    const { points, lengths } = neighbours[point];
    queued[point] = 0;
    for (let k = 0; k < points.length; k++) {
      if (!(reach[point] + lengths[k] < reach[points[k]] * (1 - 1e-12))) continue;
      reach[points[k]] = reach[point] + lengths[k];
      if (!queued[points[k]]) queue.push(points[k]);
      queued[points[k]] = 1;
    }
  }
  return reach;
}
