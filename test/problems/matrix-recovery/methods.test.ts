import { describe, expect, it } from 'vitest';
import { measured } from '../../../bench/recovery/measured.js';
import { scaled } from '../../../src/linalg/arithmetic.js';
import { fromFactors } from '../../../src/linalg/low-rank.js';
import { identity } from '../../../src/linalg/matrix.js';
import { fromSvd, svd } from '../../../src/linalg/svd.js';
import { norm } from '../../../src/linalg/vector.js';
import { factorsOf } from '../../support/factors.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'matrix-recovery';
const RECIPES = [
  { type: 'matrix', rows: 9, cols: 8, rank: 1, count: 50 },
  { type: 'entries', rows: 20, cols: 16, rank: 2, count: 260 },
  { type: 'dct', rows: 20, cols: 16, rank: 2, count: 260 },
  { type: 'regression', rows: 8, cols: 6, rank: 2, count: 20 },
] as const;
const CONVEX = ['auto', 'pa-ap', 'inertial', 'level-set', 'ppa-smoothing-newton', 'ppa-semismooth-newton', 'admm'];

it('warns where a design has too few samples to determine X', async () => {
  const { problem } = measured({ type: 'regression', rows: 12, cols: 8, rank: 1, count: 6 });
  expect((await solved(KIND, problem)).warnings.join()).toMatch(/design has rank 6 and 12 columns/);
});

describe.each(RECIPES)('on $type measurements', (recipe) => {
  it.each(['auto', 'svt', 'irls', 'irucl', 'smoothing-majorization', 'pa-ap', 'inertial', 'rfit'])(
    '%s recovers a planted matrix',
    async (method) => {
      const { problem, error } = measured(recipe);
      const { solution } = await solved(
        KIND,
        { ...problem, rank: method === 'rfit' ? recipe.rank : undefined },
        { method },
      );
      expect(error(factorsOf(solution))).toBeLessThan(1e-3);
    },
  );

  it('auto finds the rank in noise', async () => {
    const { problem, error } = measured({ ...recipe, noise: 0.02 });
    const { solution } = await solved(KIND, problem);
    expect(solution.rank).toBe(recipe.rank);
    expect(error(factorsOf(solution))).toBeLessThan(0.03);
  });

  it('the methods for a residualBound agree', async () => {
    const { problem, noiseNorm } = measured({ ...recipe, noise: 0.1 });
    const [first, ...others] = await Promise.all(
      ['auto', 'pa-ap', 'admm'].map((method) => solved(KIND, { ...problem, residualBound: noiseNorm }, { method })),
    );
    for (const { solution } of others) expect(solution.nuclearNorm / first.solution.nuclearNorm).toBeCloseTo(1, 4);
  });
});

describe.each(CONVEX)('%s', (method) => {
  it.each([1e-8, 1e8])('thresholds the singular values, under an operator of norm %d', async (size) => {
    const M = measured({ type: 'entries', rows: 5, rank: 5, count: 1 }).truth;
    const { U, s, V } = svd(M);
    const problem = { shape: [5, 5], operator: { type: 'regression', design: identity(5, size) }, b: scaled(size, M) };
    const { solution } = await solved(
      KIND,
      { ...problem, lambda: 2 * size ** 2 },
      { method, options: { tolerance: 1e-8 } },
    );
    expectClose(fromFactors(factorsOf(solution)), fromSvd({ U, s: s.map((value) => Math.max(0, value - 2)), V }), 1e-3);
  });

  it('gives zero for zero data, and for a large lambda', async () => {
    const { problem } = measured(RECIPES[0]);
    expect((await solved(KIND, { ...problem, lambda: 1e6 }, { method })).solution.rank).toBe(0);
    expect((await solved(KIND, { ...problem, b: problem.b.map(() => 0), lambda: 1 }, { method })).solution.rank).toBe(
      0,
    );
  });
});

it('level-set takes under half the steps of bisection', async () => {
  const { problem } = measured({ type: 'entries', rows: 70, cols: 80, rank: 2, count: 1800, noise: 0.05 });
  const request = { ...problem, residualBound: 0.2 * norm(problem.b) };
  const steps = async (secant) =>
    (await solved(KIND, request, { method: 'level-set', methodOptions: { secant } })).iterations;
  expect(2 * (await steps(true))).toBeLessThan(await steps(false));
});

it.each(['irucl', 'smoothing-majorization', 'pa-ap', 'inertial', 'level-set'])(
  '%s serves completion too',
  async (method) => {
    const { problem, error, noiseNorm } = measured({ ...RECIPES[1], noise: 0.01 });
    const { rows, cols } = problem.operator as any;
    const matrix = { shape: problem.shape, rows, cols, values: problem.b };
    const { solution } = await solved('matrix-completion', { matrix, noise: noiseNorm / Math.sqrt(260) }, { method });
    expect(error(factorsOf(solution))).toBeLessThan(0.03);
  },
);

it('proves that a residualBound is below the least-squares residual', async () => {
  for (const recipe of [{ ...RECIPES[0], count: 120 }, RECIPES[3]]) {
    const { problem, noiseNorm } = measured({ ...recipe, noise: 0.1 });
    expect((await attempt(KIND, { ...problem, residualBound: noiseNorm / 10 })).status).toBe('infeasible');
  }
});

it('fails its checks when spoiled', async () => {
  const { problem } = measured(RECIPES[2]);
  const spoil = (solution) => (solution.s[0] *= 1.1);
  expect(await failedChecksAfter(KIND, problem, spoil)).toEqual(['relativeResidual']);
  expect(await failedChecksAfter(KIND, { ...problem, lambda: 1 }, spoil)).toEqual(['dualityGap']);
});

it.each([
  [{ operator: { type: 'entries', rows: [0, 0], cols: [1, 1] } }, '/problem/operator/rows/1'],
  [{ operator: { type: 'dct', indices: [0, 4] } }, '/problem/operator/indices/1'],
  [{ operator: { type: 'matrix', A: [[1, 2, 3]] } }, '/problem/operator/A'],
  [{ b: [1, 2, 3] }, '/problem/b'],
  [{ constraints: [{ type: 'fixed', rows: [2], cols: [0], values: [1] }] }, '/problem/constraints/0/rows/0'],
  [{ constraints: { nonnegativ: true } }, '/problem/constraints/nonnegativ'],
])('refuses %j', (change, pointer) => {
  const problem = { shape: [2, 2], operator: { type: 'dct', indices: [0, 1] }, b: [1, 2], ...change };
  expect(refusal(KIND, problem).pointer).toBe(pointer);
});

it('refuses a dense method, and only that, at a large size', () => {
  const problem = { shape: [50_000, 50_000], operator: { type: 'entries', rows: [0], cols: [0] }, b: [1] };
  expect(refusal(KIND, problem, { method: 'admm' })).toMatchObject({ fault: 'too-large', message: /pa-ap/ });
});
