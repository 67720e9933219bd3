import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { geometric } from '../../../bench/completion/planted.js';
import { fromRows, toRows } from '../../../src/linalg/matrix.js';
import { Random } from '../../../src/linalg/random.js';
import { singularValues } from '../../../src/linalg/svd.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { failedChecksAfter, solved } from '../../support/solving.js';
import { KIND, planted, small, smallNoisy } from './support.js';

describe('auto on exact data', () => {
  it('fills a whole missing block, which zeros would fit at twice the rank', async () => {
    const { rows, errorOf } = planted({ rows: 100, cols: 80, rank: 3, share: 1 });
    const matrix = rows.map((row, i) => row.map((x, j) => (i < 30 || j < 24 ? x : null)));
    const { solution } = await solved(KIND, { matrix });
    expect(solution.rank).toBe(3);
    expect(errorOf(solution)).toBeLessThan(1e-5);
  });

  it('finds the rank and the matrix, at any shape and scale', async () => {
    const property = fc.asyncProperty(randoms, async (random) => {
      const [rows, cols, rank] = [30 + random.integer(90), 30 + random.integer(90), 1 + random.integer(4)];
      const scale = 10 ** random.uniform(-8, 8);
      const spectrum = (i) => scale / (i + 1);
      const { matrix, errorOf } = planted({ rows, cols, rank, share: 0.5, spectrum, seed: random.integer(1e9) });
      const { solution } = await solved(KIND, { matrix });
      expect(solution.rank).toBe(rank);
      expect(errorOf(solution)).toBeLessThan(3e-6);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  it.each([
    ['few samples', { rows: 200, rank: 5, oversampling: 1.5, spectrum: geometric(5, 10), covered: true }],
    ['a rank that hides in the sampling', { rows: 40, rank: 9, share: 0.5 }],
    ['a condition number of 1e10', { rows: 150, rank: 6, oversampling: 4, spectrum: geometric(6, 1e10) }],
  ])('turns to matrix-irls for %s', async (_, planting) => {
    const { matrix, errorOf } = planted(planting);
    const { method, solution } = await solved(KIND, { matrix });
    expect([method, solution.rank]).toEqual(['matrix-irls', planting.rank]);
    expect(errorOf(solution)).toBeLessThan(1e-9);
  });

  it('finds a high rank', async () => {
    const { matrix, errorOf } = planted({ rows: 160, rank: 28, oversampling: 2.6 });
    const { solution } = await solved(KIND, { matrix });
    expect(solution.rank).toBe(28);
    expect(errorOf(solution)).toBeLessThan(3e-6);
  });

  it('takes rank as an upper bound', async () => {
    expect((await solved(KIND, { matrix: small.rows, rank: 5 })).solution.rank).toBe(2);
  });
});

describe('auto on noisy data', () => {
  it('is as good as a fit of the true rank, and its validationError shows the noise', async () => {
    const { matrix, sigma, errorOf } = planted({ rows: 150, rank: 4, oversampling: 6, noise: 0.1 });
    const { solution } = await solved(KIND, { matrix });
    expect(solution.rank).toBe(4);
    // A least-squares fit errs by noise / sqrt(oversampling - 1).
    expect(errorOf(solution)).toBeLessThan((1.1 * 0.1) / Math.sqrt(5));
    expect(solution.validationError / sigma).toBeGreaterThan(1);
    expect(solution.validationError / sigma).toBeLessThan(1.25);
  });

  it('fits offsets to ratings, within maxRank and bounds', async () => {
    const random = new Random(3);
    const [users, items] = [random.normalVector(120), random.normalVector(40)];
    const truth = Array.from(users, (user) => Array.from(items, (item) => 3 + 0.5 * user + 0.5 * item));
    const rate = (x) => Math.min(5, Math.max(1, Math.round(x + 0.5 * random.normal())));
    const matrix = truth.map((row) => row.map((x) => (random.uniform() < 0.3 ? rate(x) : null)));
    const { solution } = await solved(KIND, { matrix, maxRank: 4, bounds: [1, 5] });
    expect(solution.offsets.rows).toHaveLength(120);
    expect(solution.rank).toBeLessThanOrEqual(4);
    const misses = matrix.flatMap((row, i) => row.flatMap((x, j) => (x ? [] : solution.filled[i][j] - truth[i][j])));
    expect(Math.hypot(...misses) / Math.sqrt(misses.length)).toBeLessThan(0.25);
    expect(solution.filled.flat().every((x) => x >= 1 && x <= 5)).toBe(true);
  });

  it('says when noise is understated', async () => {
    const { warnings } = await solved(KIND, { matrix: smallNoisy.rows, noise: smallNoisy.sigma / 10, maxRank: 3 });
    expect(warnings.join()).toMatch(/noisier/);
  });

  it('fits it exactly if told that there is no noise', async () => {
    expect((await solved(KIND, { matrix: smallNoisy.rows, noise: 0 })).solution.trainingError).toBeLessThan(1e-5);
  });
});

describe('auto on degenerate data', () => {
  // prettier-ignore
  it.each([
    ['one entry', [[5]], [[5]], 1],
    ['zeros', [[0, null], [0, 0]], [[0, 0], [0, 0]], 0],
    ['a single gap', [[1, 2], [2, null]], [[1, 2], [2, 4]], 1],
    ['no gap', [[1, 2], [3, 4]], [[1, 2], [3, 4]], 2],
    ['an empty column', [[1, 2, null], [2, 4, null], [3, null, null]], [[1, 2, 0], [2, 4, 0], [3, 6, 0]], 1],
  ])('fills a matrix with %s', async (_, matrix, filled, rank) => {
    const { solution } = await solved(KIND, { matrix });
    expect(solution.rank).toBe(rank);
    expect(solution.trainingError).toBeLessThan(1e-5);
    expectClose(solution.filled, filled, 1e-5);
  });

  it.each(['rank', 'maxRank'])('truncates the decomposition of a complete matrix at %s', async (field) => {
    const matrix = toRows(new Random(1).normalMatrix(50, 40));
    const { solution, optimality } = await solved(KIND, { matrix, [field]: 3 });
    expect(optimality).toBe('global');
    expectClose(solution.s, singularValues(fromRows(matrix)).subarray(0, 3), 1e-10);
  });
});

describe.each([0, 1])('auto on lines in unlike units, along axis %i', (axis) => {
  const { rows } = planted({ rows: 90, cols: 60, rank: 3, share: 1 });
  const unitOf = (i, j) => 10 ** (((7 * [i, j][axis]) % 60) / 10);
  const sampled = (noise) => {
    const random = new Random(axis);
    const entry = (x, i, j) => (random.uniform() < 0.4 ? (x + noise * random.uniform(-1, 1)) * unitOf(i, j) : null);
    return { matrix: rows.map((row, i) => row.map((x, j) => entry(x, i, j))) };
  };
  const errorOf = ({ filled }) => {
    const misses = filled.flatMap((row, i) => row.map((x, j) => x / unitOf(i, j) - rows[i][j]));
    return Math.hypot(...misses) / Math.hypot(...rows.flat());
  };
  const noise = (0.05 * Math.hypot(...rows.flat())) / Math.sqrt(90 * 60);

  it('recovers the small lines as well as the large', async () => {
    const { solution } = await solved(KIND, sampled(0));
    expect(solution.rank).toBe(3);
    expect(errorOf(solution)).toBeLessThan(1e-5);
  });

  it('errs by less than the noise, and checks the scales that it reports', async () => {
    expect(errorOf((await solved(KIND, sampled(noise))).solution)).toBeLessThan(0.05);
    const spoil = ({ scales }) => [scales.rows, scales.cols][axis].reverse();
    expect(await failedChecksAfter(KIND, sampled(noise), spoil)).toContain('stationarity');
  });
});
