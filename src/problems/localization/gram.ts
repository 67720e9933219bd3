/** The distances as linear conditions on the Gram matrix X = P P' of the positions. */
import { vectorOf } from '../../linalg/vector.js';
import { type LeastSquaresModel, leastSquaresModel } from '../../optim/psd/least-squares.js';
import { type Rows, equalities, leastSquaresRows, stackRows } from '../../optim/psd/model.js';
import { mapOf } from '../../optim/psd/symmetric-map.js';
import type { Network } from './network.js';

/**
 * Equalities of unit norm for edges `first` to `last - 1`: X_ii + X_jj - 2 X_ij = d^2, or X_ij = cos d on the sphere.
 * With `pinned`, point 0 is the origin and is left out of X.
 */
export function edgeRows(network: Network, first: number, last: number, pinned: boolean = false): Rows {
  const { size, from, to, lengths, onSphere } = network;
  const skipped = pinned ? 1 : 0;
  const map = mapOf(size - skipped, last - first, (k, add) => {
    const [i, j] = [from[first + k] - skipped, to[first + k] - skipped];
    if (onSphere) return add(i, j, Math.SQRT2);
    for (const end of [i, j]) if (end >= 0) add(end, end, 0.5);
    if (i >= 0 && j >= 0) add(i, j, -1);
  });
  const rhs = lengths
    .slice(first, last)
    .map((d) => (onSphere ? Math.SQRT2 * Math.cos(Math.min(d, Math.PI)) : 0.5 * d * d));
  return equalities(map, rhs);
}

/** `rows`, and on the sphere X_ii = 1. */
export function withSurface({ size, onSphere }: Network, rows: Rows): Rows {
  return onSphere
    ? stackRows(
        rows,
        equalities(
          mapOf(size, size, (i, add) => add(i, i, 1)),
          vectorOf(size, () => 1),
        ),
      )
    : rows;
}

/** Least squares on the measured edges, with the edges between anchors as constraints. */
export function gramModel(
  network: Network,
  extra: Partial<Pick<LeastSquaresModel, 'C' | 'cap'>> = {},
): LeastSquaresModel {
  const { map, rhs } = edgeRows(network, 0, network.measured);
  const constraints = withSurface(network, edgeRows(network, network.measured, network.lengths.length));
  return leastSquaresModel({ fit: leastSquaresRows(map, rhs), constraints, cap: Infinity, ...extra });
}
