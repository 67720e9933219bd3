/** What leaves positions undetermined, as far as counting can tell. */
import { singularValues } from '../../linalg/svd.js';
import { countAbove, range } from '../../linalg/vector.js';
import { firstFew } from '../first-few.js';
import { connectedParts, neighboursOf } from './graph.js';
import { centred } from './network.js';
import type { Problem } from './problem.js';

export function ambiguities({ graph, anchors, radius }: Problem, dimension: number): string[] {
  const warnings: string[] = [];
  const parts = connectedParts(graph, anchors.indices);
  if (parts.length > 1) {
    warnings.push(
      `The graph of distances is disconnected: it has ${parts.length} parts, and nothing fixes where they lie relative to each other. Points ${firstFew(parts.slice(1).flat())} are cut off from point ${parts[0][0]}.`,
    );
  }
  const needed = Math.min(radius ? dimension : dimension + 1, graph.size - 1);
  const anchored = new Set(anchors.indices);
  const neighbours = neighboursOf(graph);
  const loose = range(graph.size).filter((i) => !anchored.has(i) && neighbours[i].points.length < needed);
  if (loose.length > 0) {
    warnings.push(
      `These points have too few distances to be fixed (fewer than ${needed}), so other positions fit as well: ${firstFew(loose)}.`,
    );
  }
  if (anchored.size > 0) {
    const spread = singularValues(radius ? anchors.positions : centred(anchors.positions));
    if (countAbove(spread, 1e-9 * spread[0]) < dimension) {
      warnings.push(
        'The anchors do not span the space, so the answer is fixed only up to a rotation or reflection about them.',
      );
    }
  }
  const zeros = graph.lengths.length - countAbove(graph.lengths, 0);
  if (zeros > graph.size) {
    warnings.push(
      `${zeros} distances are 0, which puts their points together. A pair that was not measured should be missing, not 0.`,
    );
  }
  return warnings;
}
