import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix as MlMatrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { add, innerProduct, scaled } from '../../../src/linalg/arithmetic.js';
import { portableBackend } from '../../../src/linalg/backend/portable.js';
import { useBackend } from '../../../src/linalg/backend/select.js';
import { get, matrixOf, mirrorLower, toRows } from '../../../src/linalg/matrix.js';
import { orthonormalize } from '../../../src/linalg/qr.js';
import { Random } from '../../../src/linalg/random.js';
import { fromEigenpairs } from '../../../src/linalg/symmetric-eigen.js';
import { dot, range } from '../../../src/linalg/vector.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const lowest = (rows) => Math.min(...new EigenvalueDecomposition(new MlMatrix(rows)).realEigenvalues);
const entry = (n, i, j, value = 1) => ({ shape: [n, n], rows: [i], cols: [j], values: [value] });
const scalar = (constant, ...coefficients) => ({ F0: [[constant]], F: coefficients.map((value) => [[value]]) });

/** An SDP built around a complementary pair S, Z, so that its optimum is known. */
function planted(
  random,
  m,
  sizes,
  { density = 1, blockScale = () => 1, variableScale = () => 1, objectiveScale = 1 } = {},
) {
  const x = random.normalVector(m);
  const units = range(m).map(variableScale);
  const c = new Float64Array(m);
  const blocks = sizes.map((n) => {
    const Q = orthonormalize(random.normalMatrix(n, n));
    const rank = random.integer(n + 1);
    const S = fromEigenpairs(
      range(n).map((i) => (i < rank ? random.uniform(0.5, 2) : 0)),
      Q,
    );
    const Z = fromEigenpairs(
      range(n).map((i) => (i < rank ? 0 : random.uniform(0.5, 2))),
      Q,
    );
    const F = range(m).map(() => mirrorLower(matrixOf(n, n, () => (random.uniform() < density ? random.normal() : 0))));
    F.forEach((Fi, i) => (c[i] += innerProduct(Fi, Z)));
    const size = blockScale();
    return {
      F0: scaled(
        size,
        F.reduce((rest, Fi, i) => add(rest, Fi, -x[i]), S),
      ),
      F: F.map((Fi, i) => scaled(size / units[i], Fi)),
    };
  });
  return {
    problem: { c: c.map((value, i) => (objectiveScale * value) / units[i]), blocks },
    optimum: objectiveScale * dot(c, x),
  };
}

describe('optima', () => {
  const shapes = [
    fc.integer({ min: 1, max: 8 }),
    fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 3 }),
  ];

  it('finds a planted optimum, also with sparse, dependent or unused variables', () =>
    fc.assert(
      fc.asyncProperty(randoms, ...shapes, fc.constantFrom(1, 0.2), async (random, m, sizes, density) => {
        const { problem, optimum } = planted(random, m, sizes, { density });
        const { solution } = await solved('sdp', problem);
        expectClose([solution.objective, solution.dualObjective], [optimum, optimum], 1e-6 * (1 + Math.abs(optimum)));
        for (const { F0, F } of problem.blocks) {
          expect(lowest(toRows(F.reduce((total, Fi, i) => add(total, Fi, solution.x[i]), F0)))).toBeGreaterThan(-1e-6);
        }
      }),
      { numRuns: 60 },
    ));

  it('does so whatever the units of the blocks, the variables and the objective', () =>
    fc.assert(
      fc.asyncProperty(randoms, ...shapes, async (random, m, sizes) => {
        const unit = () => [1e-8, 1, 1e8][random.integer(3)];
        const objectiveScale = unit();
        const { problem, optimum } = planted(random, m, sizes, {
          blockScale: unit,
          variableScale: unit,
          objectiveScale,
        });
        const { solution } = await solved('sdp', problem);
        expectClose(solution.objective, optimum, 1e-6 * (objectiveScale + Math.abs(optimum)));
      }),
      { numRuns: 60 },
    ));

  it('does so whatever the units of the rows within a block', () =>
    fc.assert(
      fc.asyncProperty(randoms, async (random) => {
        const { problem, optimum } = planted(random, 3, [5, 4]);
        const blocks = problem.blocks.map(({ F0, F }) => {
          const d = range(F0.rows).map(() => 10 ** random.uniform(-4, 4));
          const rescaled = (A) => matrixOf(A.rows, A.rows, (i, j) => get(A, i, j) * (d[i] * d[j]));
          return { F0: rescaled(F0), F: F.map(rescaled) };
        });
        const { solution } = await solved('sdp', { ...problem, blocks });
        expectClose([solution.objective], [optimum], 1e-5 * (1 + Math.abs(optimum)));
      }),
    ));

  it('sees a violation in a row that is tiny beside the others', async () => {
    const F0 = [
      [1e6, 1e-3],
      [1e-3, -1e-3],
    ];
    expect((await attempt('sdp', { blocks: [{ F0, F: [entry(2, 0, 0)] }] })).status).toBe('infeasible');
  });

  it('gives the Lovász number of an odd cycle in closed form', async () => {
    const n = 45;
    const F = [toRows(matrixOf(n, n, (i, j) => Number(i === j))), ...range(n).map((i) => entry(n, i, (i + 1) % n))];
    const problem = { c: [1, ...Array(n).fill(0)], blocks: [{ F0: toRows(matrixOf(n, n, () => -1)), F }] };
    const result = await solved('sdp', problem);
    expectClose(result.solution.objective, (n * Math.cos(Math.PI / n)) / (1 + Math.cos(Math.PI / n)), 1e-6);
    expect(result).toMatchObject({ method: 'interior-point', optimality: 'global' });
  });

  it.each([61, 101])(
    'bounds the bisection of a cycle of %i, whose multiplier has no interior, in one pass',
    async (n) => {
      const F0 = matrixOf(n, n, (i, j) => (i === j ? -0.5 : [1, n - 1].includes(Math.abs(i - j)) ? 0.25 : 0));
      const F = [matrixOf(n, n, () => 1), ...range(n).map((i) => entry(n, i, i))];
      const { solution, iterations } = await solved('sdp', { c: [0, ...range(n).fill(1)], blocks: [{ F0, F }] });
      expectClose([solution.objective], [(n * (1 + Math.cos(Math.PI / n))) / 2], 1e-7 * n);
      expect(iterations).toBeLessThan(30);
    },
  );

  it('solves a linear program, with its multipliers', async () => {
    const inequalities = {
      A: [
        [1, 2],
        [-1, 0],
        [0, -1],
      ],
      b: [4, 0, 0],
    };
    const { solution } = await solved('sdp', {
      c: [-1, -1],
      blocks: [],
      inequalities,
      equalities: {
        A: [
          [1, -1],
          [2, -2],
        ],
        b: [1, 2],
      },
    });
    expectClose(solution.x, [2, 1], 1e-6);
    expectClose(solution.inequalityDuals, [2 / 3, 0, 0], 1e-6);
    expectClose(solution.equalityDuals[0] + 2 * solution.equalityDuals[1], 1 / 3, 1e-6);
  });

  it('keeps a large diagonal block diagonal', async () => {
    const n = 20_000;
    const diagonal = (values) => ({ shape: [n, n], rows: range(n), cols: range(n), values });
    const { solution } = await solved('sdp', {
      c: [1],
      blocks: [{ F0: diagonal(range(n).map((i) => -i / n)), F: [diagonal(Array(n).fill(1))] }],
    });
    expectClose(solution.x, [(n - 1) / n], 1e-6);
    expect(solution.duals[0].shape).toEqual([n, n]);
  });

  it.each([
    [
      'a block that pins a variable',
      {
        c: [1, 1],
        blocks: [
          {
            F0: [
              [0, 0],
              [0, -1],
            ],
            F: [
              [
                [0, 1],
                [1, 0],
              ],
              [
                [0, 0],
                [0, 1],
              ],
            ],
          },
        ],
      },
      1,
    ],
    ['opposite inequalities', { c: [1, 2], blocks: [scalar(-1, 1, 1), scalar(1, -1, -1), scalar(0, 0, 1)] }, 1],
    ['equalities that fix every variable', { c: [3], blocks: [scalar(0, 1)], equalities: { A: [[2]], b: [1] } }, 1.5],
    ['an optimum at zero', { c: [1], blocks: [scalar(0, 1)] }, 0],
    [
      'a large optimum',
      {
        c: [1],
        blocks: [
          {
            F0: [
              [0, 1],
              [1, 1e-6],
            ],
            F: [
              [
                [1, 0],
                [0, 0],
              ],
            ],
          },
        ],
      },
      1e6,
    ],
    ['a huge bound that is not active', { c: [1], blocks: [scalar(-1, 1), scalar(1e12, -1)] }, 1],
    ['a tiny margin far below the optimum', { c: [-1], blocks: [scalar(-1e-9, 1), scalar(1e4, -1)] }, -1e4],
    [
      'constraints of very different sizes',
      { c: [0, 1], blocks: [scalar(-1e8, 1, 0), scalar(-1, 0, 1), scalar(0, 1, 1)] },
      1,
    ],
    ['no objective and no interior', { blocks: [scalar(-1, 1), scalar(1, -1)] }, 0],
  ])('copes with %s', async (_, problem, optimum) =>
    expectClose((await solved('sdp', problem)).solution.objective, optimum, 1e-6 * (1 + Math.abs(optimum))),
  );

  it('runs on the portable backend, and says so', async () => {
    const { problem, optimum } = planted(new Random(1), 6, [5, 3]);
    const previous = useBackend(portableBackend);
    const result = await solved('sdp', problem).finally(() => useBackend(previous));
    expectClose(result.solution.objective, optimum, 1e-6);
    expect(result.backend).toBe('portable');
    expect(result.warnings.join()).toMatch(/OpenBLAS/);
  });
});

describe('certificates', () => {
  it('proves planted infeasibility', () =>
    fc.assert(
      fc.asyncProperty(
        randoms,
        fc.integer({ min: 1, max: 5 }),
        fc.constantFrom(1e-8, 1, 1e8),
        async (random, m, scale) => {
          // Every coefficient is orthogonal to Z, and the constant points against it.
          const Z = fromEigenpairs([1, 2, 3], orthonormalize(random.normalMatrix(4, 4)));
          const draw = (along) => {
            const F = mirrorLower(random.normalMatrix(4, 4));
            return scaled(scale, add(F, Z, (along - innerProduct(F, Z)) / innerProduct(Z, Z)));
          };
          const block = { F0: draw(-1), F: range(m).map(() => draw(0)) };
          const { status, solution } = await attempt('sdp', { c: random.normalVector(m), blocks: [block] });
          expect(status).toBe('infeasible');
          const [Y] = solution.certificate.duals;
          const pair = (F) => new MlMatrix(Y).mul(new MlMatrix(toRows(F))).sum();
          expectClose([block.F0, ...block.F].map(pair), [-1, ...Array(m).fill(0)], 1e-7);
          expect(lowest(Y) * scale).toBeGreaterThan(-1e-8);
        },
      ),
    ));

  it.each([
    [
      'contradicting equalities',
      {
        blocks: [scalar(1, 1, 0)],
        equalities: {
          A: [
            [1, 1],
            [2, 2],
          ],
          b: [1, 3],
        },
      },
    ],
    ['an equality outside the cone', { blocks: [scalar(0, 1)], equalities: { A: [[1]], b: [-1] } }],
    [
      'a constant block',
      {
        c: [1],
        blocks: [
          {
            F0: [
              [1, 2],
              [2, 1],
            ],
            F: [null],
          },
        ],
      },
    ],
    ['an endless descent but no feasible point', { c: [-1, -1], blocks: [scalar(-1, 1, -1), scalar(0, -1, 1)] }],
    ['a narrow contradiction', { c: [1], blocks: [scalar(-1.00001, 1), scalar(1, -1)] }],
  ])('calls %s infeasible', async (_, problem) => expect((await attempt('sdp', problem)).status).toBe('infeasible'));

  it.each([
    [
      'a half line',
      {
        c: [-1],
        blocks: [
          {
            F0: [
              [1, 1],
              [1, 1],
            ],
            F: [
              [
                [2, 1],
                [1, 2],
              ],
            ],
          },
        ],
      },
    ],
    ['an unused variable with a cost', { c: [1, 1], blocks: [{ F0: [[1]], F: [[[1]], null] }] }],
    ['twin variables with different costs', { c: [1, 2], blocks: [scalar(0, 1, 1)] }],
    ['a line of equalities', { c: [1, 0], blocks: [], equalities: { A: [[1, 1]], b: [1] } }],
  ])('calls %s unbounded', async (_, problem) => {
    const { status, solution } = await attempt('sdp', problem);
    expect(status).toBe('unbounded');
    expectClose(dot(problem.c, solution.certificate.direction), -1, 1e-12);
  });

  it('never calls a problem with a duality gap solved', async () => {
    // The primal optimum is 0, and the dual's is -1.
    const F = [
      [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 1],
      ],
      entry(3, 1, 1),
    ];
    const { status, solution } = await attempt('sdp', { c: [1, 0], blocks: [{ F0: entry(3, 2, 2), F }] });
    expect(['infeasible', 'unbounded']).not.toContain(status);
    if (status === 'solved') expectClose(solution.objective, solution.dualObjective, 1e-6);
  });
});

describe('checks and refusals', () => {
  const { problem } = planted(new Random(3), 3, [4]);

  it('notices a spoiled point or multiplier', async () => {
    expect(await failedChecksAfter('sdp', problem, ({ x }) => (x[0] += 0.01))).toContain('dualityGap');
    expect(await failedChecksAfter('sdp', problem, ({ x }) => x.fill(100))).toContain('minEigenvalue');
    expect(await failedChecksAfter('sdp', problem, ({ duals }) => (duals[0].data[0] = -1))).toEqual(
      expect.arrayContaining(['dualMinEigenvalue', 'dualResidual']),
    );
  });

  it.each([
    [
      {
        blocks: [
          {
            F0: [
              [1, 0],
              [0, 1],
            ],
            F: [[[1]]],
          },
        ],
      },
      '/problem/blocks/0/F/0',
    ],
    [{ blocks: [scalar(1, 1), scalar(1, 1, 2)] }, '/problem/blocks/1/F'],
    [
      {
        blocks: [
          {
            F0: [
              [1, 2],
              [3, 1],
            ],
            F: [null],
          },
        ],
      },
      '/problem/blocks/0/F0/0/1',
    ],
    [{ c: [1, 2], blocks: [scalar(1, 1)] }, '/problem/c'],
    [{ blocks: [scalar(1, 1)], equalities: { A: [[1, 2]], b: [1] } }, '/problem/equalities/A'],
    [{ blocks: [scalar(1, 1)], inequalities: { A: [[1]], b: [1, 2] } }, '/problem/inequalities/b'],
    [{ blocks: [] }, '/problem/blocks'],
  ])('points at the fault (%#)', (input, pointer) =>
    expect(refusal('sdp', input)).toMatchObject({ pointer, fault: 'invalid' }),
  );

  it('refuses a huge declared block before allocating it', () =>
    expect(refusal('sdp', { blocks: [{ F0: entry(1e6, 0, 1), F: [null] }] }).fault).toBe('too-large'));
});
