import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shiftDiagonal } from '../../src/linalg/arithmetic.js';
import { gram, matVec } from '../../src/linalg/products.js';
import { conjugateGradient } from '../../src/optim/conjugate-gradient.js';
import { lbfgs } from '../../src/optim/lbfgs.js';
import { finish } from '../../src/optim/steps.js';
import { expectClose, randoms } from '../support/numbers.js';

it('conjugate gradients recovers a planted solution', () =>
  fc.assert(
    fc.property(randoms, fc.integer({ min: 1, max: 20 }), (random, n) => {
      const A = shiftDiagonal(gram(random.normalMatrix(n, n)), 1);
      const x = random.normalVector(n);
      const result = finish(
        conjugateGradient((v, out) => matVec(A, v, out), matVec(A, x), { tolerance: 1e-12, maxIterations: 4 * n }),
      );
      expect(result.converged).toBe(true);
      expectClose(result.x, x, 1e-9);
    }),
  ));

it("L-BFGS finds the minimum of Rosenbrock's function", () => {
  const rosenbrock = ([a, b], gradient) => {
    gradient.set([-400 * a * (b - a * a) - 2 * (1 - a), 200 * (b - a * a)]);
    return 100 * (b - a * a) ** 2 + (1 - a) ** 2;
  };
  const result = finish(lbfgs(rosenbrock, Float64Array.of(-1.2, 1), { gradientTolerance: 1e-9, maxIterations: 100 }));
  expect(result.stop).toBe('gradient');
  expectClose(result.x, [1, 1], 1e-8);
});
