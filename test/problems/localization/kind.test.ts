import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { completeGraph, nearestNeighbours, sphereNetwork } from '../../../bench/psd/networks.js';
import { fromRows, matrixOf } from '../../../src/linalg/matrix.js';
import { Random } from '../../../src/linalg/random.js';
import { maximum } from '../../../src/linalg/vector.js';
import { rootMeanSquare } from '../../../src/problems/localization/checks.js';
import { localization } from '../../../src/problems/localization/kind.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const KIND = 'localization';
const room = localization.example;
const tetrahedron = matrixOf(4, 4, (i, j) => +(i !== j));
const triangle = [
  [0, 3, 4],
  [3, 0, 5],
  [4, 5, 0],
];

describe.each(['auto', 'ppa', 'exact-penalty', 'norm-maximization'])('%s', (method) => {
  it('places sensors among anchors', async () => {
    const { solution } = await solved(KIND, room, { method });
    expectClose(
      solution.positions.slice(4),
      [
        [3, 4],
        [3, 0],
        [3, 8],
      ],
      5e-3,
    );
  });

  it('finds the least dimension', async () => {
    for (const [distances, dimension] of [
      [triangle, 2],
      [tetrahedron, 3],
    ]) {
      const { solution } = await solved(KIND, { distances, dimension: 'minimal' }, { method });
      expect(solution.dimension).toBe(dimension);
      expect(solution.maxError).toBeLessThan(1e-6);
    }
  });

  it('does not lay a regular tetrahedron flat', async () => {
    expect((await attempt(KIND, { distances: tetrahedron, dimension: 2 }, { method })).status).toBe('not_found');
  });

  it('places a point on a sphere of any radius', async () => {
    const angle = 6371 * Math.acos(1 / Math.sqrt(3));
    const distances = { shape: [4, 4], rows: [3, 3, 3], cols: [0, 1, 2], values: [angle, angle, angle] };
    const anchors = { indices: [0, 1, 2], positions: matrixOf(3, 3, (i, j) => (i === j ? 6371 : 0)) };
    const { solution } = await solved(KIND, { distances, anchors, surface: 'sphere' }, { method });
    expectClose(solution.positions[3], Array(3).fill(6371 / Math.sqrt(3)), 1);
  });
});

it('recovers random networks at any scale and offset', async () => {
  const sizes = fc.constantFrom(1e-8, 1, 1e8);
  const property = fc.asyncProperty(randoms, sizes, fc.constantFrom(1, 2, 3), async (random, size, dimension) => {
    const truth = matrixOf(40, dimension, () => size * (1000 + random.uniform()));
    const { problem, errors } = nearestNeighbours(truth, 14, 5, random);
    const { solution, optimality } = await solved(KIND, problem);
    expect(maximum(errors(fromRows(solution.positions)))).toBeLessThan(1e-6);
    expect(optimality).toBe('global');
  });
  await fc.assert(property, { numRuns: 20 });
});

it.each(['auto', 'exact-penalty'])(
  '%s errs on the sphere by about half the noise, as Liu et al. found',
  async (method) => {
    const { problem, errors } = sphereNetwork(1.3, 0.01, new Random(2));
    const { solution, warnings } = await solved(KIND, problem, { method });
    expect(rootMeanSquare(errors(fromRows(solution.positions)))).toBeLessThan(0.007);
    expect(warnings.join()).toMatch(/not exact/);
  },
);

it('refuses a fit that is worse than the noise allowed', async () => {
  const distances = completeGraph(8, 2, new Random(1));
  distances.data[1] = distances.data[8] = 1.1 * distances.data[1];
  expect((await attempt(KIND, { distances, dimension: 2, noise: 1e-3 })).status).toBe('not_found');
  await solved(KIND, { distances, dimension: 2, noise: 0.1 });
});

it('fits each part of a disconnected graph, and warns', async () => {
  const distances = { shape: [6, 6], rows: [1, 2, 2, 4], cols: [0, 0, 1, 3], values: [3, 4, 5, 7] };
  const { solution, warnings } = await solved(KIND, { distances, dimension: 2 });
  expect(solution.maxError).toBeLessThan(1e-8);
  expect(warnings.join()).toMatch(/disconnected: it has 3 parts.*too few distances/);
});

it.each([
  ['impliedNoise', (s) => (s.positions.data[4] += 0.1)],
  ['anchorError', (s) => (s.positions.data[0] += 1e-9)],
  ['rmsErrorMismatch', (s) => (s.rmsError += 1)],
])('fails %s on a spoiled answer', async (name, tamper) => {
  expect(await failedChecksAfter(KIND, room, tamper)).toContain(name);
});

it.each([
  [
    '/problem/distances',
    {
      distances: [
        [0, -1],
        [-1, 0],
      ],
      anchors: undefined,
    },
  ],
  ['/problem/anchors/positions', { dimension: 3 }],
  [
    '/problem/anchors/indices/1',
    {
      anchors: {
        indices: [0, 0],
        positions: [
          [0, 0],
          [1, 1],
        ],
      },
    },
  ],
  ['/problem/anchors/positions', { surface: 'sphere' }],
  ['/problem/radius', { radius: 2 }],
  ['/problem/dimension', { dimension: undefined, anchors: undefined }],
])('refuses at %s', (pointer, change) => {
  expect(refusal(KIND, { ...room, ...change }).pointer).toBe(pointer);
});
