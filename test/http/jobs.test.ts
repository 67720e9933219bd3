/** The routes, from a caller's side, on both stores. */
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { jobSchema } from '../../src/jobs/job.js';
import { submitAndStart } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { TRICKS, caller, startServer, tinyRequest, trickRequest } from '../support/server.js';

describe.each(['the embedded queue', 'Redis'])('jobs on %s', (store) => {
  let redis, server, call;
  beforeAll(async () => {
    redis = store === 'Redis' ? await startRedis() : undefined;
    const env = { REDIS_URL: redis?.url, API_KEYS: 'key-of-ann, key-of-bob', MAX_QUEUE_DEPTH: '4' };
    server = await startServer(env, { solver: TRICKS });
    call = caller(server.url, { authorization: 'Bearer key-of-ann' });
  });
  afterAll(async () => {
    await server.stop();
    await redis?.stop();
  });

  const count = async () => (await call('GET', '/v1/jobs?limit=1000')).body.jobs.length;

  it('accepts a job, and gives its result when it has ended', async () => {
    const { status, headers, body: job } = await call('POST', '/v1/jobs', tinyRequest({ label: 'first' }));
    const path = headers.get('location');
    expect([status, path]).toEqual([202, `/v1/jobs/${job.id}`]);
    expect(job).toMatchObject({ kind: 'sdp', label: 'first', state: 'queued', status: null, error: null });
    const { body: ended } = await call('GET', `${path}?wait=60`);
    expect(jobSchema.strict().parse(ended)).toMatchObject({ state: 'completed', status: 'solved', attempts: 1 });
    expect((await call('GET', `${path}/result`)).body.solution.x[0]).toBeCloseTo(2, 6);
    expect((await call('POST', `${path}/cancel`)).body).toEqual(ended);
    expect((await call('GET', `${path}/events`)).body).toContain(`event: done\ndata: ${JSON.stringify(ended)}\n\n`);

    expect((await call('DELETE', path)).status).toBe(204);
    for (const gone of [path, `${path}/result`, `${path}/events`]) expect((await call('GET', gone)).status).toBe(404);
  });

  it('puts the result in the answer to a wait, gzipped or not', async () => {
    const zipped = gzipSync(JSON.stringify(tinyRequest({}, 5)));
    const { status, body } = await call('POST', '/v1/jobs?wait=60', zipped, { 'content-encoding': 'gzip' });
    expect([status, body.state, body.result.status]).toEqual([200, 'completed', 'solved']);
    expect(body.result.solution.x[0]).toBeCloseTo(5, 6);
  });

  it('streams progress, and keeps the best point of a job that is cancelled', async () => {
    const path = await submitAndStart(call, trickRequest('linger'));
    const stream = await fetch(`${server.url}${path}/events`, { headers: { authorization: 'Bearer key-of-ann' } });
    expect(stream.headers.get('content-type')).toBe('text/event-stream');
    expect((await call('GET', `${path}?wait=0.3`)).body.state).toBe('running');
    expect((await call('GET', `${path}/result`)).status).toBe(409);
    await call('POST', `${path}/cancel`);
    expect(await stream.text()).toMatch(/^(event: progress\ndata: .*\n\n)+event: done\ndata: .*"cancelled".*\n\n$/);
    const { body: result } = await call('GET', `${path}/result`);
    expect(result.status).toBe('cancelled');
    expect(result.solution.x[0]).toBeCloseTo(2, 6);
  });

  it('queues by priority behind a long job, up to the depth', async () => {
    const blocker = await submitAndStart(call, trickRequest('linger'), () => true);
    const late = await call('POST', '/v1/jobs?wait=0.1', tinyRequest());
    expect([late.status, late.body.state]).toEqual([202, 'queued']);
    const requests = [-1, 7, 0].map((priority) => tinyRequest({ priority }));
    const tooMany = await call('POST', '/v1/batches', { requests: [...requests, tinyRequest()] });
    expect([tooMany.status, tooMany.headers.get('retry-after')]).toEqual([429, '1']);
    const [low, high, dropped] = (await call('POST', '/v1/batches', { requests })).body.jobs;
    expect((await call('GET', '/v1/jobs?state=queued')).body.jobs).toHaveLength(4);
    expect((await call('GET', '/metrics')).body).toMatch(/^ranksolve_queue_depth 4$/m);

    expect((await call('POST', `/v1/jobs/${dropped.id}/cancel`)).body).toMatchObject({
      state: 'cancelled',
      attempts: 0,
    });
    expect((await call('GET', `/v1/jobs/${dropped.id}/result`)).status).toBe(409);
    await call('POST', `${blocker}/cancel`);
    const starts = [];
    for (const { id } of [high, late.body, low])
      starts.push((await call('GET', `/v1/jobs/${id}?wait=60`)).body.startedAt);
    expect(starts).toEqual(starts.toSorted());
  });

  it('queues none of a batch with one bad request, and nothing when validating', async () => {
    const before = await count();
    const { status, body } = await call('POST', '/v1/batches', {
      requests: [tinyRequest(), tinyRequest({ metod: 'auto' })],
    });
    expect([status, body.errors[0].pointer]).toEqual([422, '/requests/1/metod']);
    const { body: verdict } = await call('POST', '/v1/validate', tinyRequest());
    expect(verdict).toMatchObject({ valid: true, method: 'interior-point', memoryBytes: expect.any(Number) });
    expect(await count()).toBe(before);
  });

  it('gives the same job for the same Idempotency-Key and request, key by key', async () => {
    const submit = (request, more = {}) =>
      call('POST', '/v1/jobs?wait=60', request, { 'idempotency-key': 'once', ...more });
    const first = await submit(tinyRequest());
    expect((await submit(JSON.stringify(tinyRequest(), null, 2), { 'content-type': 'application/json' })).body).toEqual(
      first.body,
    );
    expect((await submit(tinyRequest({}, 3))).status).toBe(409);
    expect((await submit(tinyRequest(), { authorization: 'Bearer key-of-bob' })).body.id).not.toBe(first.body.id);
  });

  it('lists in pages', async () => {
    await call('POST', '/v1/batches', { requests: [tinyRequest(), tinyRequest(), tinyRequest()] });
    const ids = async (query) => (await call('GET', `/v1/jobs?${query}`)).body.jobs.map(({ id }) => id);
    const { next } = (await call('GET', '/v1/jobs?limit=2&kind=sdp')).body;
    expect([...(await ids('limit=2')), ...(await ids(`cursor=${next}`))]).toEqual(await ids(''));
  });

  it("needs a key, hides one key's jobs from another, and logs neither keys nor data", async () => {
    const { body: job } = await call('POST', '/v1/jobs?wait=60', tinyRequest({}, 271828), { 'x-request-id': 'mine-1' });
    for (const authorization of ['', 'Bearer key-of-an', 'Basic key-of-ann']) {
      const { status, headers } = await call('GET', '/v1/jobs', undefined, { authorization });
      expect([status, headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    }
    const bob = caller(server.url, { authorization: 'Bearer key-of-bob' });
    for (const [method, tail] of [
      ['GET', ''],
      ['GET', '/result'],
      ['GET', '/events'],
      ['POST', '/cancel'],
      ['DELETE', ''],
    ]) {
      expect((await bob(method, `/v1/jobs/${job.id}${tail}`)).status).toBe(404);
    }
    expect(JSON.stringify((await bob('GET', '/v1/jobs')).body)).not.toContain(job.id);
    for (const open of ['/healthz', '/readyz']) expect((await server.call('GET', open)).status).toBe(200);

    const lines = server.logs.map((line) => JSON.parse(line));
    expect(lines).toContainEqual(expect.objectContaining({ reqId: 'mine-1', jobId: job.id }));
    expect(lines).toContainEqual(expect.objectContaining({ jobId: job.id, status: 'solved' }));
    expect(server.logs.join()).not.toMatch(/key-of-|[-[]271828/);
  });

  it('counts endings, waits and solve times by kind', async () => {
    await call('POST', '/v1/jobs?wait=60', tinyRequest());
    const { body } = await server.call('GET', '/metrics');
    expect(body).toMatch(/^ranksolve_jobs_total\{kind="sdp",state="completed",status="solved"\} [1-9]/m);
    expect(body).toMatch(/^ranksolve_job_wait_seconds_count\{kind="sdp"\} [1-9]/m);
    expect(body).toMatch(/^ranksolve_solve_seconds_count\{kind="sdp"\} [1-9]/m);
  });
});
