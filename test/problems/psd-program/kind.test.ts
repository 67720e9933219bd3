import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { innerProduct, scaleColumns, scaleRows, scaled, symmetrize } from '../../../src/linalg/arithmetic.js';
import { diagonalMatrix, fromRows, get, identity, matrixOf } from '../../../src/linalg/matrix.js';
import { outerGram } from '../../../src/linalg/products.js';
import { Random } from '../../../src/linalg/random.js';
import { symmetricEigenvalues } from '../../../src/linalg/symmetric-eigen.js';
import { range } from '../../../src/linalg/vector.js';
import { psdProgram } from '../../../src/problems/psd-program/kind.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'psd-program';
const CONVEX = ['auto', 'ppa', 'iapg'];
const LOW_RANK = ['auto', 'exact-penalty', 'rank-approximation', 'penalty-decomposition'];
const entry = (n, i, j = i) => ({ shape: [n, n], rows: [i], cols: [j], values: [1] });
const unitDiagonal = (n) => range(n).map((i) => ({ A: entry(n, i), b: 1 }));
const target = diagonalMatrix([5, 3, 1.8, 0.5, -1]);

function planted(n, rank, count, size = 1) {
  const random = new Random(n);
  const X = scaled(size, outerGram(random.normalMatrix(n, rank)));
  const rows = range(count).map(() => symmetrize(random.normalMatrix(n, n)));
  return { X, rows: rows.map((A) => ({ A, b: innerProduct(A, X) })) };
}

describe.each(CONVEX)('%s', (method) => {
  it('sums the two least eigenvalues, as Ky Fan says', async () => {
    const property = fc.asyncProperty(randoms, fc.constantFrom(1e-8, 1, 1e8), async (random, size) => {
      const C = symmetrize(random.normalMatrix(5, 5));
      const problem = { size: 5, C, maxEigenvalue: size, constraints: [{ A: identity(5), b: 2 * size }] };
      const least = symmetricEigenvalues(C).slice(-2);
      expectClose((await solved(KIND, problem, { method })).solution.objective / size, least[0] + least[1], 1e-5);
    });
    await fc.assert(property, { numRuns: 10 });
  });

  it('recovers a planted matrix, with its rank', async () => {
    const { X, rows } = planted(5, 1, 13, 1e8);
    const leastSquares = { A: rows.map(({ A }) => A), b: rows.map(({ b }) => b) };
    const { solution } = await solved(KIND, { size: 5, leastSquares }, { method });
    expect(solution.rank).toBe(1);
    expectClose(outerGram(fromRows(solution.factor)), X, 1e2);
  });

  it('stops at the inequalities that bind, and prices them', async () => {
    const constraints = [
      { A: entry(5, 0), sense: '<=', b: 4 },
      { A: entry(5, 3), sense: '>=', b: 2 },
      { A: entry(5, 1), sense: '<=', b: 9 },
    ];
    const { solution } = await solved(KIND, { size: 5, leastSquares: { target }, constraints }, { method });
    expectClose(solution.objective, 0.5 * (1 + 1.5 ** 2 + 1), 1e-5);
    expectClose(solution.multipliers, [-1, 1.5, 0], 1e-4);
  });

  it.each([
    ['infeasible', { constraints: [...unitDiagonal(3), { A: entry(3, 0, 1), sense: '>=', b: 2.5 }] }],
    ['infeasible', { maxEigenvalue: 1, constraints: [{ A: identity(3), b: 3.1 }] }],
    ['unbounded', { C: identity(3, -1), constraints: [{ A: entry(3, 0), b: 1 }] }],
  ])('proves a problem %s', async (status, problem) => {
    expect((await attempt(KIND, { size: 3, ...problem }, { method })).status).toBe(status);
  });
});

describe.each(LOW_RANK)('%s', (method) => {
  it('truncates and caps a spectrum, as Eckart and Young say', async () => {
    const { solution } = await solved(
      KIND,
      { size: 5, leastSquares: { target }, maxRank: 2, maxEigenvalue: 4 },
      { method },
    );
    expectClose(solution.eigenvalues, [4, 3], 1e-4);
  });

  it('cuts four of the five edges of a cycle at rank one', async () => {
    const problem = { ...psdProgram.example, maxRank: 1 };
    const { solution } = await solved(KIND, problem, { method });
    expect(solution.rank).toBe(1);
    expectClose(solution.objective, -6, 1e-5);
  });
});

describe.each([...LOW_RANK, 'norm-maximization'])('%s', (method) => {
  it('finds the least rank that meets the constraints', async () => {
    const problem = { size: 3, constraints: planted(3, 2, 5).rows, maxRank: 'minimal' };
    expect((await solved(KIND, problem, { method })).solution.rank).toBe(2);
  });

  it('says not_found when only the rank is in the way', async () => {
    const problem = { size: 2, constraints: [...unitDiagonal(2), { A: entry(2, 0, 1), b: 0 }], maxRank: 1 };
    expect((await attempt(KIND, problem, { method })).status).toBe('not_found');
  });
});

it.each(['auto', 'penalty-decomposition'])('%s keeps the eigenvalues that are worth their penalty', async (method) => {
  const { solution } = await solved(KIND, { size: 5, leastSquares: { target }, rankPenalty: 1 }, { method });
  expectClose([solution.rank, solution.objective], [3, 3.625], 1e-6);
});

it.each([{}, { maxRank: 2 }])('recovers variables on scales from 1e-3 to 1e3, given %o', async (bound) => {
  const { X, rows } = planted(7, 2, 22);
  const units = Float64Array.of(1e-3, 1e-2, 0.1, 1, 10, 100, 1e3);
  const inUnits = (A) => scaleRows(scaleColumns(A, units), units);
  const constraints = rows.map(({ A, b }) => ({ A: inUnits(A), b }));
  const { solution } = await solved(KIND, { size: 7, C: inUnits(identity(7)), constraints, ...bound });
  expectClose(inUnits(outerGram(fromRows(solution.factor))), X, 1e-4);
});

it('completes exact data at their rank, and warns of the diagonal entries that nothing bounds', async () => {
  const { X } = planted(30, 2, 0);
  const gaps = matrixOf(30, 30, (i, j) => ((i * j) % 5 === 1 ? NaN : get(X, i, j)));
  const { solution, warnings } = await solved(KIND, { size: 30, leastSquares: { target: gaps } });
  expectClose(outerGram(fromRows(solution.factor)), X, 1e-6);
  expect(warnings).toEqual([expect.stringContaining('diagonal of X at 1, 4, 6, 9, 11')]);
});

it('calls a rank-bounded answer global only if no higher rank does better', async () => {
  const optimality = async (maxRank) => (await solved(KIND, { size: 5, leastSquares: { target }, maxRank })).optimality;
  expect([await optimality(3), await optimality(4)]).toEqual(['local', 'global']);
});

it.each([
  ['constraintViolation', (s) => (s.factor.data[0] += 1e-3)],
  ['objectiveError', (s) => (s.objective -= 1e-6)],
  ['optimalityError', (s) => (s.multipliers[0] += 1e-2)],
  ['rank', (s) => (s.rank = 1)],
])('fails %s on a spoiled answer', async (name, tamper) => {
  expect(await failedChecksAfter(KIND, psdProgram.example, tamper)).toContain(name);
});

it.each([
  ['/problem/constraints/0/A', { constraints: [{ A: identity(2), b: 1 }] }, {}],
  ['/problem/leastSquares/b', { leastSquares: { A: [identity(3)], b: [1, 2] } }, {}],
  ['/problem/rankPenalty', { maxRank: 'minimal', rankPenalty: 1 }, {}],
  ['/method', { maxRank: 1 }, { method: 'ppa' }],
  ['/method', { maxRank: 1, C: identity(3) }, { method: 'norm-maximization' }],
])('refuses at %s', (pointer, problem, rest) => {
  expect(refusal(KIND, { size: 3, ...problem }, rest).pointer).toBe(pointer);
});
