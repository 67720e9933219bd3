import { describe, expect, it } from 'vitest';
import { ringing, stepSpecification } from '../../../bench/identification/planted.js';
import { Random } from '../../../src/linalg/random.js';
import { expectClose } from '../../support/numbers.js';
import { failedChecksAfter, refusal, solved } from '../../support/solving.js';

const kind = 'hankel-fit';
const METHODS = ['auto', 'primal-admm', 'primal-admm2', 'dual-admm', 'dual-ppa', 'dual-gp', 'dual-agp'];
const fixture = { sequence: [1, 2, 3, 4, 5, 4, 3], blockRows: 4, mu: 1 };
const options = { tolerance: 1e-9 };

describe('hankel-fit', () => {
  it.each(METHODS)('%s reaches the known optimum, at any scale', async (method) => {
    for (const unit of [1, 1e-8, 1e8]) {
      const problem = { ...fixture, sequence: fixture.sequence.map((value) => unit * value), mu: unit };
      const { solution } = await solved(kind, problem, { method, options });
      expect(solution.objective / unit ** 2).toBeCloseTo(14.6153165, 6);
      expectClose(
        solution.sequence.map((value) => value / unit),
        [1.37122, 1.81457, 2.30898, 2.80925, 3.23078, 3.43133, 3.18766],
        2e-4,
      );
      expect(solution.rank).toBe(2);
    }
  });

  it.each(METHODS.slice(0, 5))('%s fills gaps, given as null or as weights of 0', async (method) => {
    for (const gaps of [{ sequence: [1, 2, null, 4, 5, 4, null] }, { weights: [1, 1, 0, 1, 1, 1, 0] }]) {
      expect((await solved(kind, { ...fixture, ...gaps }, { method, options })).solution.objective).toBeCloseTo(
        14.1857724,
        6,
      );
    }
  });

  it.each(METHODS)('%s gives zero for zero data and for a huge mu, and honours weights', async (method) => {
    for (const change of [{ sequence: [0, 0, 0, 0, 0] }, { mu: 1e4 }]) {
      expect((await solved(kind, { ...fixture, ...change }, { method })).solution.rank).toBe(0);
    }
    const weighted = { ...fixture, weights: Array(7).fill(10), mu: 100, structure: 'toeplitz' };
    expect((await solved(kind, weighted, { method })).solution.objective).toBeCloseTo(1461.53165, 2);
  });

  it('chooses a mu that removes noise, or that only fills gaps if there is none', async () => {
    expect((await solved(kind, { sequence: ringing(60, 0.03, 0, new Random(1)), blockRows: 25 })).solution.rank).toBe(
      3,
    );
    const { solution } = await solved(kind, {
      sequence: ringing(60, 0, 0.15, new Random(2)).with(0, 2),
      blockRows: 25,
    });
    expectClose(solution.sequence, ringing(60, 0, 0, new Random(2)), 1e-3);
  });

  it('checks a large dual matrix, and leaves it out', async () => {
    const { solution, checks } = await solved(
      kind,
      { sequence: ringing(5100, 0, 0, new Random(1)), blockRows: 20, mu: 1e-4 },
      { options: { tolerance: 1e-3 } },
    );
    expect(solution.dual).toBeUndefined();
    expect(checks[0]).toMatchObject({ name: 'dualityGap', passed: true });
  });

  it('returns blocks as blocks', async () => {
    const sequence = [0, 1, 2, 3, 4, 5, 6].map((t) => (t === 3 ? null : [[0.5 ** t, 2 * 0.5 ** t]]));
    expectClose((await solved(kind, { sequence, blockRows: 4, mu: 1e-4 })).solution.sequence[3], [[0.125, 0.25]], 1e-3);
  });

  it('designs a filter of low order within step bounds, the same by each method', async () => {
    const stepBounds = stepSpecification(39);
    const problem = { sequence: Array(39).fill(null), blockRows: 20, stepBounds };
    const { solution } = await solved(kind, problem);
    let step = 0;
    solution.sequence.forEach((value, t) => {
      step += value;
      expect(Math.max(stepBounds.lower[t] - step, step - stepBounds.upper[t])).toBeLessThan(1e-12);
    });
    expect(solution.rank).toBeLessThanOrEqual(5);
    expect((await solved(kind, problem, { method: 'primal-admm' })).solution.objective).toBeCloseTo(
      solution.objective,
      5,
    );
    const bounded = { ...fixture, stepBounds: { upper: 12 } };
    const [one, other] = [await solved(kind, bounded), await solved(kind, bounded, { method: 'dual-agp' })];
    expect(one.solution.objective).toBeCloseTo(other.solution.objective, 4);
  });

  it('fails its checks on a spoiled solution', async () => {
    expect(await failedChecksAfter(kind, fixture, (s) => (s.sequence[2] += 0.1))).toContain('dualityGap');
    expect(await failedChecksAfter(kind, fixture, (s) => s.dual.data.fill(9))).toEqual(['dualityGap']);
    const bounded = { ...fixture, stepBounds: { upper: 12 } };
    expect(await failedChecksAfter(kind, bounded, (s) => (s.sequence[0] += 0.1))).toContain('stepBoundViolation');
  });

  it.each([
    [{ blockRows: 8 }, '/problem/blockRows'],
    [{ weights: [1, 1] }, '/problem/weights'],
    [{ weights: [1, 1, 1, -1, 1, 1, 1] }, '/problem/weights'],
    [{ sequence: [null, null, null, null] }, '/problem/sequence'],
    [{ sequence: [[[1, 2]], [[1]]] }, '/problem/sequence/1'],
    [{ stepBounds: { lower: [0, 2], upper: 1 } }, '/problem/stepBounds/lower'],
  ])('refuses %j', (change, pointer) => {
    expect(refusal(kind, { ...fixture, ...change }).pointer).toBe(pointer);
  });

  it('names the methods that take gaps', () => {
    expect(refusal(kind, { ...fixture, weights: [1, 1, 0, 1, 1, 1, 0] }, { method: 'dual-agp' }).message).toMatch(
      /These can: .*primal-admm2/,
    );
  });
});
