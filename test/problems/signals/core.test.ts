import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { innerProduct } from '../../../src/linalg/arithmetic.js';
import { eigenvalues } from '../../../src/linalg/general-eigen.js';
import { hankel } from '../../../src/linalg/hankel.js';
import { fromRows, matrixOf, transpose } from '../../../src/linalg/matrix.js';
import { multiply } from '../../../src/linalg/products.js';
import { orthonormalize } from '../../../src/linalg/qr.js';
import { Random } from '../../../src/linalg/random.js';
import { fromSvd, nullSpace, singularValues, svd } from '../../../src/linalg/svd.js';
import { dot } from '../../../src/linalg/vector.js';
import { finish } from '../../../src/optim/steps.js';
import { clip } from '../../../src/problems/signals/clip.js';
import { type Part, normalEquations, squaredError } from '../../../src/problems/signals/output-error.js';
import { reflectPoles } from '../../../src/problems/signals/state-space.js';
import { Structure } from '../../../src/problems/signals/structure.js';
import { expectClose, randoms } from '../../support/numbers.js';

const count = fc.integer({ min: 1, max: 3 });

describe('the structured operator', () => {
  it('lays out Hankel and Toeplitz matrices', () => {
    const [shape, y] = [{ height: 1, width: 1, blockRows: 2, blockCols: 3 }, Float64Array.of(1, 2, 3, 4)];
    expectClose(
      hankel(shape, y),
      [
        [1, 2, 3],
        [2, 3, 4],
      ],
      0,
    );
    expectClose(
      hankel({ ...shape, toeplitz: true }, y),
      [
        [3, 2, 1],
        [4, 3, 2],
      ],
      0,
    );
  });

  it('has its adjoint, and the singular values that a basis of the null space gives', () => {
    fc.assert(
      fc.property(randoms, count, count, count, fc.boolean(), (random, height, width, blockRows, toeplitz) => {
        const shape = { height, width, blockRows, blockCols: 12, toeplitz };
        const H = new Structure(shape, orthonormalize(random.normalMatrix(12 * width, 2)));
        const [y, L] = [random.normalVector(H.counts.length), H.restrict(random.normalMatrix(H.rows, H.cols))];
        expect(innerProduct(H.apply(y), L)).toBeCloseTo(dot(y, H.adjoint(L)), 10);
        expectClose(
          singularValues(H.apply(y)),
          singularValues(multiply(hankel(shape, y), nullSpace(transpose(H.Q)))),
          1e-12,
        );
      }),
    );
  });
});

it('clips singular values of wide and tall matrices, at any level', () => {
  fc.assert(
    fc.property(randoms, count, count, fc.constantFrom(1e-5, 0.5, 3, 100), (random, a, b, level) => {
      const W = random.normalMatrix(3 * a, 3 * b);
      const { U, s, V } = svd(W);
      expectClose(clip(W, level), fromSvd({ U, s: s.map((value) => Math.min(value, level)), V }), 1e-9 * level);
    }),
  );
});

it('reflects only the poles outside the unit circle', () => {
  const A = fromRows([
    [1.2, 1.6, 3],
    [-1.6, 1.2, 1],
    [0, 0, -0.5],
  ]);
  expectClose(
    eigenvalues(reflectPoles(A)),
    [
      [0.3, 0.4],
      [0.3, -0.4],
      [-0.5, 0],
    ],
    1e-6,
  );
});

it('differentiates the simulation error as finite differences do', () => {
  const random = new Random(3);
  const draw = (rows, cols) => matrixOf(rows, cols, () => 0.4 * random.normal());
  const model = { x0: draw(2, 1), B: draw(2, 3), A: draw(2, 2), offset: draw(2, 1), D: draw(2, 3), C: draw(2, 2) };
  const experiments = [{ inputs: draw(3, 200), outputs: draw(2, 200) }];
  experiments[0].outputs.data[7] = NaN;
  const parts = Object.keys(model) as Part[];
  const slopes = parts.flatMap((part) =>
    Array.from(model[part].data, (value, k) => {
      const [above, below] = [1e-6, -1e-6].map((h) =>
        squaredError({ ...model, [part]: { ...model[part], data: model[part].data.with(k, value + h) } }, experiments),
      );
      return (above - below) / 4e-6;
    }),
  );
  expectClose(finish(normalEquations(model, experiments, parts)).gradient, slopes, 1e-5);
});
