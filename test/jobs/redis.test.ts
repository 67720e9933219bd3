/** What the service does when Redis, or one of its own processes, is in trouble. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, it } from 'vitest';
import { compiled } from '../support/compiled.js';
import { startProcess, startRole, submitAndStart, until } from '../support/processes.js';
import { freePort, startRedis } from '../support/redis.js';
import { TRICKS, startServer, tinyRequest, trickRequest } from '../support/server.js';

const folder = mkdtempSync(join(tmpdir(), 'ranksolve-test-'));
const cleanups = [];
let redis;

async function start(role, env = {}) {
  const server = await startServer({ REDIS_URL: redis.url, LOCK_SECONDS: '3', ...env }, { role, solver: TRICKS });
  cleanups.push(server.stop);
  return server;
}

const jobAt = async ({ call }, path) => (await call('GET', path)).body;
const solves = async ({ call }) => (await call('POST', '/v1/jobs?wait=60', tinyRequest())).body.status === 'solved';

beforeEach(async () => {
  redis = await startRedis();
  cleanups.push(redis.stop);
});
afterEach(async () => {
  while (cleanups.length > 0) await cleanups.pop()();
});
afterAll(() => rmSync(folder, { recursive: true }));

it('answers 503 while Redis is away, even from the start, and recovers with its jobs', async () => {
  await redis.kill();
  const [api, worker] = await Promise.all([start('api'), start('worker')]);
  const refused = await api.call('POST', '/v1/jobs', tinyRequest());
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
  for (const { call } of [api, worker]) {
    expect([(await call('GET', '/healthz')).status, (await call('GET', '/readyz')).status]).toEqual([200, 503]);
    expect((await call('GET', '/metrics')).body).toMatch(/^ranksolve_store_up 0$/m);
  }
  await redis.restart();
  await until(() => solves(api));

  const path = await submitAndStart(api.call, trickRequest('linger', { timeLimit: 2 }));
  await redis.kill();
  await redis.restart();
  await until(async () => (await jobAt(api, path)).status === 'time_limit');

  redis.signal('SIGSTOP');
  expect((await api.call('GET', path)).status).toBe(503);
  redis.signal('SIGCONT');
  await until(() => solves(api));
});

it('refuses jobs before Redis is full, and so can still run those that it has', async () => {
  const used = Number(/used_memory:(\d+)/.exec(await redis.command('INFO', 'memory'))[1]);
  await redis.command('CONFIG', 'SET', 'maxmemory', used + 4e6);
  const api = await start('api', { RESULT_TTL: '1' });
  const batch = { requests: Array(20).fill(tinyRequest({ label: '€'.repeat(1000) })) };
  const refused = await until(async () => {
    const answer = await api.call('POST', '/v1/batches', batch);
    return answer.status !== 202 && answer;
  });
  expect([refused.status, refused.body.detail]).toEqual([503, expect.stringContaining('full')]);
  const worker = await start('worker', { RESULT_TTL: '1' });
  await until(async () => /^ranksolve_stored_bytes 0$/m.test((await api.call('GET', '/metrics')).body));
  expect(await solves(api)).toBe(true);

  await redis.command('CONFIG', 'SET', 'maxmemory', 1);
  expect((await api.call('POST', '/v1/jobs', tinyRequest())).status).toBe(503);
  await until(() => worker.logs.join().includes('OOM'));
  await redis.command('CONFIG', 'SET', 'maxmemory', 0);
  expect(await solves(api)).toBe(true);
});

it('hands a job back when it stops, and the next worker is cancelled through another API', async () => {
  const [api, other, first] = await Promise.all([start('api'), start('api'), start('worker', { LOCK_SECONDS: '600' })]);
  const path = await submitAndStart(api.call, trickRequest('linger'));
  await first.stop();
  expect(await jobAt(api, path)).toMatchObject({ state: 'queued', attempts: 1 });

  await start('worker');
  await until(async () => (await jobAt(api, path)).progress?.iteration > 30);
  const waiting = api.call('GET', `${path}?wait=60`);
  await other.call('POST', `${path}/cancel`);
  expect((await waiting).body).toMatchObject({ state: 'cancelled', attempts: 2 });
  expect((await jobAt(other, `${path}/result`)).solution.x[0]).toBeCloseTo(2, 6);
});

it('lets a running job end while it drains, and answers who waits for it', async () => {
  const server = await start('serve', { DRAIN_SECONDS: '60' });
  const path = await submitAndStart(server.call, trickRequest('linger', { timeLimit: 2 }), () => true);
  const events = await fetch(`${server.url}${path}/events`);
  await server.stop();
  expect(await events.text()).toMatch(/event: done\n.*"time_limit".*"attempts":1/);
});

it('issues a lost ticket again, stops an attempt that loses its lock, and gives up on an unlucky job', async () => {
  const api = await start('api');
  const { body: job } = await api.call('POST', '/v1/jobs', trickRequest('linger'));
  const path = `/v1/jobs/${job.id}`;
  // As if the API had died before it told BullMQ.
  await until(() => redis.command('DEL', `{ranksolve}:queue:${job.id}`, '{ranksolve}:queue:prioritized'));
  const worker = await start('worker');
  await until(async () => (await jobAt(api, path)).state === 'running');

  await redis.command('HSET', `{ranksolve}:job:${job.id}`, 'interruptions', 9);
  await redis.command('DEL', `{ranksolve}:queue:${job.id}:lock`);
  expect(await jobAt(api, `${path}?wait=60`)).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('lost 10 times'),
  });
  expect(worker.logs.join()).toContain('job dropped');
});

it('takes a hanging solver with it when a worker is killed', async () => {
  const api = await start('api');
  const worker = await startProcess([compiled('test/support/tricky-worker')], { REDIS_URL: redis.url });
  const listener = createServer().listen(join(folder, 'socket'));
  cleanups.push(worker.kill, () => listener.close());
  const connected = once(listener, 'connection');
  await api.call('POST', '/v1/jobs', trickRequest(`callAndHang|${listener.address()}`));
  const [line] = await connected;
  const hungUp = once(line.resume(), 'close');
  await worker.kill();
  expect(await hungUp).toEqual([false]);
});

it('speaks TLS with a password, warns of eviction, and ends cleanly on SIGTERM even without Redis', async () => {
  const [key, certificate] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1', '-nodes', '-days', '1'];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'ed25519', '-keyout', key, '-out', certificate, ...subject], {
    stdio: 'ignore',
  });
  const port = await freePort();
  const tls = [
    '--tls-port',
    `${port}`,
    '--tls-cert-file',
    certificate,
    '--tls-key-file',
    key,
    '--tls-auth-clients',
    'no',
  ];
  const secure = await startRedis([...tls, '--requirepass', 'se@cret', '--maxmemory-policy', 'allkeys-lru']);
  cleanups.push(secure.stop);

  const env = { REDIS_URL: `rediss://:se%40cret@127.0.0.1:${port}/2`, NODE_EXTRA_CA_CERTS: certificate };
  const server = await startRole('serve', env);
  cleanups.push(server.kill);
  expect(await solves(server)).toBe(true);
  await secure.kill();
  expect(await server.kill('SIGTERM')).toBe(0);
  expect(server.logs.join()).toMatch(/allkeys-lru.*noeviction/);
  expect(server.logs.join()).not.toContain('cret');
});
