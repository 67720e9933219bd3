/** Where a local method starts. */
import { columnStatistics } from '../../linalg/column-statistics.js';
import { largestIndices } from '../../linalg/selection.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { largestEigenpairs } from '../../linalg/symmetric-eigen.js';
import { maxAbs, mean, norm, scale, scatter } from '../../linalg/vector.js';
import { projectSparse } from '../../optim/projections/sets.js';
import type { Scaled } from './scaling.js';

/**
 * For magnitudes, the spectral start of Wang, Zhang, Giannakis, Akcakaya and Chen (2018) in its plainest form: the
 * columns that are large where b is, and the leading eigenvector of their Gram matrix weighted by b^2.
 */
export function spectralStart({ problem, design, set, size }: Scaled, count: number): Float64Array {
  const squares = scale(1 / (maxAbs(problem.b) || 1), problem.b).map((value) => value * value);
  const level = mean(squares);
  const weights = squares.map((value) => Math.min(value, 6 * level));
  const affinities = new Float64Array(size);
  forEachEntry(design.matrix, (i, j, value) => (affinities[j] += weights[i] * value * value));
  const energies = columnStatistics(design.matrix).norms.map((length) => length * length || 1);
  const support = largestIndices(
    affinities.map((affinity, j) => affinity / energies[j]),
    count,
  );
  const direction = scatter(largestEigenpairs(design.select(support).gram(weights), 1).vectors.data, support, size);
  return projectSparse(set, scale(1 / (norm(design.apply(direction)) || 1), direction), count);
}

/** `start` itself, unless it is 0 under the magnitude loss, where 0 tells nothing of the signs. */
export function informedStart(
  scaled: Scaled,
  start: Float64Array,
  count: number = Math.ceil(Math.sqrt(scaled.design.rows)),
): Float64Array {
  return scaled.problem.loss === 'magnitude' && maxAbs(start) === 0 ? spectralStart(scaled, count) : start;
}
