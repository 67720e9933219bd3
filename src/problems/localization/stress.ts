/** The errors in the distances at given positions, and half the sum of their squares, which is the stress. */
import { type Matrix, column, zeros } from '../../linalg/matrix.js';
import { combine, dot } from '../../linalg/vector.js';
import type { Graph } from './graph.js';

/** |p_from + sign p_to| for each edge. */
function spans({ from, to }: Graph, P: Matrix, sign: number): Float64Array {
  const squares = new Float64Array(from.length);
  for (let c = 0; c < P.cols; c++) {
    const x = column(P, c);
    for (let e = 0; e < from.length; e++) {
      const step = x[from[e]] + sign * x[to[e]];
      squares[e] += step * step;
    }
  }
  for (let e = 0; e < squares.length; e++) squares[e] = Math.sqrt(squares[e]);
  return squares;
}

/** The length of each edge: straight, or as an angle on the unit sphere. */
export function lengthsAt(graph: Graph, P: Matrix, onSphere: boolean): Float64Array {
  const chords = spans(graph, P, -1);
  return onSphere ? spans(graph, P, 1).map((opposite, e) => 2 * Math.atan2(chords[e], opposite)) : chords;
}

/** The rows of the gradient that `fixed` names are zero. On the sphere it is yet to be projected on the tangents. */
export function stress(
  graph: Graph,
  P: Matrix,
  onSphere: boolean,
  fixed: Iterable<number> = [],
): { value: number; gradient: Matrix } {
  const { from, to } = graph;
  const pulls = lengthsAt(graph, P, onSphere);
  const errors = combine(1, pulls, -1, graph.lengths);
  for (let e = 0; e < pulls.length; e++)
    pulls[e] = errors[e] / Math.max(1e-12, onSphere ? Math.sin(pulls[e]) : pulls[e]);
  const gradient = zeros(P.rows, P.cols);
  for (let c = 0; c < P.cols; c++) {
    const [x, out] = [column(P, c), column(gradient, c)];
    for (let e = 0; e < from.length; e++) {
      const force = pulls[e] * (x[from[e]] - x[to[e]]);
      out[from[e]] += force;
      out[to[e]] -= force;
    }
    for (const point of fixed) out[point] = 0;
  }
  return { value: 0.5 * dot(errors, errors), gradient };
}
