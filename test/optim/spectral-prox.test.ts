import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add } from '../../src/linalg/arithmetic.js';
import { denseOperator } from '../../src/linalg/block-operator.js';
import { zeros } from '../../src/linalg/matrix.js';
import { orthonormalize } from '../../src/linalg/qr.js';
import { Random } from '../../src/linalg/random.js';
import { fromSvd, svd } from '../../src/linalg/svd.js';
import { vectorOf } from '../../src/linalg/vector.js';
import { partialSvd } from '../../src/optim/partial-svd.js';
import { SpectralTracker } from '../../src/optim/spectral-prox.js';
import { finish } from '../../src/optim/steps.js';
import { expectClose, randoms } from '../support/numbers.js';

function withSpectrum(random, rows, cols, s) {
  const [U, V] = [rows, cols].map((size) => orthonormalize(random.normalMatrix(size, s.length)));
  return fromSvd({ U, s: Float64Array.from(s), V });
}

describe('the partial SVD', () => {
  it.each([
    ['repeated values', [3, 3, 3, 3, 1, 1]],
    ['a condition number of 1e12', [1, 1e-3, 1e-6, 1e-9, 1e-12, 1e-13]],
    ['a rank below the count', [2, 1, 0, 0, 0]],
    ['no gap', vectorOf(60, (i) => 1 - i / 200)],
  ])('finds a spectrum with %s', (_, s) => {
    const random = new Random(1);
    const A = denseOperator(withSpectrum(random, 90, 70, s));
    expectClose(finish(partialSvd(A, 5, { random, tolerance: 1e-14 })).s, s.slice(0, 5), A.rows * Number.EPSILON);
  });

  it('takes a zero matrix', () => {
    const triplets = finish(partialSvd(denseOperator(zeros(60)), 2, { random: new Random(1) }));
    expectClose(triplets.s, [0, 0], 0);
  });
});

describe('singular value thresholding', () => {
  it('agrees with a dense SVD along a drifting sequence', () => {
    const property = fc.property(randoms, (random) => {
      const tracker = new SpectralTracker(random);
      let A = random.normalMatrix(50 + random.integer(40), 50 + random.integer(40));
      for (let step = 0; step < 3; step++) {
        A = add(A, random.normalMatrix(A.rows, A.cols), 0.1);
        const full = svd(A);
        const level = full.s[0] * random.uniform(0.8, 1.05);
        const shrunk = finish(tracker.shrink(denseOperator(A), level, { tolerance: 1e-10 }));
        expectClose(fromSvd(shrunk), fromSvd({ ...full, s: full.s.map((s) => Math.max(0, s - level)) }), 1e-7);
      }
    });
    fc.assert(property, { numRuns: 12 });
  });

  it('says when the rank cap cuts it short', () => {
    const random = new Random(2);
    const A = denseOperator(withSpectrum(random, 60, 60, [5, 4, 3, 1]));
    const capped = finish(new SpectralTracker(random, 2).shrink(A, 2));
    expectClose(capped.s, [3, 2], 1e-8);
    expect([capped.capped, finish(new SpectralTracker(random, 3).shrink(A, 2)).capped]).toEqual([true, false]);
  });
});
