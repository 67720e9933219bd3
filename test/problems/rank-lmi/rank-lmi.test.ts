import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/linalg/random.js';
import { range } from '../../../src/linalg/vector.js';
import { expectClose } from '../../support/numbers.js';
import { orsiProblem, plantedBlock, spectraAt } from '../../support/rank-lmi-family.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

/** Expects x to solve a problem of Orsi's family. */
function expectFeasible(problem, x, scales = [1, 1]) {
  const [first, second] = spectraAt(problem, x).map((ascending, k) => ascending.map((value) => value / scales[k]));
  expect(Math.min(first[0], second[0])).toBeGreaterThan(-1e-6);
  expect(second[4]).toBeLessThan(1e-6);
}

const offDiagonal = [
  [0, 1],
  [1, 0],
];
const unitCircle = {
  F0: [
    [1, 0],
    [0, 1],
  ],
  F: [offDiagonal],
  maxRank: 1,
};

describe("Orsi's random family", () => {
  it('is mostly solved by newton within 20 iterations, as published', async () => {
    let quick = 0;
    for (const m of [10, 20, 30, 40, 50]) {
      for (const seed of range(8)) {
        const problem = orsiProblem(m, seed);
        const result = await attempt('rank-lmi', problem, { method: 'newton', options: { maxIterations: 20 } });
        if (result.status !== 'solved') continue;
        expectFeasible(problem, result.solution.x);
        quick++;
      }
    }
    expect(quick).toBeGreaterThanOrEqual(0.85 * 40);
  });

  it('is solved by auto at any scale of the blocks', () => {
    const scale = fc.constantFrom(1e-8, 1, 1e8);
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom(10, 20, 30, 40),
        fc.nat(1e6),
        fc.tuple(scale, scale),
        async (m, seed, scales) => {
          const problem = orsiProblem(m, seed, scales);
          const { solution, optimality } = await solved('rank-lmi', problem);
          expectFeasible(problem, solution.x, scales);
          expect(solution.blocks[1].rank).toBeLessThanOrEqual(5);
          expect(optimality).toBe('feasible');
        },
      ),
    );
  });
});

describe.each(['auto', 'newton', 'trace', 'logdet'])('%s', (method) => {
  const random = new Random(5);
  const x = random.normalVector(6);
  const blocks = [plantedBlock(random, x, [2, 1, 0, 0, 0, 0, 0]), plantedBlock(random, x, [1, 0, 0, 0, 0])];

  it('recovers a planted point under several rank bounds', async () => {
    const problem = {
      blocks: [
        { ...blocks[0], maxRank: 2 },
        { ...blocks[1], maxRank: 1 },
      ],
    };
    expectClose((await solved('rank-lmi', problem, { method })).solution.x, x, 1e-6);
  });

  it('finds the least rank', async () => {
    const result = await solved('rank-lmi', { blocks: [{ ...blocks[0], maxRank: 'minimal' }] }, { method });
    expect(result.solution.blocks[0].rank).toBe(2);
    expect(result.optimality).toBe('local');
  });

  it('says not_found, never infeasible, when only the rank bound cannot be met', async () => {
    const result = await attempt(
      'rank-lmi',
      { blocks: [unitCircle], inequalities: { A: [[1], [-1]], b: [0.5, 0.5] } },
      { method },
    );
    expect(result.status).toBe('not_found');
    expect(result.optimality).toBeUndefined();
  });

  it('proves that the LMIs themselves are infeasible', async () => {
    const result = await attempt('rank-lmi', { blocks: [unitCircle], equalities: { A: [[1]], b: [2] } }, { method });
    expect(result.status).toBe('infeasible');
    expect(result.solution.certificate.duals).toHaveLength(1);
  });
});

it('lowers a rank where the trace is constant, and so no guide', async () => {
  const n = 6;
  const pairs = range(n).flatMap((i) => range(i).map((j) => ({ shape: [n, n], rows: [i], cols: [j], values: [1] })));
  const F0 = { shape: [n, n], rows: range(n), cols: range(n), values: Array(n).fill(1) };
  const { solution } = await solved('rank-lmi', { blocks: [{ F0, F: pairs, maxRank: 'minimal' }] });
  expect(solution.blocks[0].rank).toBe(1);
  expectClose(solution.x.map(Math.abs), Array(pairs.length).fill(1), 1e-6);
});

it.each([-0.6, 0.6])('follows the start %s to the nearer solution', async (start) => {
  const { solution } = await solved('rank-lmi', { blocks: [unitCircle], start: [start] }, { method: 'newton' });
  expectClose(solution.x, [Math.sign(start)], 1e-10);
  expectClose(solution.blocks[0].eigenvalues, [2, 0], 1e-10);
});

it('keeps equalities, and ignores variables that do not occur', async () => {
  const problem = {
    blocks: [{ ...unitCircle, F: [offDiagonal, null, null] }],
    equalities: { A: [[1, 1, 0]], b: [5] },
    inequalities: { A: [[0, 1, 0]], b: [5] },
  };
  expectClose((await solved('rank-lmi', problem)).solution.x.slice(0, 2), [1, 4], 1e-8);
});

it('checks the rank, and the start', async () => {
  expect(await failedChecksAfter('rank-lmi', { blocks: [unitCircle] }, ({ x }) => (x[0] *= 0.999))).toEqual([
    'eigenvalueBeyondRank',
  ]);
  expect(refusal('rank-lmi', { blocks: [unitCircle], start: [1, 2] }).pointer).toBe('/problem/start');
  expect(refusal('rank-lmi', { blocks: [{ ...unitCircle, maxRank: 'least' }] })).toMatchObject({
    pointer: '/problem/blocks/0/maxRank',
    message: expect.stringContaining('"minimal"'),
  });
});
