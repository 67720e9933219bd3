import { describe, expect, it } from 'vitest';
import { withOutliers } from '../../../bench/nonconvex/instances.js';
import { fromRows, identity, matrixOf } from '../../../src/linalg/matrix.js';
import { gram, matVec } from '../../../src/linalg/products.js';
import { Random } from '../../../src/linalg/random.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const kind = 'split-feasibility';
const corner = {
  A: [
    [1, 1],
    [1, -1],
  ],
  C: { type: 'box', lower: 0, upper: [1, null] },
  D: { type: 'point', value: [3, -1] },
};

describe('split-feasibility', () => {
  it.each(['auto', 'dc-line-search', 'dc'])(
    '%s solves convex problems at any scale, and gives up on disjoint sets',
    async (method) => {
      for (const unit of [1, 1e-8, 1e8]) {
        const D = { type: 'l1-ball', center: [3 * unit, -unit], radius: 1e-3 * unit };
        expectClose(
          (
            await solved(
              kind,
              {
                ...corner,
                A: [
                  [unit, unit],
                  [unit, -unit],
                ],
                D,
              },
              { method },
            )
          ).solution.x,
          [1, 2],
          1e-3,
        );
      }
      const apart = await attempt(kind, { ...corner, D: { type: 'point', value: [4, 0] } }, { method });
      expect(apart.status).toBe('not_found');
      expect(apart.solution.distance).toBeCloseTo(Math.SQRT2, 6);
    },
  );

  it('recovers a sparse vector from rows with outliers', async () => {
    const { problem, planted } = withOutliers(300, new Random(1));
    expectClose((await solved(kind, problem)).solution.x, planted, 1e-6);
  });

  it('recovers a matrix of rank 1, and a sparse point of the simplex', async () => {
    const A = new Random(2).normalMatrix(9, 12);
    const sets = [
      [{ type: 'rank', maxRank: 1, shape: [3, 4] }, [1, 2, 0, -1, 2, 4, 0, -2, -1, -2, 0, 1]],
      [{ type: 'sparse-simplex', s: 2 }, [0, 0, 0.25, 0, 0, 0, 0, 0.75, 0, 0, 0, 0]],
    ] as const;
    for (const [C, x] of sets) {
      expectClose(
        (await solved(kind, { A, C, D: { type: 'point', value: matVec(A, Float64Array.from(x)) } })).solution.x,
        x,
        1e-6,
      );
    }
  });

  it('takes a matrix as the unknown', async () => {
    const { solution } = await solved(kind, {
      A: [
        [1, -1],
        [2, -1],
        [1, -3],
      ],
      C: { type: 'orthogonal' },
      D: { type: 'orthant' },
    });
    expectClose(gram(fromRows(solution.x)), identity(2), 1e-12);
    expect(Math.min(...solution.x[0].map((value, j) => value - 3 * solution.x[1][j]))).toBeGreaterThan(-1e-8);
  });

  it('stays at a start that is feasible', async () => {
    expect(await solved(kind, { ...corner, start: [1, 2] })).toMatchObject({ iterations: 0, solution: { x: [1, 2] } });
  });

  it('fails its checks on a spoiled point', async () => {
    expect(await failedChecksAfter(kind, corner, (s) => (s.x[0] += 0.1))).toEqual([
      'relativeDistanceToC',
      'relativeDistanceToD',
      'distanceMismatch',
    ]);
  });

  it.each([
    [{ D: { type: 'point', value: [1, 2, 3] } }, '/problem/D/value'],
    [{ C: { type: 'box', lower: 2, upper: 1 } }, '/problem/C/lower'],
    [{ C: { type: 'rank', maxRank: 1 } }, '/problem/C/shape'],
    [{ C: { type: 'cone' } }, '/problem/C/type'],
    [{ start: [1, 2, 3] }, '/problem/start'],
  ])('refuses %j', (change, pointer) => {
    expect(refusal(kind, { ...corner, ...change }).pointer).toBe(pointer);
  });
});

it.each([
  ['columns', { type: 'sparse', maxNonzeros: 2 }],
  ['columns', { type: 'ball', radius: 1 }],
  ['rows', { type: 'box', lower: 0, upper: 1 }],
])('auto solves a system whose %s differ in scale by 1e4, on %j', async (side, C) => {
  const random = new Random(2);
  const A = matrixOf(12, 12, (i, j) => random.normal() * 10 ** (((side === 'rows' ? i : j) % 5) - 2));
  const x = new Float64Array(12).fill(0.3, 1, 2).fill(0.7, 5, 6);
  const problem = { A, C, D: { type: 'point', value: matVec(A, x) } };
  expectClose((await solved(kind, problem, { options: { maxIterations: 5000 } })).solution.x, x, 1e-3);
});
