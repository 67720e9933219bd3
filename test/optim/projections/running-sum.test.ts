import fc from 'fast-check';
import { it } from 'vitest';
import { diagonalMatrix } from '../../../src/linalg/matrix.js';
import { hadamard, range, scale, vectorOf } from '../../../src/linalg/vector.js';
import { solveConvexQp } from '../../../src/optim/convex-qp.js';
import { projectRunningSum } from '../../../src/optim/projections/running-sum.js';
import { expectClose, randoms } from '../../support/numbers.js';

it('projects on bounds for a running sum as a quadratic program does', () => {
  fc.assert(
    fc.property(randoms, fc.integer({ min: 1, max: 2 }), (random, stride) => {
      const n = 8 * stride;
      const [x, weights] = [random.normalVector(n), vectorOf(n, () => random.uniform(0.1, 5))];
      const middle = random.normalVector(n);
      const [lower, upper] = [-1, 1].map((side) =>
        middle.map((value) => value + side * [0.1, 1, Infinity][random.integer(3)]),
      );
      const constraints = range(n).flatMap((i) => {
        const normal = vectorOf(n, (k) => Number(k <= i && (i - k) % stride === 0));
        return [
          { normal, bound: upper[i] },
          { normal: scale(-1, normal), bound: -lower[i] },
        ].filter(({ bound }) => bound < Infinity);
      });
      const exact = solveConvexQp(diagonalMatrix(weights), scale(-1, hadamard(weights, x)), constraints);
      expectClose(projectRunningSum(x, weights, { lower, upper, stride }), exact.x, 1e-10);
    }),
  );
});
