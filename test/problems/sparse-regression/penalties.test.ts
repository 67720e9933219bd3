import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromRows, identity } from '../../../src/linalg/matrix.js';
import { Random } from '../../../src/linalg/random.js';
import { toSparse } from '../../../src/linalg/sparse.js';
import { mean, minimum, range } from '../../../src/linalg/vector.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, solved } from '../../support/solving.js';
import { subsets } from '../../support/subsets.js';
import { KIND, dot, leastLoss, planted } from './data.js';

describe('on an identity design, the fit is the thresholded response', () => {
  const data = { A: identity(4), b: [3, -0.5, -2.25, 0] };
  it.each([
    ['l1', ['auto', 'coordinate-descent', 'inertial-ist', 'irucl'], 1, [2, 0, -1.25, 0]],
    [
      'l0',
      ['auto', 'coordinate-descent', 'inertial-iht', 'projected-iht', 'penalty-decomposition'],
      0.5,
      [3, 0, -2.25, 0],
    ],
  ])('under %s', async (type, methods, weight, x) => {
    for (const method of methods)
      expectClose((await solved(KIND, { ...data, penalty: { type, weight } }, { method })).solution.x, x, 1e-6);
  });

  it.each(['auto', 'coordinate-descent', 'irucl', 'inertial-iht'])('under lq, by %s', async (method) => {
    // 4 + 1 / (2 sqrt(4)) = 4.25.
    const { solution } = await solved(
      KIND,
      { A: identity(2), b: [4.25, 0.3], penalty: { type: 'lq', weight: 1 } },
      { method },
    );
    expectClose(solution.x, [4, 0], 1e-7);
  });
});

it.each(['squares', 'logistic'])('meets the optimality conditions along a %s path, dense or sparse', async (loss) => {
  await fc.assert(
    fc.asyncProperty(randoms, fc.boolean(), fc.constantFrom(10, 60), async (random, isSparse, cols) => {
      const { data } = planted(random, 30, cols, 4, { noise: 1, shared: 2 });
      const A = data.A.map((a) => a.map((value, j) => (random.uniform() < 0.5 ? 0 : value * (1 + j))));
      const b = loss === 'squares' ? data.b : data.b.map((_, i) => i % 2);
      const weight = [0.01, 0.1, 0.001].map((share) => (loss === 'squares' ? 30 * share : share));
      const problem = { A: isSparse ? toSparse(fromRows(A)) : A, b, loss, intercept: true, standardize: true };
      const { solution } = await solved(KIND, { ...problem, penalty: { type: 'l1', weight } });
      solution.path.forEach(({ x, intercept, dualityGap, objective }, k) => {
        const slope = A.map((a) => dot(a, x) + intercept).map((z, i) =>
          loss === 'squares' ? z - b[i] : (1 / (1 + Math.exp(-z)) - b[i]) / 30,
        );
        expect(dualityGap).toBeLessThanOrEqual(1e-8 * objective);
        for (const j of range(cols)) {
          const column = A.map((a) => a[j]);
          const deviation = Math.sqrt(mean(column.map((value) => value ** 2)) - mean(column) ** 2);
          const pull = -dot(column, slope) / (weight[k] * deviation);
          expect(x[j] === 0 ? Math.abs(pull) - 1 : Math.abs(pull - Math.sign(x[j]))).toBeLessThan(1e-4);
        }
      });
    }),
    { numRuns: 8 },
  );
});

it('gives l1 on the simplex, where it is constant, the fit without it', async () => {
  const problem = { ...planted(new Random(1), 20, 5, 3, { noise: 1 }).data, set: { type: 'simplex' } };
  const [priced, free] = [
    await solved(KIND, { ...problem, penalty: { type: 'l1', weight: 2 } }),
    await solved(KIND, { ...problem, maxNonzeros: 5 }),
  ];
  expectClose(priced.solution.x, free.solution.x, 1e-6);
});

it('proves the best l0 fit on a small problem', async () => {
  const { data } = planted(new Random(2), 20, 7, 5, { noise: 1, shared: 3 });
  const { solution, optimality } = await solved(KIND, { ...data, intercept: true, penalty: { type: 'l0', weight: 4 } });
  const best = minimum(range(8).flatMap((k) => subsets(7, k).map((support) => leastLoss(data, support) + 4 * k)));
  expect([solution.objective, optimality]).toEqual([expect.closeTo(best, 8), 'global']);
});

it('needs fewer iterations with momentum than without', async () => {
  const problem = { ...planted(new Random(3), 50, 200, 15, { noise: 0.1 }).data, penalty: { type: 'l1', weight: 5 } };
  const run = async (methodOptions) =>
    (await solved(KIND, problem, { method: 'inertial-ist', methodOptions })).iterations;
  expect(2 * (await run({}))).toBeLessThan(await run({ momentum: 0 }));
});

it.each(['dense', 'sparse'])('the lasso closes its gap on nearly parallel columns, stored %s', async (storage) => {
  const random = new Random(4);
  const rows = range(30).map(() => range(40).map(() => 1000 + random.normal()));
  const b = rows.map((row) => 1.5 * row[0] - row[2] + 0.3 * random.normal());
  const A = storage === 'dense' ? rows : toSparse(fromRows(rows));
  const { solution } = await solved(
    KIND,
    { A, b, penalty: { type: 'l1', weight: 1 } },
    { options: { maxIterations: 20 } },
  );
  expect(solution.dualityGap).toBeLessThan(1e-7 * solution.objective);
});

it('gives a wide lasso the same objective dense and sparse, alone and at the end of a path', async () => {
  const random = new Random(5);
  const data = { A: random.normalMatrix(150, 600), b: random.normalVector(150), intercept: true };
  const alone = await solved(KIND, { ...data, penalty: { type: 'l1', weight: 1 } });
  const weight = range(10).map((k) => 10 - k);
  const path = await solved(KIND, { ...data, A: toSparse(data.A), penalty: { type: 'l1', weight } });
  expect(alone.solution.support.length).toBeGreaterThan(100);
  expect(alone.solution.objective / path.solution.objective).toBeCloseTo(1, 7);
});

describe.each([{ type: 'simplex' }, { type: 'unit-sum' }, { type: 'ball', p: 1, radius: 3 }])('l1 on %j', (set) => {
  it.each(['squares', 'logistic'])('auto needs few steps on columns of unlike sizes, under %s', async (loss) => {
    const random = new Random(6);
    const A = range(60).map(() => range(15).map((j) => (5 + random.normal()) * 10 ** ((j % 5) - 2)));
    const scores = A.map((row) => row[2] - 10 * row[1] + random.normal());
    const b = loss === 'squares' ? scores : scores.map((score) => Number(score > 0));
    const problem = { A, b, loss, set, penalty: { type: 'l1', weight: 0.01 } };
    const options = { maxIterations: 300 };
    const { solution } = await solved(KIND, problem, { options });
    const plain = await attempt(KIND, problem, { method: 'inertial-ist', options });
    expect(solution.objective).toBeLessThan(plain.solution.objective);
  });
});
