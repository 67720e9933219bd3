/** Kim and Mesbahi (2004, section IV): realises a graph with exactly the given lengths, or finds nothing. */
import { type Matrix, blockMatrix, zeros } from '../../../linalg/matrix.js';
import {
  MOST_ROWS,
  MOST_UNKNOWNS,
  type NormMaximizationOptions,
  normMaximization as maximise,
  normMaximizationOptions,
} from '../../../optim/psd/norm-maximization.js';
import { mapPoints } from '../../../optim/steps.js';
import { edgeRows, withSurface } from '../gram.js';
import { type Layout, type LocalizationMethod, place } from '../place.js';
import type { Problem } from '../problem.js';

function refuses({ graph, dimension, noise, noiseIsGiven }: Problem): string | undefined {
  if (noiseIsGiven && noise > 0) return 'it needs exact distances';
  const tooLarge = graph.size * dimension > MOST_UNKNOWNS || graph.lengths.length > MOST_ROWS;
  return tooLarge ? `it takes at most ${MOST_UNKNOWNS} coordinates and ${MOST_ROWS} distances` : undefined;
}

export const normMaximization: LocalizationMethod<NormMaximizationOptions> = {
  name: 'norm-maximization',
  summary: 'Maximises a norm over an intersection of ellipsoids. For small graphs with exact distances.',
  reference: 'Kim and Mesbahi (2004)',
  options: normMaximizationOptions,
  refuses,
  run(problem, context) {
    const layout: Layout = function* (network, { cols: rank }) {
      // In flat space the first point is held at the origin: a free translation would let the trace grow.
      const pinned = !network.onSphere;
      const constraints = withSurface(network, edgeRows(network, 0, network.lengths.length, pinned));
      const positions = (Q: Matrix): Matrix => (pinned ? blockMatrix([[zeros(1, rank)], [Q]]) : Q);
      const search = maximise({ constraints, cap: Infinity }, rank, context);
      return positions(yield* mapPoints(search, positions));
    };
    return place({ ...problem, noise: 0 }, context, layout, Math.floor(MOST_UNKNOWNS / problem.graph.size));
  },
};
