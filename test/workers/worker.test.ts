/** Whatever a solver does costs only its own job. */
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { submitAndStart } from '../support/processes.js';
import { TRICKS, startServer, tinyRequest, trickRequest } from '../support/server.js';

let server, bystander;
const run = async (request) => (await server.call('POST', '/v1/jobs?wait=100', request)).body;

beforeAll(async () => {
  const env = { WORKER_CONCURRENCY: '2', STOP_GRACE_SECONDS: '1', JOB_MEMORY_BYTES: `${2 ** 25}` };
  server = await startServer(env, { solver: TRICKS });
  bystander = await submitAndStart(server.call, trickRequest('linger'));
});
afterAll(() => server.stop());

// The long job in one slot is undisturbed, and a short one passes it in the other.
afterEach(async () => {
  expect((await run(tinyRequest())).status).toBe('solved');
  expect((await server.call('GET', bystander)).body).toMatchObject({ state: 'running', attempts: 1 });
});

it('kills a solver that ignores its time limit', async () => {
  const { state, result } = await run(trickRequest('hang', { timeLimit: 0.5 }));
  expect([state, result.status]).toEqual(['completed', 'time_limit']);
});

it('kills a solver that ignores a cancel', async () => {
  const path = await submitAndStart(
    server.call,
    trickRequest('hang'),
    ({ startedAt }) => Date.now() > Date.parse(startedAt) + 500,
  );
  await server.call('POST', `${path}/cancel`);
  expect((await server.call('GET', `${path}?wait=60`)).body).toMatchObject({ state: 'cancelled', status: 'cancelled' });
});

it('frees the slot of a job that is deleted', async () => {
  const path = await submitAndStart(server.call, trickRequest('hang'), () => true);
  expect((await server.call('DELETE', path)).status).toBe(204);
});

it('tries a job whose solver crashes three times, and then says why it failed', async () => {
  const job = await run(trickRequest('crash'));
  expect(job).toMatchObject({ state: 'failed', status: null, attempts: 3, error: expect.stringContaining('SIGKILL') });
  expect((await server.call('GET', `/v1/jobs/${job.id}/result`)).body).toMatchObject({
    status: 409,
    detail: expect.stringContaining('crashed'),
  });
});

it.each([
  ['throw', /internal error: a bug/],
  ['hoard', /out of memory.*32 MiB/],
])('fails at once a job whose solver does %s', async (trick, reason) => {
  expect(await run(trickRequest(trick))).toMatchObject({
    state: 'failed',
    attempts: 1,
    error: expect.stringMatching(reason),
  });
});
