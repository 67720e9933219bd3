import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromRows, identity, matrixOf } from '../../../src/linalg/matrix.js';
import { gram } from '../../../src/linalg/products.js';
import { distance, minimum, range } from '../../../src/linalg/vector.js';
import { projectOrthogonal, projectRank, projectSparseColumns } from '../../../src/optim/projections/matrices.js';
import { WHOLE_SPACE } from '../../../src/optim/projections/sets.js';
import { expectClose, randoms } from '../../support/numbers.js';

const directions = range(2000).map((k) => [Math.cos((k * Math.PI) / 1000), Math.sin((k * Math.PI) / 1000)]);

function expectNearest(X, P, candidates) {
  const least = minimum(candidates.map((candidate) => distance(X.data, candidate.data)));
  expect(distance(X.data, P.data)).toBeLessThanOrEqual(least + 1e-12);
  expect(distance(X.data, P.data)).toBeGreaterThan(least - 1e-2);
}

it('finds the nearest of all rotations and reflections, and of all matrices of rank 1', () => {
  const orthogonal = directions.flatMap(([c, s]) =>
    [1, -1].map((sign) =>
      fromRows([
        [c, -sign * s],
        [s, sign * c],
      ]),
    ),
  );
  fc.assert(
    fc.property(randoms, (random) => {
      const X = random.normalMatrix(2, 2);
      expectNearest(X, projectOrthogonal(X), orthogonal);
      const onLine = (u) => matrixOf(2, 2, (i, j) => u[i] * (u[0] * X.data[2 * j] + u[1] * X.data[2 * j + 1]));
      expectNearest(X, projectRank(X, 1), directions.map(onLine));
    }),
    { numRuns: 8 },
  );
});

it('gives an orthogonal matrix for a singular one', () => {
  expectClose(gram(projectOrthogonal(matrixOf(3, 3, () => 1))), identity(3), 1e-14);
});

it('keeps the largest entries of each column', () => {
  expectClose(
    projectSparseColumns(
      WHOLE_SPACE,
      fromRows([
        [1, -5],
        [-3, 4],
        [2, 0],
      ]),
      1,
    ),
    [
      [0, -5],
      [-3, 0],
      [0, 0],
    ],
    0,
  );
});
