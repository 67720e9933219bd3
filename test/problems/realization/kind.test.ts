import { describe, expect, it } from 'vitest';
import { THIRD_ORDER, recordOf, respond, ringing } from '../../../bench/identification/planted.js';
import { Random } from '../../../src/linalg/random.js';
import { range } from '../../../src/linalg/vector.js';
import { expectClose } from '../../support/numbers.js';
import { failedChecksAfter, refusal, solved } from '../../support/solving.js';

const kind = 'realization';
const POLES = [
  [0.95 * Math.cos(0.5), 0.95 * Math.sin(0.5)],
  [0.95 * Math.cos(0.5), -0.95 * Math.sin(0.5)],
  [0.8, 0],
];

function impulseResponse(model, length) {
  const columns = [0, 1].map((j) =>
    respond(
      model,
      range(length).map((t) => [0, 1].map((i) => Number(t === 0 && i === j))),
    ),
  );
  return range(length).map((t) => [0, 1].map((i) => [columns[0][t][i], columns[1][t][i]]));
}

describe('realization', () => {
  it.each([1, 1e-8, 1e8])('recovers a system exactly from terms with gaps, at scale %s', async (unit) => {
    const sequence = ringing(40, 0, 0.25, new Random(1)).map((value) => value && unit * value);
    expectClose((await solved(kind, { sequence })).solution.poles, POLES, 1e-7);
  });

  it('finds the order under noise', async () => {
    expectClose((await solved(kind, { sequence: ringing(80, 0.02, 0.1, new Random(2)) })).solution.poles, POLES, 0.03);
  });

  it.each(['auto', 'primal-admm', 'primal-admm2', 'dual-admm', 'dual-ppa'])(
    '%s realises blocks, one of them missing',
    async (method) => {
      const whole = impulseResponse(THIRD_ORDER, 24);
      const { solution } = await solved(kind, { sequence: whole.with(7, null) }, { method });
      expect(solution.order).toBe(3);
      expectClose(impulseResponse(solution.model, 24), whole, 1e-3);
      expectClose(solution.sequence, whole, 1e-3);
    },
  );

  it.each(['auto', 'dual-gp', 'dual-agp'])('%s solves the convex problem at a given mu', async (method) => {
    const problem = { sequence: [1, 2, 3, 4, 5, 4, 3], mu: 1, blockRows: 4, feedthrough: false };
    expect((await solved(kind, problem, { method })).solution.objective).toBeCloseTo(14.6153165, 2);
  });

  it('realises a growing sequence, with a warning, and zeros', async () => {
    const { solution, warnings } = await solved(kind, { sequence: [0, 1, 1, 2, 3, 5, 8, 13] });
    expectClose(
      solution.poles,
      [
        [(1 + Math.sqrt(5)) / 2, 0],
        [(1 - Math.sqrt(5)) / 2, 0],
      ],
      1e-8,
    );
    expect(warnings.join()).toMatch(/unstable/);
    expect((await solved(kind, { sequence: [0, 0, 0, 0, 0, 0] })).solution.order).toBe(0);
  });

  it('finds the poles of a series from its covariances', async () => {
    const plant = {
      A: [
        [0.8, 0.4],
        [-0.4, 0.8],
      ],
      B: [[1], [0]],
      C: [[1, 0]],
      D: [[0]],
    };
    const series = recordOf(plant, 5000, 0.3, new Random(4)).outputs.map(([y]) => y + 100);
    expectClose(
      (await solved(kind, { series })).solution.poles,
      [
        [0.8, 0.4],
        [0.8, -0.4],
      ],
      0.03,
    );
  });

  it('fails its checks on a spoiled model', async () => {
    const failed = await failedChecksAfter(
      kind,
      { sequence: ringing(20, 0, 0, new Random(1)) },
      (s) => (s.model.A.data[0] += 0.01),
    );
    expect(failed).toEqual(['poleMismatch', 'modelErrorMismatch', 'responseMismatch']);
  });

  it.each([
    [{}, '/problem/sequence'],
    [{ sequence: [1, 2, 3], series: [1, 2, 3] }, '/problem/series'],
    [{ sequence: [1, 2] }, '/problem/sequence'],
    [{ sequence: [1, 2, 3, 4, 5], order: 1e9 }, '/problem/order'],
    [{ series: [1, 2, 3, 4, 5, 6], lags: 1e9 }, '/problem/lags'],
  ])('refuses %j', (problem, pointer) => {
    expect(refusal(kind, problem).pointer).toBe(pointer);
  });
});
