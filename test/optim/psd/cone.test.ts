import fc from 'fast-check';
import { it } from 'vitest';
import { shiftDiagonal, symmetrize } from '../../../src/linalg/arithmetic.js';
import { clone, mirrorLower } from '../../../src/linalg/matrix.js';
import { multiply } from '../../../src/linalg/products.js';
import { symmetricEigen } from '../../../src/linalg/symmetric-eigen.js';
import { combine, scale } from '../../../src/linalg/vector.js';
import { projectOnCone } from '../../../src/optim/psd/cone.js';
import { adjoint, mapOf } from '../../../src/optim/psd/symmetric-map.js';
import { finish } from '../../../src/optim/steps.js';
import { expectClose, randoms } from '../../support/numbers.js';

it('has the Jacobian that finite differences give, on either side of the spectrum and under a cap', () => {
  fc.assert(
    fc.property(randoms, fc.constantFrom(Infinity, 1.5), fc.constantFrom(3, 40), (random, cap, count) => {
      const W = shiftDiagonal(symmetrize(random.normalMatrix(7, 7)), random.uniform(-3, 3));
      const A = mapOf(7, count, (k, add) => add(k % 7, (k * k) % 5, 1 + (k % 3)));
      const h = random.normalVector(count);
      const at = (t) => projectOnCone(symmetricEigen(adjoint(A, scale(t, h), clone(W))), cap);
      const product = new Float64Array(count);
      at(0).jacobian(A).apply(h, product);
      expectClose(product, combine(5e6, at(1e-7).image(A), -5e6, at(-1e-7).image(A)), 1e-5);
      const whole = mirrorLower(finish(at(0).jacobian(A).dense.build()));
      expectClose(multiply(whole, { rows: count, cols: 1, data: h }).data, product, 1e-10);
    }),
  );
});
