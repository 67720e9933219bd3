import fc from 'fast-check';
import { expect, it } from 'vitest';
import { measured } from '../../../bench/recovery/measured.js';
import { add, scaled, subtract } from '../../../src/linalg/arithmetic.js';
import { fromFactors } from '../../../src/linalg/low-rank.js';
import { toRows } from '../../../src/linalg/matrix.js';
import { fromSvd } from '../../../src/linalg/svd.js';
import { sum } from '../../../src/linalg/vector.js';
import { Shrinkage } from '../../../src/problems/matrix-recovery/program/shrinkage.js';
import { factorsOf } from '../../support/factors.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, solved } from '../../support/solving.js';

const KIND = 'matrix-recovery';
const dense = (solution) => toRows(fromFactors(factorsOf(solution)));
const noisy = measured({
  type: 'entries',
  rows: 8,
  rank: 2,
  count: 56,
  factors: 'doubly-stochastic',
  noise: 0.8,
}).problem;
/** For a single row, the nuclear norm is the Euclidean norm. */
const row = { shape: [1, 2], operator: { type: 'entries', rows: [0], cols: [0] }, b: [3], residualBound: 0 };

it('has the Jacobian of thresholding that finite differences give', () => {
  fc.assert(
    fc.property(randoms, fc.constantFrom([3, 5], [5, 3], [4, 4]), (random, [m, n]) => {
      const [W, H] = [random.normalMatrix(m, n), random.normalMatrix(m, n)];
      const at = (t) => fromSvd(new Shrinkage(add(W, H, t), 1.5, 0.4).result);
      expectClose(new Shrinkage(W, 1.5, 0.4).jacobian().apply(H), scaled(5e5, subtract(at(1e-6), at(-1e-6))), 1e-5);
    }),
  );
});

it.each([
  { fixed: { rows: [0], cols: [1], values: [-4] } },
  { fixed: [[null, -4]] },
  { inequalities: { A: [[0, 2]], b: [-8] } },
  { equalities: { A: [[1, 1]], b: [-1] } },
  [{ type: 'fixed', rows: [0], cols: [1], values: [-4] }],
  [{ A: [[0, -1]], sense: '>=', b: 4 }],
])('reads %j', async (constraints) => {
  expectClose(dense((await solved(KIND, { ...row, constraints })).solution), [[3, -4]], 1e-4);
});

it('takes the entries of X row by row in a constraint', async () => {
  const problem = { ...row, shape: [2, 2], constraints: { equalities: { A: [[0, 1, 0, 0]], b: [4] } } };
  const { solution } = await solved(KIND, problem, { method: 'ppa-semismooth-newton' });
  expectClose(
    dense(solution),
    [
      [3, 4],
      [0, 0],
    ],
    1e-4,
  );
});

it('reaches one doubly stochastic matrix by every method', async () => {
  const problem = { ...noisy, lambda: 0.01, constraints: 'doubly-stochastic' };
  const X = dense((await solved(KIND, problem)).solution);
  expectClose([...X.map(sum), ...X.map((_, j) => sum(X.map((line) => line[j])))], Array(16).fill(1), 1e-5);
  expect(Math.abs(Math.min(...X.flat()))).toBeLessThan(1e-6);
  for (const method of ['ppa-smoothing-newton', 'admm'])
    expectClose(dense((await solved(KIND, problem, { method })).solution), X, 1e-3);
});

it('meets a rank and constraints together', async () => {
  const { solution } = await solved(KIND, { ...noisy, rank: 2, constraints: { stochastic: true } });
  expect(solution.rank).toBe(2);
  expectClose(dense(solution).map(sum), Array(8).fill(1), 1e-5);
  expect(Math.min(...dense(solution).flat())).toBeGreaterThan(-1e-6);
});

it('proves that constraints contradict each other', async () => {
  const constraints = ['stochastic', { type: 'fixed', rows: [0], cols: [0], values: [2] }];
  expect((await attempt(KIND, { ...noisy, constraints })).status).toBe('infeasible');
});

it('fails its checks when spoiled', async () => {
  const problem = { ...noisy, lambda: 0.01, constraints: 'stochastic' };
  expect(await failedChecksAfter(KIND, problem, (solution) => (solution.s[0] *= 1.1))).toContain('constraintViolation');
  expect(await failedChecksAfter(KIND, problem, (solution) => solution.multipliers.constraints.fill(0))).toEqual([
    'dualityGap',
  ]);
});
