import { describe, expect, it } from 'vitest';
import { PROGRAMS } from '../../../bench/nonconvex/programs.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';

const kind = 'dc-program';

/** The point of a circle that is nearest to (0.3, 0.4), in units of `length`; the objective is in units of `value`. */
function onCircle(length = 1, value = 1, sense = '>=') {
  const Q = (factor) => [
    [factor, 0],
    [0, factor],
  ];
  return {
    objective: { Q: Q(value / length ** 2), c: [(-0.3 * value) / length, (-0.4 * value) / length] },
    constraints: [{ Q: Q(2), constant: -(length ** 2), sense }],
  };
}

describe('dc-program', () => {
  it.each(PROGRAMS.filter(({ size }) => size < 9))(
    'reaches the known optimum of $name',
    async ({ problem, optimum }) => {
      expect((await solved(kind, problem)).solution.objective).toBeCloseTo(optimum, 6);
    },
  );

  it.each(['auto', 'ilpa'])('%s meets a constraint that is not convex, at any scale', async (method) => {
    for (const [length, value, sense] of [
      [1, 1, '='],
      [1e-8, 1e8, '>='],
      [1e8, 1e-8, '>='],
    ] as const) {
      const { x } = (await solved(kind, { ...onCircle(length, value, sense), start: [length, 0] }, { method }))
        .solution;
      expectClose(
        x.map((entry) => entry / length),
        [0.6, 0.8],
        1e-5,
      );
    }
  });

  it('ilpa leaves a kink that is critical but no minimum', async () => {
    const { solution } = await solved(kind, { ...PROGRAMS[1].problem, start: [-3, 5] }, { method: 'ilpa' });
    expectClose(solution.x, [1, 1], 1e-8);
  });

  it('says not_found for a penalty that is too small, and for a program with no floor', async () => {
    const weak = await attempt(kind, { ...onCircle(), penalty: 0.01, start: [1, 1] }, { method: 'ilpa' });
    expect(weak).toMatchObject({ status: 'not_found', message: expect.stringMatching(/raise penalty/) });
    const endless = await attempt(kind, { objective: { Q: [[-1]] } });
    expect(endless).toMatchObject({ status: 'not_found', message: expect.stringMatching(/unbounded/) });
  });

  it('fails its checks on a spoiled point', async () => {
    const [problem, rest] = [{ ...onCircle(), start: [1, 1] }, { method: 'ilpa' }];
    expect(await failedChecksAfter(kind, problem, (s) => s.x.set([0.8, 0.6]), rest)).toContain('stationarity');
    expect(await failedChecksAfter(kind, problem, (s) => s.x.set([0.3, 0.4]), rest)).toContain('relativeViolation');
  });

  it.each([
    [{}, '/problem/objective'],
    [{ objective: { c: [1, 2] }, plus: [{ type: 'l1', functions: [{ c: [1] }] }] }, '/problem/plus/0/functions/0/c'],
    [{ objective: { c: [1] }, bounds: { lower: 1, upper: 0 } }, '/problem/bounds/lower'],
    [{ objective: { c: [1] }, penalty: 1 }, '/problem/penalty'],
  ])('refuses %j', (problem, pointer) => {
    expect(refusal(kind, problem).pointer).toBe(pointer);
  });
});
