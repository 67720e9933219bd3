import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add } from '../../src/linalg/arithmetic.js';
import { lowRankPlus, toMatrix } from '../../src/linalg/block-operator.js';
import { blockMatrix, diagonalMatrix, get, row, selectRows, transpose } from '../../src/linalg/matrix.js';
import { multiply, multiplyNT, multiplyTN } from '../../src/linalg/products.js';
import { SparsePattern, sparseOperator } from '../../src/linalg/sparse-pattern.js';
import { filterEntries, toDense, transposeSparse } from '../../src/linalg/sparse.js';
import { leastSquaresVector } from '../../src/linalg/svd.js';
import { concatenate, distance, gather, range, vectorOf } from '../../src/linalg/vector.js';
import { regressColumns } from '../../src/optim/column-regression.js';
import { finish } from '../../src/optim/steps.js';
import { expectClose, randoms } from '../support/numbers.js';

function sparseOf(random, rows = 1 + random.integer(30), cols = 1 + random.integer(30)) {
  const density = random.uniform();
  const mask = vectorOf(rows * cols, () => Number(random.uniform() < density));
  return filterEntries(random.normalMatrix(rows, cols), (_, i, j) => mask[i + j * rows] > 0);
}

describe('the sparse kernels', () => {
  it.each([...range(18), 33, 50])('agree with dense products at width %i', (width) => {
    const property = fc.property(randoms, (random) => {
      const S = sparseOf(random);
      const [L, R] = [random.normalMatrix(S.rows, width), random.normalMatrix(S.cols, width)];
      const pattern = new SparsePattern(S);
      const operator = pattern.operator(S.values);
      const product = multiplyNT(L, R);
      expectClose(operator.times(R), multiply(toDense(S), R), 1e-12);
      expectClose(
        pattern.sample({ L, R }),
        S.values.map((_, k) => get(product, S.rowIndex[k], S.colIndex[k])),
        1e-12,
      );
      expect(operator.misfit({ L, R })).toBeCloseTo(distance(S.values, pattern.sample({ L, R })), 10);
      expectClose(operator.transposeTimes(L), multiplyTN(toDense(S), L), 1e-12);
      const { dense, ...sum } = lowRankPlus({ L, R }, operator, -2);
      expectClose(toMatrix(sum), add(product, toDense(S), -2), 1e-12);
      expectClose(dense(), add(product, toDense(S), -2), 1e-12);
      expectClose(toDense(transposeSparse(S)), transpose(toDense(S)), 0);
    });
    fc.assert(property, { numRuns: 4 });
  });

  it('regress the rows, less their offsets, through the transpose', () => {
    fc.assert(
      fc.property(randoms, (random) => {
        const S = sparseOf(random);
        const design = random.normalMatrix(S.cols, 1 + random.integer(13));
        const [ridge, offsets] = [vectorOf(design.cols, () => 0.5), random.normalVector(S.cols)];
        const shifted = transposeSparse({ ...S, values: S.values.map((value, k) => value - offsets[S.colIndex[k]]) });
        expectClose(
          finish(regressColumns(new SparsePattern(S).transposed(S.values), design, ridge, offsets)),
          finish(regressColumns(sparseOperator(shifted), design, ridge)),
          1e-10,
        );
      }),
      { numRuns: 10 },
    );
  });

  it('solve the ridge regression of each column', () => {
    fc.assert(
      fc.property(randoms, (random) => {
        const S = sparseOf(random, 1 + random.integer(200), 3);
        const design = random.normalMatrix(S.rows, 1 + random.integer(13));
        const ridge = vectorOf(design.cols, () => random.uniform(0.1, 1));
        const R = finish(regressColumns(sparseOperator(S), design, ridge));
        for (const j of range(S.cols)) {
          const listed = range(S.values.length).filter((k) => S.colIndex[k] === j);
          const rows = listed.map((k) => S.rowIndex[k]);
          const stacked = blockMatrix([[selectRows(design, rows)], [diagonalMatrix(ridge.map(Math.sqrt))]]);
          const target = concatenate([gather(S.values, listed), new Float64Array(design.cols)]);
          expectClose(row(R, j), leastSquaresVector(stacked, target), 1e-10);
        }
      }),
    );
  });
});
