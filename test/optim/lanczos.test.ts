import fc from 'fast-check';
import { expect, it } from 'vitest';
import { symmetrize } from '../../src/linalg/arithmetic.js';
import { multiply } from '../../src/linalg/products.js';
import { symmetricEigenvalues } from '../../src/linalg/symmetric-eigen.js';
import { lanczos } from '../../src/optim/lanczos.js';
import { finish } from '../../src/optim/steps.js';
import { expectClose, randoms } from '../support/numbers.js';

it('finds the algebraically largest eigenvalues, as the dense decomposition does', () => {
  fc.assert(
    fc.property(randoms, fc.integer({ min: 4, max: 60 }), fc.integer({ min: 1, max: 4 }), (random, n, count) => {
      const A = symmetrize(random.normalMatrix(n, n));
      const settings = { tolerance: 1e-9, maxIterations: 500 };
      const found = finish(lanczos((V) => multiply(A, V), random.normalMatrix(n, count), settings));
      expect(found.converged).toBe(true);
      expectClose(found.values, symmetricEigenvalues(A).subarray(0, count), 1e-9);
    }),
  );
});
