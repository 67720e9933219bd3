import { describe, expect, it } from 'vitest';
import { THIRD_ORDER, recordOf, respond } from '../../../bench/identification/planted.js';
import { Random } from '../../../src/linalg/random.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const kind = 'system-identification';
const METHODS = ['primal-admm', 'primal-admm2', 'dual-admm', 'dual-gp', 'dual-agp', 'dual-ppa'];
const POLES = [
  [0.8, 0.4],
  [0.8, -0.4],
  [0.5, 0],
];
const record = recordOf(THIRD_ORDER, 300, 0.05, new Random(1));
const short = { ...recordOf(THIRD_ORDER, 100, 0.05, new Random(2)), lags: 5 };
const affine = (rows, unit, offset) => rows.map((row) => row.map((value) => unit * (value + offset)));

describe('system-identification', () => {
  it.each([1000, 1e-8, 1e8])('recovers order and poles under noise, an offset and a scale of %s', async (unit) => {
    const [inputs, outputs] = [affine(record.inputs, 1 / unit, 3), affine(record.outputs, unit, 50)];
    const { solution } = await solved(kind, { inputs, outputs, lags: 8 });
    expectClose(solution.poles, POLES, 0.01);
    expect(Math.min(...solution.validation.fit)).toBeGreaterThan(0.93);
    const { model, offsets } = solution;
    const response = respond(
      model,
      inputs.map((u) => u.map((value, j) => value - offsets.inputs[j])),
      model.x0,
    );
    expectClose(
      response.map((y) => y.map((value, i) => value + offsets.outputs[i])),
      outputs,
      0.25 * unit,
    );
  });

  it('is exact on clean data with gaps, and validates on a second record', async () => {
    const [{ inputs, outputs }, validation] = [3, 4].map((seed) => recordOf(THIRD_ORDER, 120, 0, new Random(seed)));
    const gappy = outputs.map((y, t) => (t % 11 === 4 ? null : t % 7 === 2 ? [null, y[1]] : y));
    const { solution } = await solved(kind, { inputs, outputs: gappy, validation });
    expectClose(solution.poles, POLES, 1e-6);
    expectClose(solution.fitted, outputs, 1e-5);
    expectClose(solution.validation.fit, [1, 1], 1e-6);
  });

  it.each(METHODS)('%s agrees with auto at a given mu, and finds the order without one', async (method) => {
    const problem = { ...short, mu: 0.3, center: false };
    const [named, auto] = [await solved(kind, problem, { method }), await solved(kind, problem)];
    expect(named.solution.objective / auto.solution.objective).toBeCloseTo(1, 3);
    expect(named).toMatchObject({ optimality: 'global', solution: { rank: 3, order: 3 } });
    expectClose((await solved(kind, short, { method })).solution.poles, POLES, 0.03);
  });

  it('reflects an unstable pole unless told not to', async () => {
    const { inputs, outputs } = recordOf({ A: [[1.05]], B: [[1]], C: [[1]], D: [[0]] }, 60, 0, new Random(5));
    const problem = { inputs: inputs.flat(), outputs: outputs.flat(), order: 1, mu: 1e-4, center: false };
    const { solution, warnings } = await solved(kind, problem);
    expectClose(solution.poles, [[1 / 1.05, 0]], 1e-4);
    expect(warnings.join()).toMatch(/reflected/);
    expectClose((await solved(kind, { ...problem, stable: false })).solution.poles, [[1.05, 0]], 1e-4);
  });

  it.each([
    ['constant', () => 0.1],
    ['sinusoid', (_, t) => Math.sin(0.3 * t)],
  ])('warns of a %s input', async (word, input) => {
    const inputs = Array.from({ length: 120 }, input);
    const outputs = respond(
      { A: [[0.7]], B: [[1]], C: [[1]], D: [[0]] },
      inputs.map((u) => [u]),
    );
    expect((await solved(kind, { inputs, outputs })).warnings.join()).toMatch(new RegExp(`Weak excitation.*${word}`));
  });

  it('gives order 0 for outputs that never move', async () => {
    for (const change of [{}, { mu: 1 }]) {
      expect((await solved(kind, { ...short, outputs: Array(100).fill(7), ...change })).solution.order).toBe(0);
    }
  });

  it('says how long a record must be, and that length is enough', async () => {
    const first = (n) => ({ inputs: record.inputs.slice(0, n), outputs: record.outputs.slice(0, n), lags: 6 });
    const needed = Number(/at least (\d+)/.exec(refusal(kind, first(10)).message)[1]);
    expect(refusal(kind, first(needed - 1)).pointer).toBe('/problem/lags');
    await solved(kind, first(needed));
  });

  it('returns a stable model at a limit', async () => {
    const result = await attempt(kind, { ...short, mu: 1 }, { options: { maxIterations: 2 } });
    expect(result).toMatchObject({ status: 'iteration_limit', optimality: 'feasible' });
  });

  it('fails its checks on a spoiled solution', async () => {
    const problem = { ...short, mu: 0.3, validation: record };
    expect(await failedChecksAfter(kind, problem, (s) => (s.fitted.data[50] += 1))).toContain('dualityGap');
    expect(await failedChecksAfter(kind, problem, (s) => (s.model.A.data[0] += 2))).toEqual(
      expect.arrayContaining(['spectralRadius', 'poleMismatch', 'simulationMismatch', 'validationFitMismatch']),
    );
  });

  it.each([
    [{ outputs: [1, 2, 3] }, '/problem/outputs'],
    [{ outputs: Array(100).fill(null) }, '/problem/outputs'],
    [{ order: 11 }, '/problem/order'],
    [{ lags: 1e9 }, '/problem/lags'],
    [{ validation: { inputs: [1, 2], outputs: [1, 2] } }, '/problem/validation/inputs'],
  ])('refuses case %#', (change, pointer) => {
    expect(refusal(kind, { ...short, ...change }).pointer).toBe(pointer);
  });
});
