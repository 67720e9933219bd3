import { describe, expect, it } from 'vitest';
import { matrixOf } from '../../../src/linalg/matrix.js';
import { Random } from '../../../src/linalg/random.js';
import { range } from '../../../src/linalg/vector.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'sparse-precision';
const chain = (n, unit = () => 1) => matrixOf(n, n, (i, j) => 0.6 ** Math.abs(i - j) * unit(i) * unit(j));

describe.each(['auto', 'penalty-decomposition'])('%s', (method) => {
  it('finds the tridiagonal inverse of a chain, whatever the units', async () => {
    const unit = (i) => 10 ** (4 * ((i % 3) - 1));
    const { solution } = await solved(KIND, { covariance: chain(8, unit), maxEdges: 7 }, { method });
    expect(solution.edges).toEqual(range(7).map((i) => [i, i + 1]));
    const inverse = matrixOf(
      8,
      8,
      (i, j) => (i === j ? (i % 7 === 0 ? 1 : 1.36) : Math.abs(i - j) === 1 ? -0.6 : 0) / 0.64,
    );
    expectClose(
      solution.precision.map((row, i) => row.map((value, j) => value * unit(i) * unit(j))),
      inverse,
      1e-9,
    );
  });

  it.each([[[[1, 0]]], [{ rows: [0], cols: [1] }], [matrixOf(4, 4, (i, j) => Number(i + j === 1))]])(
    'keeps the known zeros %j',
    async (knownZeros) => {
      const { solution } = await solved(KIND, { covariance: chain(4), maxEdges: 6, knownZeros }, { method });
      expect(solution.precision[0][1]).toBe(0);
      expect(solution.precision[0][2]).toBeLessThan(0);
    },
  );

  it('says so when too few samples leave the likelihood no maximum', async () => {
    const { status, message } = await attempt(
      KIND,
      { samples: new Random(1).normalMatrix(3, 5), maxEdges: 10 },
      { method },
    );
    expect([status, message]).toEqual(['not_found', expect.stringMatching(/no maximum/)]);
  });
});

it('proves that one edge joins the most correlated pair', async () => {
  const { solution, optimality } = await solved(KIND, {
    covariance: [
      [1, 0.2, -0.7],
      [0.2, 1, 0.1],
      [-0.7, 0.1, 1],
    ],
    maxEdges: 1,
  });
  expect([solution.edges, solution.logLikelihood, optimality]).toEqual([
    [[0, 2]],
    expect.closeTo(-3 - Math.log(0.51), 10),
    'global',
  ]);
});

it('takes the covariance of samples about their mean, and warns of duplicates', async () => {
  const { solution, warnings } = await solved(KIND, {
    samples: [
      [9, 1],
      [11, 5],
    ],
    maxEdges: 1,
  });
  expectClose(solution.precision, [1, 0, 0, 0.25], 1e-12);
  expect(warnings.join()).toMatch(/duplicates/);
});

it.each([
  ['covarianceMismatch', (s) => (s.precision.data[0] *= 1.001)],
  ['positiveDefinite', (s) => (s.precision.data[0] = -1)],
  ['edges', (s) => (s.precision.data[3] = s.precision.data[12] = 1e-20)],
  ['logLikelihoodMismatch', (s) => (s.logLikelihood += 1e-6)],
])('%s catches a spoiled solution', async (name, tamper) => {
  expect(await failedChecksAfter(KIND, { covariance: chain(4), maxEdges: 3 }, tamper)).toContain(name);
});

it.each([
  ['/problem', {}],
  [
    '/problem/covariance/1/1',
    {
      covariance: [
        [1, 0],
        [0, 0],
      ],
    },
  ],
  [
    '/problem/samples',
    {
      samples: [
        [1, 2],
        [1, 3],
      ],
    },
  ],
  ['/problem/knownZeros/0/1', { covariance: chain(3), knownZeros: [[0, 3]] }],
])('%s is named', (pointer, fields) => {
  expect(refusal(KIND, { ...fields, maxEdges: 1 }).pointer).toBe(pointer);
});

it('stops searching once an allowed graph has no maximum', async () => {
  const problem = { samples: new Random(1).normalMatrix(3, 6), maxEdges: 6 };
  const { status, message } = await attempt(KIND, problem, { options: { maxIterations: 3 } });
  expect([status, message]).toEqual(['not_found', expect.stringContaining('no maximum')]);
});
