import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/linalg/random.js';
import { minimum, range } from '../../../src/linalg/vector.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';
import { subsets } from '../../support/subsets.js';
import { KIND, dot, leastLoss, planted } from './data.js';

const METHODS = [
  'auto',
  'penalty-decomposition',
  'pd-qn',
  'irucl',
  'inertial-iht',
  'projected-iht',
  'split-feasibility',
];

describe('a limit on nonzeros', () => {
  it('gives the best subsets of brute force, with and without the proof', async () => {
    await fc.assert(
      fc.asyncProperty(randoms, fc.boolean(), async (random, prove) => {
        const { data } = planted(random, 20, 8, 5, { noise: 1, shared: 2 });
        const maxNonzeros = [3, 0, 2];
        const { solution, optimality } = await solved(
          KIND,
          { ...data, intercept: true, maxNonzeros },
          { methodOptions: { prove } },
        );
        expect(optimality).toBe(prove ? 'global' : 'local');
        const best = maxNonzeros.map((k) => minimum(subsets(8, k).map((support) => leastLoss(data, support))));
        expectClose(
          solution.path.map((fit) => fit.objective),
          best,
          1e-8,
        );
      }),
      { numRuns: 10 },
    );
  });

  it.each(METHODS)("%s recovers planted coefficients in the caller's units", async (method) => {
    const { data, x } = planted(new Random(1), 100, 20, 3);
    const units = range(20).map((j) => 10 ** (8 * ((j % 3) - 1)));
    const problem = {
      A: data.A.map((a) => a.map((value, j) => (value + 3) * units[j])),
      b: data.b.map((value) => 1e-8 * value),
    };
    const { solution } = await solved(
      KIND,
      { ...problem, intercept: true, standardize: true, maxNonzeros: 3 },
      { method },
    );
    expectClose(
      solution.x.map((value, j) => 1e8 * value * units[j]),
      x,
      1e-8,
    );
    expect(1e8 * solution.intercept).toBeCloseTo(
      -3 *
        dot(
          x,
          x.map(() => 1),
        ),
      7,
    );
  });

  it.each(METHODS)('%s warns of zero, constant and duplicate columns', async (method) => {
    const { data } = planted(new Random(2), 30, 4, 2, { noise: 0.1 });
    const A = data.A.map((a) => [0, 0.1, -2 * a[3], ...a]);
    const { warnings } = await solved(KIND, { A, b: data.b, intercept: true, maxNonzeros: 6 }, { method });
    expect(warnings.join(' ')).toMatch(/zero.*: 0\..*constant.*: 1\..*duplicates.*\(2, 6\)/);
  });

  it.each([
    { type: 'nonnegative' },
    { type: 'simplex' },
    { type: 'unit-sum' },
    { type: 'ball', p: 1 },
    { type: 'box', lower: -0.3, upper: 0.2 },
  ])('bounds its way to the best pair in %j', async (set) => {
    const { A, b } = planted(new Random(3), 20, 6, 4, { noise: 1, shared: 1 }).data;
    const each = [];
    for (const pair of subsets(6, 2)) {
      const problem = { A: A.map((a) => pair.map((j) => a[j])), b, set, maxNonzeros: 2 };
      each.push((await solved(KIND, problem)).solution.objective);
    }
    const { solution, optimality } = await solved(KIND, { A, b, set, maxNonzeros: 2 });
    expect([solution.objective, optimality]).toEqual([expect.closeTo(minimum(each), 8), 'global']);
  });

  it.each(['auto', 'split-feasibility'])('%s names the outlier rows', async (method) => {
    const { data, x } = planted(new Random(4), 50, 80, 4);
    const b = data.b.map((value, i) => value + 5 + ({ 7: 1e4, 30: -12 }[i] ?? 0));
    const { solution } = await solved(KIND, { A: data.A, b, intercept: true, maxNonzeros: 4, outliers: 4 }, { method });
    expect(solution.outliers).toEqual([7, 30]);
    expectClose([solution.x, solution.intercept, solution.outlierErrors], [x, 5, 1e4, -12], 1e-7);
  });

  it('recovers a vector from magnitudes, up to its sign', async () => {
    const { data, x } = planted(new Random(5), 60, 30, 3);
    const problem = {
      A: data.A,
      b: data.b.map((value) => Math.abs(value + 0.5)),
      loss: 'magnitude',
      intercept: true,
      maxNonzeros: 3,
    };
    const { solution } = await solved(KIND, problem);
    expectClose(
      solution.x.map((value) => value * Math.sign(solution.intercept)),
      x,
      1e-8,
    );
  });
});

describe('the logistic loss', () => {
  // With one binary feature the fit is the log odds of each group.
  const rows = [
    [0, 1],
    [0, 0],
    [0, 0],
    [0, 0],
    [1, 1],
    [1, 1],
    [1, 0],
  ];

  it.each([0, -1])('has the closed form, with labels %d and 1', async (negative) => {
    const problem = { A: rows.map(([a]) => [a]), b: rows.map(([, label]) => label || negative), loss: 'logistic' };
    const { solution } = await solved(KIND, { ...problem, intercept: true, maxNonzeros: 1 });
    expectClose([solution.x, solution.intercept, solution.errorRate], [Math.log(6), -Math.log(3), 2 / 7], 1e-8);
  });

  it.each([{ maxNonzeros: 2 }, { penalty: { type: 'l0', weight: 0.01 } }])(
    'warns of separable classes under %j',
    async (goal) => {
      const { A, b } = planted(new Random(6), 30, 5, 2).data;
      const { warnings } = await solved(KIND, { A, b: b.map(Math.sign), loss: 'logistic', intercept: true, ...goal });
      expect(warnings.join()).toMatch(/separable/);
    },
  );
});

describe('an exact fit', () => {
  it.each(['auto', 'irucl', 'penalty-decomposition'])('%s finds the planted one', async (method) => {
    const { data, x } = planted(new Random(7), 30, 80, 6);
    expectClose((await solved(KIND, { ...data, exact: true }, { method })).solution.x, x, 1e-9);
  });

  it('keeps a coefficient far smaller than the others', async () => {
    const { solution } = await solved(KIND, {
      A: [
        [1, 0, 1],
        [0, 1, 1],
        [0, 0, 1],
      ],
      b: [1, 1e-5, 0],
      exact: true,
    });
    expectClose(solution.x, [1, 1e-5, 0], 1e-14);
  });

  it('is proved sparsest on a small problem', async () => {
    const { optimality, solution } = await solved(KIND, { ...planted(new Random(8), 5, 10, 4).data, exact: true });
    expect([optimality, solution.support]).toEqual(['global', [6, 7, 8, 9]]);
  });

  it('is proved not to exist', async () => {
    const { data } = planted(new Random(9), 8, 3, 2, { noise: 1 });
    const { status, solution } = await attempt(KIND, { ...data, exact: true });
    expect(status).toBe('infeasible');
    expectClose(
      range(3).map((j) =>
        dot(
          data.A.map((a) => a[j]),
          solution.certificate.y,
        ),
      ),
      [0, 0, 0],
      1e-10,
    );
    expect(dot(data.b, solution.certificate.y)).toBeLessThan(-0.1);
  });
});

describe('wrong answers and wrong requests', () => {
  const { data } = planted(new Random(10), 20, 6, 2);

  it.each([
    ['nonzeros', { maxNonzeros: 2 }, (s) => (s.x[0] = 1e-30)],
    ['stationarity', { maxNonzeros: 1 }, (s) => (s.x[s.support[0]] *= 1.00001)],
    ['slopeOfUnusedFeatures', { maxNonzeros: 2 }, (s) => s.x.fill(0)],
    ['interceptSlope', { maxNonzeros: 1, intercept: true }, (s) => (s.intercept += 1e-4)],
    ['objectiveMismatch', { maxNonzeros: 1 }, (s) => (s.objective *= 0.999)],
    ['setViolation', { maxNonzeros: 2, set: { type: 'simplex' } }, (s) => (s.x[s.support[0]] += 1e-6)],
    ['residual', { exact: true }, (s) => (s.x[5] += 1e-6)],
    ['dualityGap', { penalty: { type: 'l1', weight: [1, 2] } }, (s) => (s.path[0].x[5] += 1e-3)],
    ['missingPathEntries', { maxNonzeros: [1, 2] }, (s) => s.path.shift()],
  ])('%s catches a spoiled solution', async (name, fields, tamper) => {
    expect(await failedChecksAfter(KIND, { ...data, ...fields }, tamper)).toContain(name);
  });

  it.each([
    ['/problem', {}],
    ['/problem/exact', { maxNonzeros: 1, exact: true }],
    ['/problem/b', { b: [1, 2], maxNonzeros: 1 }],
    ['/problem/b/0', { loss: 'logistic', maxNonzeros: 1 }],
    ['/problem/outliers', { outliers: 20, maxNonzeros: 1 }],
    ['/problem/penalty/q', { penalty: { type: 'l1', weight: 1, q: 0.5 } }],
    ['/problem/set/lower', { maxNonzeros: 1, set: { type: 'box', lower: 1 } }],
  ])('%s is named', (pointer, fields) => {
    expect(refusal(KIND, { ...data, ...fields }).pointer).toBe(pointer);
  });
});

it('proves that an exact fit lies outside the box', async () => {
  const A = [
    [1, 0],
    [0, 1],
    [1, 1],
  ];
  const problem = { A, b: [3, 1, 4], exact: true };
  expect((await attempt(KIND, { ...problem, set: { type: 'box', lower: -1, upper: 2 } })).status).toBe('infeasible');
  expect((await attempt(KIND, { ...problem, set: { type: 'box', lower: -1, upper: 3 } })).status).toBe('solved');
});

it('bears a logistic loss that the set holds saturated', async () => {
  const random = new Random(1);
  const A = Array.from({ length: 9 }, () => Array.from(random.normalVector(30), (value) => 1e8 * value));
  const problem = {
    A,
    b: A.map((row) => Number(row[4] > 0)),
    loss: 'logistic',
    set: { type: 'unit-sum' },
    maxNonzeros: 1,
  };
  expect((await solved(KIND, problem)).solution.errorRate).toBe(0);
});
