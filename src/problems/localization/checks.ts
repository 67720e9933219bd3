import { frobenius, scaleRows, scaled, subtract } from '../../linalg/arithmetic.js';
import { type Matrix, selectRows } from '../../linalg/matrix.js';
import { combine, distance, maxAbs, norm, scale } from '../../linalg/vector.js';
import { rowDots, unitRows } from '../../optim/psd/unit-rows.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { type Graph, neighboursOf } from './graph.js';
import { originOf, translated, unitOf, widened } from './network.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';
import { lengthsAt, stress } from './stress.js';

function inUnits(problem: Problem, positions: Matrix): { graph: Graph; P: Matrix } {
  const unit = unitOf(problem);
  const P = scaled(1 / unit, translated(positions, originOf(problem), -1));
  return {
    graph: { ...problem.graph, lengths: scale(1 / unit, problem.graph.lengths) },
    P: problem.radius ? unitRows(P) : P,
  };
}

/** The fitted less the measured distances, in the caller's units. */
export function errorsAt(problem: Problem, positions: Matrix): Float64Array {
  const { graph, P } = inUnits(problem, positions);
  return combine(unitOf(problem), lengthsAt(graph, P, !!problem.radius), -1, problem.graph.lengths);
}

export function rootMeanSquare(x: Float64Array): number {
  return norm(x) / Math.sqrt(x.length || 1);
}

/** How many of the distances are left over once the coordinates that they can fix have been counted. */
function redundancy({ graph, anchors, radius }: Problem, dimension: number): number {
  const each = radius ? dimension - 1 : dimension;
  const anchored = new Set(anchors.indices);
  const coordinates = neighboursOf(graph).reduce(
    (total, { points }, i) => total + (anchored.has(i) ? 0 : Math.min(each, points.length)),
    0,
  );
  const unpinned = Math.max(0, each - anchored.size);
  return Math.max(1, graph.lengths.length - coordinates + (unpinned * (unpinned + 1)) / 2);
}

/** The relative noise in the distances that would explain the errors: the usual estimate from a least-squares fit. */
export function impliedNoise(problem: Problem, positions: Matrix): number {
  const typical = rootMeanSquare(problem.graph.lengths) || 1;
  return norm(errorsAt(problem, positions)) / Math.sqrt(redundancy(problem, positions.cols)) / typical;
}

/** The gradient of the stress over the errors: 0 where no small move lowers them. */
export function stationarity(problem: Problem, positions: Matrix): number {
  const { graph, P } = inUnits(problem, positions);
  const { value, gradient } = stress(graph, P, !!problem.radius, problem.anchors.indices);
  const tangent = problem.radius ? subtract(gradient, scaleRows(P, rowDots(P, gradient))) : gradient;
  return frobenius(tangent) / (Math.sqrt(2 * value) + 1e-6 * norm(graph.lengths) || 1);
}

export function check(problem: Problem, solution: Solution, { tolerance, optimality }: CheckContext): Check[] {
  const { anchors, radius, noise } = problem;
  const { positions, dimension } = solution;
  const rmsError = rootMeanSquare(errorsAt(problem, positions));
  const checks = [
    atMost(
      'impliedNoise',
      impliedNoise(problem, positions),
      optimality === 'global' ? tolerance : Math.max(noise, tolerance),
    ),
    atMost('dimension', positions.cols, problem.minimal ? dimension : problem.dimension),
    atMost('rmsErrorMismatch', Math.abs(solution.rmsError - rmsError), 1e-12 * rmsError),
  ];
  if (anchors.indices.length > 0) {
    const moved = distance(
      selectRows(positions, anchors.indices).data,
      widened(anchors.positions, positions.cols).data,
    );
    checks.push(atMost('anchorError', moved, 0));
  }
  if (radius) {
    const onUnit = scaled(1 / radius, positions);
    const heights = rowDots(onUnit, onUnit).map((square) => Math.sqrt(square) - 1);
    for (const anchor of anchors.indices) heights[anchor] = 0;
    checks.push(atMost('sphereError', maxAbs(heights), 1e-12));
  }
  if (optimality === 'local') {
    checks.push(atMost('stationarity', stationarity(problem, positions), Math.sqrt(tolerance), { ofOptimality: true }));
  }
  return checks;
}
