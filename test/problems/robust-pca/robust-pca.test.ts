import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { corrupted } from '../../../bench/recovery/corrupted.js';
import { scaleRows, scaled } from '../../../src/linalg/arithmetic.js';
import { fromFactors } from '../../../src/linalg/low-rank.js';
import { Random } from '../../../src/linalg/random.js';
import { factorsOf } from '../../support/factors.js';
import { expectClose } from '../../support/numbers.js';
import { failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'robust-pca';
const plant = (rest = {}) => corrupted({ rows: 30, cols: 26, rank: 2, outliers: 0.05, ...rest });

describe('auto', () => {
  it('finds a planted matrix and its outliers, at any scale', async () => {
    const property = fc.asyncProperty(fc.noShrink(fc.nat()), fc.constantFrom(1e-8, 1, 1e8), async (seed, unit) => {
      const { matrix, corrupt, error } = plant({ seed, outliers: 0.1 });
      const { solution } = await solved(KIND, { matrix: scaled(unit, matrix) });
      expect(error(factorsOf({ ...solution, s: solution.s.map((value) => value / unit) }))).toBeLessThan(1e-5);
      const { rows, cols } = solution.outliers;
      expect(rows.map((i, k) => i + 30 * cols[k])).toEqual(corrupt.toSorted((a, b) => a - b));
    });
    await fc.assert(property, { numRuns: 8 });
  });

  it.each([
    ['missing entries', { observed: 0.5 }],
    ['a condition number of 1000', { condition: 1e3 }],
    ['huge outliers', { outlier: (random) => 1e7 * random.normal() }],
    ['outliers of one sign', { outliers: 0.2, outlier: (random) => random.uniform(5, 10) }],
  ])('copes with %s', async (_, rest) => {
    const { matrix, error } = plant({ rows: 60, cols: 60, rank: 3, ...rest });
    const { solution } = await solved(KIND, { matrix });
    expect(solution.rank).toBe(3);
    expect(error(factorsOf(solution))).toBeLessThan(1e-5);
  });

  it('spends no rank on the outliers of rows in small units', async () => {
    const random = new Random(3);
    const units = Float64Array.from({ length: 60 }, (_, i) => 10 ** (i / 20));
    const truth = fromFactors({ L: scaleRows(random.normalMatrix(60, 3), units), R: random.normalMatrix(60, 3) });
    const data = truth.data.map((x) => (random.uniform() < 0.05 ? x + random.uniform(-10, 10) : x));
    const { solution } = await solved(KIND, { matrix: { ...truth, data } });
    expect(solution.rank).toBe(3);
    expectClose(fromFactors(factorsOf(solution)), truth, 1e-6);
  });

  it.each([1, 2, 3, 4])('keeps a weak component while it rescues a straggling row, seed %i', async (seed) => {
    const { matrix, error } = plant({ rows: 80, cols: 80, rank: 4, condition: 1e3, seed });
    expect(error(factorsOf((await solved(KIND, { matrix })).solution))).toBeLessThan(1e-5);
  });

  it('tells noise from outliers', async () => {
    const { matrix, error } = plant({ rows: 60, cols: 60, noise: 0.05 });
    const { solution } = await solved(KIND, { matrix });
    expect(solution.rank).toBe(2);
    expect(solution.noise).toBeCloseTo(0.05, 2);
    expect(error(factorsOf(solution))).toBeLessThan(0.02);
  });

  it('takes lone entries among zeros as outliers', async () => {
    const matrix = Array.from({ length: 6 }, (_, i) =>
      Array.from({ length: 6 }, (_, j) => (i === 1 && j === 2 ? 5 : 0)),
    );
    expect((await solved(KIND, { matrix })).solution).toMatchObject({ rank: 0, outliers: { values: [5] } });
  });
});

describe.each(['auto', 'inertial', 'ilpa'])('%s', (method) => {
  it('recovers a planted matrix', async () => {
    const { matrix, error } = plant();
    expect(error(factorsOf((await solved(KIND, { matrix }, { method })).solution))).toBeLessThan(1e-4);
  });

  it.each([[[[0, 0, 0]]], [[[2]]], [[[1, 2, 3]]]])('answers %j', async (matrix) => {
    await solved(KIND, { matrix }, { method });
  });

  it('fails its checks when spoiled', async () => {
    const problem = { matrix: plant().matrix };
    const spoil = (solution) => {
      solution.s[1] *= 0.5;
      solution.threshold = 100;
    };
    expect(await failedChecksAfter(KIND, problem, spoil, { method })).toEqual([
      { auto: 'stationarity', inertial: 'dualityGap', ilpa: 'descent' }[method],
    ]);
  });
});

it('notices a wrong outlier', async () => {
  const spoil = (solution) => (solution.outliers.values[0] += 1);
  expect(await failedChecksAfter(KIND, { matrix: plant().matrix }, spoil)).toEqual(['unexplainedOverThreshold']);
});

it('solves the convex model of a diagonal matrix, which is X above lambda = 1 and E below', async () => {
  const matrix = [
    [3, 0],
    [0, 1],
  ];
  expectClose(fromFactors(factorsOf((await solved(KIND, { matrix, lambda: 1.5 })).solution)), matrix, 1e-4);
  expectClose((await solved(KIND, { matrix, lambda: 0.5 })).solution.outliers.values, [3, 1], 1e-4);
});

it('refuses what it cannot honour', () => {
  expect(refusal(KIND, { matrix: [[null]] }).pointer).toBe('/problem/matrix');
  expect(refusal(KIND, { matrix: [[1]], lambda: 1, loss: 'scad' }).pointer).toBe('/problem/loss');
  expect(refusal(KIND, { matrix: [[1]], loss: 'scad' }, { method: 'inertial' }).message).toMatch(/auto, ilpa/);
});
