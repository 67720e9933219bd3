import { randomBytes } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { follow } from '../../src/jobs/follow.js';
import { newJob } from '../../src/jobs/job.js';
import { pino } from 'pino';
import { MemoryStore } from '../../src/jobs/memory/store.js';
import { RedisStore } from '../../src/jobs/redis/store.js';
import { until } from '../support/processes.js';
import { keysOfJobs, startRedis } from '../support/redis.js';

const LIMITS = { maxQueueDepth: 2000, maxStoredBytes: 2 ** 26, resultTtl: 600, lockSeconds: 30 };
const SOLVED = { state: 'completed', status: 'solved' };
const PROGRESS = { phase: 'solving', iteration: 3, seconds: 0.5 };

function fresh({ owner = 'ann', request = Buffer.from('request'), ...summary }: any = {}) {
  return { job: newJob(owner, { kind: 'sdp', method: 'auto', priority: 0, timeLimit: 9, ...summary }), request };
}

let redis;
beforeAll(async () => void (redis = await startRedis()));
afterAll(() => redis.stop());

describe.each([
  ['the embedded queue', async (limits) => new MemoryStore(limits)],
  ['Redis', (limits) => RedisStore.open(redis.url, limits, pino({ level: 'silent' }))],
])('%s', (_name, create) => {
  const cleanups = [];
  afterEach(async () => {
    while (cleanups.length > 0) await cleanups.pop()();
    await redis.command('FLUSHALL');
  });

  async function open(limits = {}): Promise<any> {
    const store = await create({ ...LIMITS, ...limits });
    cleanups.push(() => store.close());
    return store;
  }

  /** Gives a function that waits for the next lease. Its slot is free again after `lease.done()`. */
  function consume(store, concurrency = 1) {
    const leases = [];
    const consumer = store.consume(
      concurrency,
      (lease) => new Promise((done) => leases.push(Object.assign(lease, { done }))),
    );
    cleanups.push(async () => {
      await consumer.pause();
      for (const lease of leases) lease.done();
      await consumer.close();
    });
    let taken = 0;
    return async () => {
      await until(() => leases.length > taken);
      return leases[taken++];
    };
  }

  const refusalOf = (promise) =>
    promise.then(
      () => 'accepted',
      (error) => error.refusal,
    );

  it('takes a job from queued through running to its result', async () => {
    const store = await open();
    const [job] = await store.add([fresh({ label: 'a "label"\n\ud83d' })]);
    expect(await store.get(job.id)).toEqual(job);
    expect(await store.stats()).toMatchObject({ queued: 1, running: 0, storedBytes: 1024 + 7 });
    const seen = [];
    const { outcome } = follow(store, job, (progress) => seen.push(progress));

    const lease = await consume(store)();
    expect(String(lease.request)).toBe('request');
    expect(await store.result(job.id)).toBeUndefined();
    lease.report(PROGRESS);
    await until(() => seen.length > 0);
    expect(seen).toEqual([PROGRESS]);
    expect(await store.get(job.id)).toMatchObject({ state: 'running', attempts: 1, progress: PROGRESS });
    expect(await store.stats()).toMatchObject({ queued: 0, running: 1 });

    expect(await lease.finish({ ...SOLVED, progress: PROGRESS }, Buffer.from('result'))).toMatchObject(SOLVED);
    const { job: ended } = await outcome;
    expect(ended).toMatchObject({ ...SOLVED, finishedAt: expect.any(String) });
    expect(await store.get(job.id)).toEqual(ended);
    expect(String(await store.result(job.id))).toBe('result');
    expect(await store.stats()).toEqual({ queued: 0, running: 0, oldestQueuedSeconds: 0, storedBytes: 1024 + 6 });
  });

  it.each([2 ** 20 - 1, 2 ** 20, 2.5 * 2 ** 20])('keeps records of %d bytes intact', async (size) => {
    const store = await open();
    const [request, result] = [randomBytes(size), randomBytes(size)];
    const [job] = await store.add([fresh({ request }), fresh({ request })]);
    const lease = await consume(store)();
    expect(lease.request.equals(request)).toBe(true);
    await lease.finish(SOLVED, result);
    expect((await store.result(job.id)).equals(result)).toBe(true);
  });

  it('runs the highest priority first, and then the oldest', async () => {
    const store = await open();
    const priorities = [0, -1000, 5, 0, 1000, 5];
    await store.add(priorities.map((priority, k) => fresh({ priority, label: `${k}` })));
    const next = consume(store);
    const order = [];
    while (order.length < priorities.length) {
      const lease = await next();
      order.push(lease.job.label);
      await lease.finish(SOLVED, Buffer.from('result'));
      lease.done();
    }
    expect(order.join('')).toBe('425031');
  });

  it('ends a job once', async () => {
    const store = await open();
    const [{ id }] = await store.add([fresh()]);
    const next = consume(store);
    const first = await next();
    await first.release('crash');
    first.done();
    const second = await next();
    expect(second.job).toMatchObject({ attempts: 2, crashes: 1, interruptions: 0 });
    expect(await first.finish(SOLVED, Buffer.from('stale'))).toBeUndefined();
    await second.finish(SOLVED, Buffer.from('right'));
    await second.finish({ state: 'failed', error: 'again' });
    await store.cancel(id);
    expect(await store.get(id)).toMatchObject({ ...SOLVED, error: null });
    expect(String(await store.result(id))).toBe('right');
  });

  it('ends a cancelled job that is queued, and tells the worker of one that is running', async () => {
    const store = await open();
    const [queued, running] = await store.add([fresh(), fresh()]);
    const { outcome } = follow(store, queued);
    await store.cancel(queued.id);
    expect((await outcome).job).toMatchObject({ state: 'cancelled', status: null, attempts: 0 });
    const lease = await consume(store)();
    expect(lease.job.id).toBe(running.id);
    await store.cancel(running.id);
    await until(() => lease.cancelled.aborted);
    expect((await store.get(running.id)).state).toBe('running');
  });

  it('erases a job in any state', async () => {
    const store = await open();
    const jobs = await store.add([fresh(), fresh(), fresh()]);
    const next = consume(store);
    const first = await next();
    await first.finish(SOLVED, Buffer.from('result'));
    first.done();
    const lease = await next();
    const { outcome } = follow(store, jobs[1]);
    for (const { id } of jobs) await store.erase(id);
    await until(() => lease.lost.aborted);
    expect(await outcome).toEqual({});
    expect(await lease.finish(SOLVED, Buffer.from('late'))).toBeUndefined();
    for (const { id } of jobs) expect([await store.get(id), await store.result(id)]).toEqual([undefined, undefined]);
    expect(await store.stats()).toEqual({ queued: 0, running: 0, oldestQueuedSeconds: 0, storedBytes: 0 });
  });

  it('takes all of a batch or none, within the depth and the bytes', async () => {
    const store = await open({ maxQueueDepth: 3, maxStoredBytes: 5000 });
    await store.add([fresh(), fresh()]);
    expect(await refusalOf(store.add([fresh(), fresh()]))).toBe('queue-full');
    expect(await refusalOf(store.add([fresh({ request: Buffer.alloc(2 ** 21) })]))).toBe('store-full');
    expect((await store.stats()).queued).toBe(2);
    expect(await redis.command('KEYS', '*staged*')).toEqual([]);
    expect(await refusalOf(store.add([fresh()]))).toBe('accepted');
  });

  it('gives a repeated submission the same jobs, until they are gone', async () => {
    const store = await open({ maxQueueDepth: 2 });
    const add = (digest) => store.add([fresh(), fresh()], { key: 'k', digest });
    const [first, second] = await Promise.all([add('aa'), add('aa')]);
    expect(second).toEqual(first);
    expect(await refusalOf(add('bb'))).toBe('key-reused');
    for (const { id } of first) await store.erase(id);
    expect(await refusalOf(add('bb'))).toBe('accepted');
  });

  it("lists an owner's jobs, newest first, filtered and in pages", async () => {
    const store = await open();
    const jobs = await store.add(Array.from({ length: 620 }, (_, k) => fresh({ kind: k % 300 ? 'sdp' : 'rare' })));
    await store.add([fresh({ owner: 'bob' })]);
    await store.cancel(jobs[7].id);
    const ids = (list) => list.map(({ id }) => id);
    const listed = [];
    for (let cursor; cursor !== null;) {
      const page = await store.list('ann', { limit: 310, cursor });
      expect(page.jobs).toHaveLength(310);
      listed.push(...page.jobs);
      cursor = page.next;
    }
    expect(ids(listed)).toEqual(ids(jobs).reverse());
    expect(ids((await store.list('ann', { limit: 9, kind: 'rare' })).jobs)).toEqual(
      ids([jobs[600], jobs[300], jobs[0]]),
    );
    expect(ids((await store.list('ann', { limit: 9, state: 'cancelled' })).jobs)).toEqual([jobs[7].id]);
  });

  it('forgets an ended job when its time is up, and never a waiting one', async () => {
    const store = await open({ resultTtl: 1 });
    const [done, , waiting] = await store.add([fresh(), fresh(), fresh()], { key: 'k', digest: 'aa' });
    const next = consume(store);
    const lease = await next();
    await lease.finish(SOLVED, Buffer.from('result'));
    await until(async () => !(await store.get(done.id)));
    expect(await store.result(done.id)).toBeUndefined();
    expect((await store.get(waiting.id)).state).toBe('queued');
    const [again] = await store.add([fresh(), fresh(), fresh()], { key: 'k', digest: 'aa' });
    expect(again.id).not.toBe(done.id);
    expect((await store.stats()).queued).toBe(2);

    for (const { id } of (await store.list('ann', { limit: 9 })).jobs) await store.cancel(id);
    lease.done();
    await until(
      async () =>
        (await store.stats()).storedBytes === 0 && (await keysOfJobs(redis)).every((key) => /upkeep/.test(key)),
    );
  });

  it("counts each owner's submissions apart", async () => {
    const store = await open();
    await store.charge('ann', 2);
    const { total, secondsLeft } = await store.charge('ann', 1);
    expect([total, (await store.charge('bob', 1)).total]).toEqual([3, 1]);
    expect(secondsLeft).toBeGreaterThan(0);
    expect(secondsLeft).toBeLessThanOrEqual(60);
  });
});

it('fails a job whose result would take the embedded store far beyond its limit', async () => {
  const store = new MemoryStore({ ...LIMITS, maxStoredBytes: 5000 });
  const [{ id }] = await store.add([fresh()]);
  await new Promise((done) =>
    store.consume(1, (lease) => lease.finish(SOLVED as any, Buffer.alloc(10_000)).then(done)),
  );
  expect(await store.get(id)).toMatchObject({
    state: 'failed',
    status: null,
    error: expect.stringContaining('no room'),
  });
  expect((await store.stats()).storedBytes).toBe(1024);
  await store.close();
});
