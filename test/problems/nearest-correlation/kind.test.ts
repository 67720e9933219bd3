import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formulaMatrix, randomInvalid } from '../../../bench/correlation/matrices.js';
import { scaled } from '../../../src/linalg/arithmetic.js';
import { cholesky } from '../../../src/linalg/cholesky.js';
import { fromRows, matrixOf, mirrorLower, set, toRows } from '../../../src/linalg/matrix.js';
import { minEigenvalue } from '../../../src/linalg/symmetric-eigen.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'nearest-correlation';
const LOW_RANK = ['auto', 'factored', 'penalty-decomposition', 'exact-penalty', 'rank-approximation'];
const higham = [
  [1, 1, 0],
  [1, 1, 1],
  [0, 1, 1],
];
const pairs = (n, ...marked) =>
  matrixOf(n, n, (i, j) => +marked.some(([a, b]) => (a === i && b === j) || (a === j && b === i)));

function expectCorrelation(rows) {
  rows.forEach((row, i) => expect(row[i]).toBe(1));
  expect(minEigenvalue(fromRows(rows))).toBeGreaterThan(-1e-9);
}

describe('with the rank free', () => {
  it.each(['auto', 'newton-cg', 'iapg'])("%s gives Higham's (2002) answer", async (method) => {
    const { solution, optimality } = await solved(KIND, { matrix: higham }, { method });
    expectClose(solution.matrix[0], [1, 0.7607, 0.1573], 1e-4);
    expect(solution.distance).toBeCloseTo(0.52779, 5);
    expect(solution.largestChanges.at(-1)).toMatchObject({ row: 0, col: 2, from: 0 });
    expect(optimality).toBe('global');
  });

  it('returns a valid matrix as it was sent', async () => {
    const matrix = toRows(formulaMatrix('E1', 6));
    expect((await solved(KIND, { matrix })).solution).toMatchObject({ matrix, distance: 0, largestChanges: [] });
  });

  it('moves equal correlations to the edge that the floor allows', async () => {
    const matrix = matrixOf(5, 5, (i, j) => (i === j ? 1 : -0.9));
    const { solution } = await solved(KIND, { matrix, minEigenvalue: 0.2 });
    expect(solution.matrix[0][1]).toBeCloseTo(-0.2, 9);
  });

  it.each([1e-17, 1])('has a Cholesky factor at a floor of %d', async (minEigenvalue) => {
    const { solution } = await solved(KIND, { matrix: randomInvalid(20), minEigenvalue });
    expect(cholesky(fromRows(solution.matrix))).not.toBeNull();
  });

  it('meets weights, fixed entries and a floor together, as well as iapg does', async () => {
    const property = fc.asyncProperty(randoms, fc.integer({ min: 3, max: 9 }), async (random, n) => {
      const matrix = randomInvalid(n, random.integer(1e6));
      for (const [i, j] of [
        [0, 1],
        [1, 0],
      ])
        set(matrix, i, j, 0.3);
      const weights = mirrorLower(matrixOf(n, n, () => random.uniform(0.2, 3)));
      const problem = { matrix, weights, fixed: pairs(n, [0, 1]), minEigenvalue: 0.05 };
      const { solution } = await solved(KIND, problem);
      expect(solution.matrix[1][0]).toBe(0.3);
      expect(minEigenvalue(fromRows(solution.matrix))).toBeGreaterThan(0.05 - 1e-9);
      expectClose(solution.distance, (await solved(KIND, problem, { method: 'iapg' })).solution.distance, 1e-6);
    });
    await fc.assert(property, { numRuns: 12 });
  });

  it('treats a very heavy weight as nearly a fixed entry', async () => {
    const [matrix, fixed] = [randomInvalid(8), pairs(8, [0, 1], [2, 5])];
    const weights = { ...fixed, data: fixed.data.map((mark) => (mark ? 3000 : 1)) };
    const held = await solved(KIND, { matrix, fixed });
    expectClose((await solved(KIND, { matrix, weights })).solution.matrix, held.solution.matrix, 1e-5);
  });

  it('fills in missing entries at no cost', async () => {
    const { solution } = await solved(KIND, {
      matrix: [
        [1, 0.9, null],
        [0.9, 1, 0.9],
        [null, 0.9, 1],
      ],
    });
    expect(solution.distance).toBeLessThan(1e-6);
    expect(solution.matrix[0][2]).toBeGreaterThan(0.62 - 1e-6);
  });

  it.each([1e-8, 1e8])('repairs a covariance matrix of size %d, and says what it is', async (size) => {
    const { solution, warnings } = await solved(KIND, { matrix: scaled(size, randomInvalid(12)) });
    expectCorrelation(solution.matrix);
    expect(warnings.join()).toMatch(/covariance/);
  });

  it.each([
    [
      'together',
      {
        matrix: [
          [1, 0.9, -0.9],
          [0.9, 1, 0.9],
          [-0.9, 0.9, 1],
        ],
        fixed: matrixOf(3, 3, () => 1),
      },
    ],
    ['under a floor', { matrix: higham, fixed: pairs(3, [0, 1]), minEigenvalue: 0.1 }],
    [
      'on the diagonal',
      {
        matrix: [
          [2, 0],
          [0, 1],
        ],
        fixed: pairs(2, [0, 0]),
        rank: 1,
      },
    ],
  ])('proves fixed entries impossible %s', async (_, problem) => {
    expect((await attempt(KIND, problem)).status).toBe('infeasible');
  });
});

describe('with a rank bound', () => {
  it.each(LOW_RANK)(
    "%s reaches Bi and Pan's residue",
    async (method) => {
      const { solution } = await solved(KIND, { matrix: formulaMatrix('E1', 100), rank: 5 }, { method });
      expect(solution.distance).toBeLessThan(5.4716 * 1.001);
      expect(solution.factor[0]).toHaveLength(5);
    },
    60000,
  );

  it.each(LOW_RANK)('%s keeps fixed entries', async (method) => {
    const matrix = formulaMatrix('E1', 8);
    const { solution } = await solved(KIND, { matrix, rank: 2, fixed: pairs(8, [0, 3]) }, { method });
    expect(solution.matrix[3][0]).toBe(matrix.data[3]);
  });

  it('finds at rank one the signs that trying them all finds', async () => {
    const matrix = randomInvalid(9);
    const residue = (bits) =>
      Math.hypot(...matrix.data.map((c, k) => c - (((bits >> (k % 9)) ^ (bits >> (k / 9))) & 1 ? -1 : 1)));
    const best = Math.min(...Array.from({ length: 256 }, (_, bits) => residue(bits)));
    expect((await solved(KIND, { matrix, rank: 1 })).solution.distance).toBeCloseTo(best, 10);
  });

  it('says not_found when the rank leaves no room for the fixed entries', async () => {
    const problem = { matrix: formulaMatrix('E2', 3), rank: 1, fixed: pairs(3, [0, 1]) };
    expect((await attempt(KIND, problem)).status).toBe('not_found');
  });
});

it.each([...LOW_RANK, 'newton-cg', 'iapg'])('%s returns a correlation matrix at a limit', async (method) => {
  const variant = LOW_RANK.includes(method) ? { rank: 3 } : { minEigenvalue: 0.01 };
  for (const options of [{ maxIterations: 1 }, { timeLimit: 1e-9 }]) {
    const result = await attempt(KIND, { matrix: randomInvalid(15), ...variant }, { method, options });
    expect(result.status).toMatch(/_limit$/);
    expectCorrelation(result.solution.matrix);
  }
});

it.each([
  ['diagonalError', {}, (s) => (s.matrix.data[0] += 1e-15)],
  ['minEigenvalue', {}, (s) => s.matrix.data.set(higham.flat())],
  ['optimalityError', {}, (s) => s.matrix.data.set([1, 0, 0, 0, 1, 0, 0, 0, 1])],
  ['distanceError', {}, (s) => (s.distance *= 0.99)],
  ['fixedEntryError', { fixed: pairs(3, [0, 2]) }, (s) => (s.matrix.data[2] = s.matrix.data[6] = 1e-6)],
  ['factorError', { rank: 1 }, (s) => (s.factor.data[0] *= -1)],
])('fails %s on a spoiled answer', async (name, extra, tamper) => {
  expect(await failedChecksAfter(KIND, { matrix: higham, ...extra }, tamper)).toContain(name);
});

it.each([
  ['/problem/weights', { weights: matrixOf(3, 3, () => -1) }, {}],
  ['/problem/fixed', { fixed: matrixOf(3, 3, () => 2) }, {}],
  ['/problem/minEigenvalue', { rank: 2, minEigenvalue: 0.1 }, {}],
  ['/method', { rank: 2 }, { method: 'newton-cg' }],
  ['/method', {}, { method: 'factored' }],
])('refuses at %s', (pointer, extra, rest) => {
  expect(refusal(KIND, { matrix: higham, ...extra }, rest).pointer).toBe(pointer);
});
