import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scaled, shiftDiagonal } from '../../../src/linalg/arithmetic.js';
import { diagonalMatrix, identity, principalSubmatrix } from '../../../src/linalg/matrix.js';
import { solveLinearVector } from '../../../src/linalg/lu.js';
import { gram } from '../../../src/linalg/products.js';
import { Random } from '../../../src/linalg/random.js';
import { symmetricEigenvalues } from '../../../src/linalg/symmetric-eigen.js';
import { dot, gather, maximum, minimum, scale, sum } from '../../../src/linalg/vector.js';
import { sparseQuadratic } from '../../../src/problems/sparse-quadratic/kind.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';
import { subsets } from '../../support/subsets.js';

const KIND = 'sparse-quadratic';
const METHODS = ['auto', 'pd-qn', 'penalty-decomposition'];
const definite = (random, n) => shiftDiagonal(gram(random.normalMatrix(n, n)), 0.5);

it('matches brute force with no constraints, at any scale', async () => {
  await fc.assert(
    fc.asyncProperty(randoms, fc.constantFrom(1e-8, 1, 1e8), async (random, unit) => {
      const [Q, c] = [definite(random, 8), random.normalVector(8)];
      const values = subsets(8, 3).map(
        (S) => -0.5 * dot(gather(c, S), solveLinearVector(principalSubmatrix(Q, S), gather(c, S))),
      );
      const { solution, optimality } = await solved(KIND, { Q, c: scale(unit, c), maxNonzeros: 3 });
      expect([solution.objective / unit ** 2, optimality]).toEqual([expect.closeTo(minimum(values), 9), 'global']);
    }),
    { numRuns: 10 },
  );
});

it('proves the best sparse principal component', async () => {
  const S = definite(new Random(1), 9);
  const best = maximum(subsets(9, 3).map((support) => symmetricEigenvalues(principalSubmatrix(S, support))[0]));
  const { solution, optimality } = await solved(KIND, { Q: scaled(-2, S), maxNonzeros: 3, set: { type: 'ball' } });
  expect([-solution.objective, optimality]).toEqual([expect.closeTo(best, 9), 'global']);
});

it.each(METHODS)('%s weights independent assets by their precisions', async (method) => {
  const problem = { Q: diagonalMatrix([9e-8, 1e-8, 7e-8, 2e-8, 8e-8]), maxNonzeros: 2, set: { type: 'simplex' } };
  expectClose((await solved(KIND, problem, { method })).solution.x, [0, 2 / 3, 0, 1 / 3, 0], 1e-10);
});

describe.each([
  { type: 'simplex' },
  { type: 'box', lower: -1, upper: [1, 2, 3, 0, 1, 2] },
  { type: 'ball', p: 1 },
  { type: 'ball', p: 3, radius: 2 },
])('an indefinite quadratic on %j', (set) => {
  it.each(METHODS)('%s ends at a stationary point', async (method) => {
    const random = new Random(2);
    const problem = { Q: shiftDiagonal(definite(random, 6), -6), c: random.normalVector(6), maxNonzeros: 3, set };
    const methodOptions = method === 'pd-qn' ? {} : { restarts: 1 };
    expect((await solved(KIND, problem, { method, methodOptions })).solution.objective).toBeLessThan(0);
  });
});

describe('linear constraints', () => {
  // The sum and the return fix both weights of a pair; the even split of 1 and 3 has the least variance.
  const portfolio = {
    Q: identity(4),
    maxNonzeros: 2,
    set: { type: 'simplex' },
    equalities: { A: [[0, 1, 3, 9]], b: [2] },
  };

  it('are met by auto with the best pair', async () => {
    expectClose((await solved(KIND, portfolio)).solution.x, [0, 0.5, 0.5, 0], 1e-10);
  });

  it('are met by penalty-decomposition, which is local', async () => {
    const { x } = (await solved(KIND, portfolio, { method: 'penalty-decomposition', methodOptions: { restarts: 1 } }))
      .solution;
    expectClose([dot(x, Float64Array.of(0, 1, 3, 9)), sum(x)], [2, 1], 1e-12);
  });

  it('go with a ball', async () => {
    const problem = {
      Q: scaled(0, identity(3)),
      c: [-2, -1, 0],
      maxNonzeros: 2,
      set: { type: 'ball' },
      inequalities: { A: [[1, 0, 0]], b: [0.6] },
    };
    expectClose((await solved(KIND, problem)).solution.x, [0.6, 0.8, 0], 1e-8);
  });

  it.each([
    { set: { type: 'simplex' }, inequalities: { A: [[-1, -2, -3]], b: [-4] } },
    { set: { type: 'box', lower: 0, upper: 0.4 }, equalities: { A: [[1, 1, 1]], b: [1] } },
    {
      equalities: {
        A: [
          [1, 2, 3],
          [2, 4, 6],
        ],
        b: [1, 3],
      },
    },
  ])('are proved infeasible in %j', async (fields) => {
    expect((await attempt(KIND, { Q: identity(3), maxNonzeros: 2, ...fields })).status).toBe('infeasible');
  });

  it('are refused by pd-qn', () => {
    expect(refusal(KIND, sparseQuadratic.example, { method: 'pd-qn' }).message).toMatch(/no equalities/);
  });
});

it.each(METHODS)('%s gives a ray where there is no lower bound', async (method) => {
  for (const fields of [{ Q: diagonalMatrix([1, -1, 2]) }, { Q: diagonalMatrix([1, 0, 2]), c: [0, 1, 0] }]) {
    const { status, solution } = await attempt(KIND, { ...fields, maxNonzeros: 1 }, { method });
    expect([status, solution.certificate.direction.map(Math.abs)]).toEqual(['unbounded', [0, 1, 0]]);
  }
});

it.each([
  ['constraintViolation', (s) => (s.x[s.support[0]] += 1e-6)],
  ['stationarity', (s) => (s.multipliers.equalities[0] *= 1.01)],
  ['nonzeros', (s) => s.x.fill(1 / 8)],
  ['objectiveMismatch', (s) => (s.objective *= 0.99)],
])('%s catches a spoiled solution', async (name, tamper) => {
  expect(await failedChecksAfter(KIND, sparseQuadratic.example, tamper)).toContain(name);
});

it('meets constraints that hold x far below the size that the objective suggests', async () => {
  const random = new Random(3);
  const [gains, costs] = [random.normalVector(7), random.normalVector(7).map((cost) => 0.1 + Math.abs(cost))];
  const { solution } = await solved(KIND, {
    Q: identity(7),
    c: scale(-1e10, gains),
    maxNonzeros: 1,
    set: { type: 'nonnegative' },
    equalities: { A: [Array.from(costs)], b: [1] },
  });
  expect(solution.objective / 1e10).toBeCloseTo(-maximum(gains.map((gain, i) => gain / costs[i])), 7);
});

describe('on an l1 ball', () => {
  const set = { type: 'ball', p: 1, radius: 2 };

  it('finds 0 where that is the minimum', async () => {
    const { solution } = await solved(KIND, { Q: gram(new Random(1).normalMatrix(2, 12)), maxNonzeros: 2, set });
    expect(solution.objective).toBe(0);
  });

  it('takes the lower end of a concave quadratic', async () => {
    for (const slope of [-1, 1])
      expectClose((await solved(KIND, { Q: [[-3]], c: [slope], maxNonzeros: 1, set })).solution.x, [-2 * slope], 1e-9);
  });
});
