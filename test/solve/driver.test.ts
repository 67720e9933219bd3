import { expect, it } from 'vitest';
import { NumericalError } from '../../src/linalg/numerical-error.js';
import { atMost } from '../../src/problems/check.js';
import { runRequest } from '../../src/solve/run.js';

/** Runs `run` as the method of a kind whose solution is a number that should be at most 1, or loosely at most 2. */
function drive(run, options = {}, hooks = {}, traits = {}) {
  const kind = {
    name: 'toy',
    prepare: () => ({}),
    methods: [{ name: 'auto', run }],
    check: (_, { value }) => [atMost('value', value, 1, { loose: 2 })],
    ...traits,
    certificate: { check: (_, { valid }) => [atMost('flaws', valid ? 0 : 1, 0)] },
  };
  const applied = { timeLimit: 100, tolerance: 1e-8, maxIterations: 1e9, seed: 0, ...options };
  return runRequest({ method: 'auto', options: applied, warnings: [] }, hooks, kind);
}

const endingWith = (outcome) =>
  function* () {
    yield {};
    return outcome;
  };

function* endless() {
  for (let k = 0; ; k++) yield { objective: k, merit: Math.abs(k - 2), point: () => ({ value: k - 2 }) };
}

it.each([
  [{ stop: 'converged', solution: { value: 1 }, optimality: 'local' }, 'solved'],
  [{ stop: 'converged', solution: { value: 1.5 }, optimality: 'local' }, 'inaccurate'],
  [{ stop: 'stalled', solution: { value: 0 }, optimality: 'local' }, 'inaccurate'],
  [{ stop: 'converged', solution: { value: 3 }, optimality: 'global' }, 'not_found'],
  [{ stop: 'converged', solution: { value: 0, extra: Float64Array.of(NaN) } }, 'numerical_error'],
  [{ stop: 'infeasible', certificate: { valid: true } }, 'infeasible'],
  [{ stop: 'infeasible', certificate: { valid: false } }, 'not_found'],
])('lets the checks decide the status (%#)', async (outcome, status) => {
  const result = await drive(endingWith(outcome));
  expect(result.status).toBe(status);
  expect(result.optimality).toBe(['solved', 'inaccurate'].includes(status) ? 'local' : undefined);
  if (status === 'numerical_error') expect(result.solution).toBeUndefined();
});

it('blames the arithmetic, not a search, when a convex problem fails its checks', async () => {
  const run = endingWith({ stop: 'converged', solution: { value: 3 } });
  expect((await drive(run, {}, {}, { isConvex: () => true })).status).toBe('numerical_error');
});

it('states the looser level of an inaccurate answer', async () => {
  const { checks } = await drive(endingWith({ stop: 'converged', solution: { value: 1.5 } }));
  expect(checks).toEqual([{ name: 'value', value: 1.5, limit: 1, passed: false, looseLimit: 2 }]);
});

it('keeps the best point at the iteration limit, and thins the history', async () => {
  const result = await drive(endless, { maxIterations: 5000 });
  expect(result).toMatchObject({
    status: 'iteration_limit',
    iterations: 5000,
    solution: { value: 0 },
    optimality: 'feasible',
  });
  expect(result.history.length).toBeLessThanOrEqual(200);
  expect([result.history[0].iteration, result.history.at(-1).iteration]).toEqual([1, 5000]);
});

it('counts convergence on the last iteration allowed', async () =>
  expect((await drive(endingWith({ stop: 'converged', solution: { value: 0 } }), { maxIterations: 1 })).status).toBe(
    'solved',
  ));

it('stops at the time limit', async () =>
  expect((await drive(endless, { timeLimit: 0.01 })).status).toBe('time_limit'));

it('reports progress, and can be cancelled from the event loop', async () => {
  const controller = new AbortController();
  const onProgress = ({ iteration }) => iteration > 3 && setImmediate(() => controller.abort());
  expect(await drive(endless, {}, { signal: controller.signal, onProgress })).toMatchObject({
    status: 'cancelled',
    solution: { value: 0 },
  });
});

it('turns a breakdown of the arithmetic into a status, and lets a bug through', async () => {
  const throwing = (error) =>
    function* () {
      yield { point: () => ({ value: 0.5 }) };
      throw error;
    };
  expect(await drive(throwing(new NumericalError('it broke')))).toMatchObject({
    status: 'numerical_error',
    solution: { value: 0.5 },
  });
  await expect(drive(throwing(new TypeError('a bug')))).rejects.toThrow('a bug');
});
