import { describe, expect, it } from 'vitest';
import { geometric } from '../../../bench/completion/planted.js';
import { fromRows, toRows } from '../../../src/linalg/matrix.js';
import { fromSvd, svd } from '../../../src/linalg/svd.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, refusal, solved } from '../../support/solving.js';
import { KIND, planted, small, smallNoisy } from './support.js';

const METHODS = ['svt', 'lmafit', 'matrix-irls', 'irls', 'sirls', 'penalty-decomposition', 'als'];
const medium = planted({ rows: 150, cols: 120, rank: 4, oversampling: 6 });

describe.each(METHODS)('%s', (method) => {
  it.each([{}, { rank: 4 }])('recovers a planted matrix, given %o', async (given) => {
    const { solution } = await solved(KIND, { matrix: medium.matrix, ...given }, { method });
    expect(solution.rank).toBe(4);
    expect(medium.errorOf(solution)).toBeLessThan(5e-4);
  });

  it.each([1e-8, 1e8])('does not mind the scale %d', async (scale) => {
    const matrix = small.rows.map((row) => row.map((x) => x && x * scale));
    const { solution } = await solved(KIND, { matrix, rank: 2 }, { method });
    expect(small.errorOf({ ...solution, s: solution.s.map((s) => s / scale) })).toBeLessThan(1e-3);
  });

  it('does not call a rank that is too low an exact fit', async () => {
    const result = await attempt(KIND, { matrix: small.rows, rank: 1, noise: 0 }, { method });
    expect(result.status).toBe('not_found');
  });
});

describe('methods that seek an exact fit', () => {
  const { matrix, errorOf } = planted({ rows: 60, cols: 50, rank: 3, share: 0.6, noise: 0.05 });

  it.each([
    ['penalty-decomposition', 'solved'],
    ['matrix-irls', 'not_found'],
  ])('%s stops at the rank that leaves only noise', async (method, status) => {
    const result = await attempt(KIND, { matrix }, { method, options: { maxIterations: 500 } });
    expect([result.status, result.solution.rank]).toEqual([status, 3]);
    expect(errorOf(result.solution)).toBeLessThan(0.03);
  });

  it.each(['irls', 'sirls', 'pa-ap', 'inertial'])('%s gives up early under too low a rank', async (method) => {
    const result = await attempt(KIND, { matrix, rank: 2 }, { method, options: { maxIterations: 1000 } });
    expect(result.status).toBe('not_found');
  });

  it.each(['irucl', 'smoothing-majorization'])('%s sheds the spare part of too high a rank', async (method) => {
    const { solution } = await solved(KIND, { matrix: small.rows, rank: 4 }, { method });
    expect(solution.rank).toBe(2);
    expect(small.errorOf(solution)).toBeLessThan(1e-3);
  });
});

describe('svt', () => {
  const method = 'svt';

  it('stops at the noise, or inside the ball', async () => {
    const { sigma, rows, matrix } = smallNoisy;
    const early = await solved(KIND, { matrix: rows, noise: sigma }, { method });
    expect(early.solution.trainingError).toBeLessThanOrEqual(sigma);
    expect(smallNoisy.errorOf(early.solution)).toBeLessThan(0.15);
    const { solution } = await solved(KIND, { matrix: rows, residualBound: 4 }, { method });
    expect(solution.trainingError * Math.sqrt(matrix.values.length)).toBeLessThanOrEqual(4.0004);
  });

  it('shortens a step that diverges, and says so', async () => {
    const result = await solved(KIND, { matrix: small.rows }, { method, methodOptions: { delta: 30 } });
    expect(result.warnings.join()).toMatch(/delta was too long/);
  });
});

describe('lmafit', () => {
  const method = 'lmafit';

  it.each([
    { K: 6, rankRule: 'decreasing' },
    { rankRule: 'increasing', rankIncrement: 1 },
  ])('finds the rank under %o', async (methodOptions) => {
    const { solution } = await solved(KIND, { matrix: medium.matrix }, { method, methodOptions });
    expect(solution.rank).toBe(4);
  });

  it('is several times faster than Gauss-Seidel', async () => {
    const problem = { matrix: medium.matrix, rank: 4 };
    const plain = await solved(KIND, problem, { method, methodOptions: { omegaMax: 1 } });
    expect((await solved(KIND, problem, { method })).iterations).toBeLessThan(plain.iterations / 2);
  });

  it('reports a stall as a stall', async () => {
    const { matrix } = planted({ rows: 100, rank: 5, oversampling: 1.3, spectrum: geometric(5, 100) });
    const result = await attempt(KIND, { matrix, rank: 5 }, { method, options: { tolerance: 1e-3 } });
    expect(result.status).toBe('inaccurate');
  });
});

describe('matrix-irls', () => {
  it.each([
    ['few samples', { rows: 60, rank: 3, oversampling: 1.6, spectrum: geometric(3, 10), covered: true }],
    ['a condition number of 1e10', { rows: 60, rank: 5, oversampling: 3, spectrum: geometric(5, 1e10) }],
  ])('reaches rounding error with %s', async (_, planting) => {
    const { matrix, errorOf } = planted(planting);
    const { solution } = await solved(KIND, { matrix, rank: planting.rank }, { method: 'matrix-irls' });
    expect(errorOf(solution)).toBeLessThan(1e-11);
  });

  it('does not crawl where a row has barely enough entries', async () => {
    const { truth, rows } = planted({ rows: 40, rank: 3, share: 0.5 });
    const [left, right] = [toRows(truth.L), toRows(truth.R)];
    // Row 0 is seen in three columns only, and two of them are nearly alike.
    right[1] = right[0].map((x, l) => x + 0.003 * right[1][l]);
    const entry = (i, j) => left[i].reduce((total, x, l) => total + x * right[j][l], 0);
    const matrix = rows.map((row, i) => row.map((x, j) => ((i === 0 ? j < 3 : x !== null) ? entry(i, j) : null)));
    const { solution, iterations } = await solved(KIND, { matrix, rank: 3 }, { method: 'matrix-irls' });
    expect(iterations).toBeLessThan(40);
    expect(solution.filled[0][9]).toBeCloseTo(entry(0, 9), 6);
  });

  it('refuses noise, and lists the methods that take it', () => {
    const { message } = refusal(KIND, { matrix: small.rows, noise: 0.1 }, { method: 'matrix-irls' });
    expect(message).toMatch(/takes no noise.*lmafit/);
  });
});

describe('irls and sirls', () => {
  const { matrix, errorOf } = planted({ rows: 100, rank: 10, share: 0.57, symmetric: true });

  it.each([
    ['irls', 0, 80],
    ['sirls', 1, 160],
  ])('%s at p = %i takes no more iterations than Mohan and Fazel allow', async (method, p, most) => {
    const result = await solved(
      KIND,
      { matrix, rank: 10 },
      { method, methodOptions: { p }, options: { tolerance: 4e-4 } },
    );
    expect(result.iterations).toBeLessThanOrEqual(most);
    expect(errorOf(result.solution)).toBeLessThan(1e-3);
  });
});

describe('penalty-decomposition', () => {
  it('drops the false components of too high a first penalty, with the restart', async () => {
    const rest = { method: 'penalty-decomposition', methodOptions: { rho0: 0.05, restart: true } };
    const { solution } = await solved(KIND, { matrix: small.rows }, rest);
    expect(solution.rank).toBe(2);
  });
});

describe('als with lambda', () => {
  it('agrees with soft-impute by dense decompositions', async () => {
    const { rows } = smallNoisy;
    let X = fromRows(rows.map((row) => row.map(() => 0)));
    for (let step = 0; step < 400; step++) {
      const triplets = svd(fromRows(rows.map((row, i) => row.map((x, j) => x ?? X.data[i + j * X.rows]))));
      X = fromSvd({ ...triplets, s: triplets.s.map((s) => Math.max(0, s - 1)) });
    }
    const { solution, optimality } = await solved(KIND, { matrix: rows, lambda: 1 }, { method: 'als' });
    expect(optimality).toBe('global');
    expectClose(fromSvd({ U: fromRows(solution.U), s: solution.s, V: fromRows(solution.V) }), X, 1e-3);
  });

  it('claims only a local minimum where maxRank binds', async () => {
    const result = await solved(KIND, { matrix: smallNoisy.rows, lambda: 0.1, maxRank: 3 }, { method: 'als' });
    expect([result.optimality, result.solution.rank]).toEqual(['local', 3]);
  });
});
