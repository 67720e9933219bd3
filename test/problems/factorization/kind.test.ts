import { describe, expect, it } from 'vitest';
import { completelyPositive, nearBoundary, sparseFactor } from '../../../bench/nonconvex/instances.js';
import { fromRows } from '../../../src/linalg/matrix.js';
import { outerGram } from '../../../src/linalg/products.js';
import { Random } from '../../../src/linalg/random.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const kind = 'factorization';
const type = 'completely-positive';
const small = {
  type,
  matrix: [
    [2, 1, 1],
    [1, 2, 1],
    [1, 1, 2],
  ],
};

describe('factorization', () => {
  it.each(['auto', 'dc-line-search', 'dc'])('%s finds nonnegative and sparse factors', async (method) => {
    const positive: any = completelyPositive(6, new Random(1));
    const { factor } = (await solved(kind, positive, { method })).solution;
    expect(Math.min(...factor.flat())).toBeGreaterThanOrEqual(0);
    expectClose(outerGram(fromRows(factor)), positive.matrix, 1e-8);

    const sparse: any = sparseFactor(8, 7, new Random(2));
    const rows = (await solved(kind, sparse, { method })).solution.factor;
    expect(rows[0].every((_, j) => rows.some((row) => row[j] === 0))).toBe(true);
    expectClose(outerGram(fromRows(rows)), sparse.matrix, 1e-8);
  });

  it('copes with the edge of the cone, low rank, zeros and rows of unlike size', async () => {
    await solved(kind, nearBoundary(0.99));
    const F = [
      [1e8, 0],
      [1, 2],
      [0, 0],
      [0, 1e-3],
    ];
    await solved(kind, { type, matrix: outerGram(fromRows(F)) });
    await solved(kind, {
      type,
      matrix: [
        [1, 2, 3],
        [2, 5, 7],
        [3, 7, 10],
      ],
      columns: 2,
    });
    await solved(kind, {
      type,
      matrix: [
        [0, 0],
        [0, 0],
      ],
    });
  });

  it('says not_found where there is no factor', async () => {
    const methodOptions = { restarts: 1, iterationsPerStart: 100 };
    const result = await attempt(
      kind,
      { ...small, type: 'sparse', maxNonzeros: 1 },
      { method: 'dc-line-search', methodOptions },
    );
    expect(result).toMatchObject({ status: 'not_found', solution: { starts: 2 } });
  });

  it('fails its checks on a spoiled factor', async () => {
    expect(await failedChecksAfter(kind, small, (s) => (s.factor.data[0] = -1))).toEqual([
      'error',
      'errorMismatch',
      'minEntry',
    ]);
    expect(await failedChecksAfter(kind, { ...small, maxNonzeros: 2 }, (s) => s.factor.data.fill(1))).toContain(
      'nonzerosPerColumn',
    );
  });

  it.each([
    [
      {
        matrix: [
          [1, -0.5],
          [-0.5, 1],
        ],
      },
      '/problem/matrix',
    ],
    [
      {
        matrix: [
          [1, 2],
          [2, 1],
        ],
      },
      '/problem/matrix',
    ],
    [{ columns: 2 }, '/problem/columns'],
    [{ type: 'sparse' }, '/problem/maxNonzeros'],
  ])('refuses %j', (change, pointer) => {
    expect(refusal(kind, { ...small, ...change }).pointer).toBe(pointer);
  });
});
