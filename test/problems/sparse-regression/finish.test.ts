import { expect, it } from 'vitest';
import { fromRows } from '../../../src/linalg/matrix.js';
import { supportOf } from '../../../src/linalg/selection.js';
import { finish } from '../../../src/optim/steps.js';
import { finishSubset } from '../../../src/problems/sparse-regression/finish.js';
import { RegressionModel } from '../../../src/problems/sparse-regression/models.js';
import { prepare } from '../../../src/problems/sparse-regression/problem.js';
import { Scaled } from '../../../src/problems/sparse-regression/scaling.js';

it('gives the place of a zero column to a feature that helps', () => {
  const A = fromRows([
    [1, 0, 0],
    [0, 0, 1],
  ]);
  const fields = { loss: 'squares', intercept: false, standardize: false, outliers: 0, maxNonzeros: 2 } as const;
  const model = new RegressionModel(new Scaled(prepare({ A, b: Float64Array.of(2, 1), ...fields })), 1e-10);
  expect(Array.from(supportOf(finish(finishSubset(model, Float64Array.of(1, 1, 0), 2)).x))).toEqual([0, 2]);
});
