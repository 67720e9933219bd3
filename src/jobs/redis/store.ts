/** Jobs in Redis, shared by any number of APIs and workers. */
import type { Logger } from 'pino';
import { type Job, type JobState, timestamp } from '../job.js';
import {
  type Consumer,
  type Idempotency,
  JOB_OVERHEAD_BYTES,
  type JobEvent,
  type JobPage,
  type JobQuery,
  type JobStore,
  type Lease,
  type NewJob,
  RATE_WINDOW_MS,
  type Refusal,
  StoreError,
  type StoreLimits,
  type StoreStats,
} from '../store.js';
import { Watchers } from '../watchers.js';
import { CHUNK_BYTES, type Parcel, discard, pack, unpack } from './chunks.js';
import { Connection } from './connection.js';
import { RedisConsumer } from './consumer.js';
import { EVENTS_CHANNEL, fromFields, key, toFields } from './layout.js';
import { Tickets } from './tickets.js';

const UPKEEP_MS = 1000;

/** The most jobs that one script call goes through. */
const PAGE = 500;

/** The most bytes of requests that go with one script call. */
const SCRIPT_BYTES = 4 * CHUNK_BYTES;

export interface RedisSettings extends StoreLimits {
  lockSeconds: number;
}

export class RedisStore implements JobStore {
  private readonly tickets: Tickets;
  private readonly watchers = new Watchers();
  private readonly upkeep = setInterval(() => void this.keepUp().catch(() => undefined), UPKEEP_MS);

  private constructor(
    private readonly connection: Connection,
    private readonly settings: RedisSettings,
  ) {
    this.tickets = new Tickets(connection);
  }

  /** Succeeds even if Redis is away: the store then refuses everything until it is back. */
  static async open(url: string, settings: RedisSettings, log: Logger): Promise<RedisStore> {
    const connection = new Connection(url, log);
    await connection.firstTry();
    return new RedisStore(connection, settings);
  }

  async add(fresh: NewJob[], idempotency?: Idempotency): Promise<Job[]> {
    const parcels: Parcel[] = [];
    let room = SCRIPT_BYTES;
    try {
      for (const { request } of fresh) {
        const parcel = await pack(this.connection, request, Math.min(room, CHUNK_BYTES));
        room -= parcel.chunk.length;
        parcels.push(parcel);
      }
      return await this.commit(fresh, parcels, idempotency);
    } finally {
      await Promise.all(parcels.map((parcel) => discard(this.connection, parcel)));
    }
  }

  async get(id: string): Promise<Job | undefined> {
    const fields = await this.connection.run<string[]>('get', id);
    return fields.length > 0 ? fromFields(fields) : undefined;
  }

  result(id: string): Promise<Buffer | undefined> {
    return unpack(this.connection, key('result', id));
  }

  async list(owner: string, { state, kind, cursor = '', limit }: JobQuery): Promise<JobPage> {
    // One more than the limit tells whether there is a next page.
    const jobs: Job[] = [];
    do {
      const query = [owner, cursor, state ?? '', kind ?? '', limit + 1 - jobs.length, PAGE];
      const [last, ...hashes] = await this.connection.run<[string, ...string[][]]>('list', ...query);
      jobs.push(...hashes.map(fromFields));
      cursor = last;
    } while (cursor && jobs.length <= limit);
    return { jobs: jobs.slice(0, limit), next: jobs.length > limit ? jobs[limit - 1].id : null };
  }

  async cancel(id: string): Promise<void> {
    const was = await this.connection.run<JobState | null>('cancel', id, timestamp(), this.settings.resultTtl);
    if (was === 'queued') await this.tickets.revoke(id);
  }

  async erase(id: string): Promise<void> {
    const was = await this.connection.run<JobState | null>('erase', id, this.settings.resultTtl);
    if (was === 'queued') await this.tickets.revoke(id);
  }

  watch(id: string, listener: (event: JobEvent) => void): () => void {
    this.connection.listen(EVENTS_CHANNEL, (message) => void this.hear(message).catch(() => undefined));
    return this.watchers.add(id, listener);
  }

  async charge(owner: string, amount: number): Promise<{ total: number; secondsLeft: number }> {
    const [total, msLeft] = await this.connection.run<number[]>('charge', owner, amount, RATE_WINDOW_MS);
    return { total, secondsLeft: msLeft / 1000 };
  }

  async stats(): Promise<StoreStats> {
    const [queued, running, oldestMs, storedBytes] = await this.connection.run<number[]>('stats');
    return { queued, running, oldestQueuedSeconds: oldestMs / 1000, storedBytes };
  }

  consume(concurrency: number, run: (lease: Lease) => Promise<void>): Consumer {
    return new RedisConsumer(this.connection, { ...this.settings, concurrency }, run);
  }

  async close(): Promise<void> {
    clearInterval(this.upkeep);
    await this.tickets.close();
    await this.connection.close();
  }

  private async commit(fresh: NewJob[], parcels: Parcel[], idempotency?: Idempotency): Promise<Job[]> {
    const jobs = fresh.map(({ job }) => job);
    const outlines = fresh.map(({ job, request }, k) => ({
      id: job.id,
      acceptedAt: String(Date.parse(job.createdAt)),
      bytes: JOB_OVERHEAD_BYTES + request.length,
      staged: parcels[k].staged,
      fields: toFields(job),
    }));
    const [answer, ...hashes] = await this.connection.run<['added' | 'repeated' | Refusal, ...string[][]]>(
      'add',
      ...(idempotency ? [key('idempotency', idempotency.key), idempotency.digest] : ['', '']),
      this.settings.maxQueueDepth,
      this.settings.maxStoredBytes,
      jobs[0].owner,
      JSON.stringify(outlines),
      ...parcels.map(({ chunk }) => chunk),
    );
    if (answer === 'repeated') return hashes.map(fromFields);
    if (answer !== 'added') throw new StoreError(answer);
    this.tickets.issue(jobs);
    return jobs;
  }

  private async hear(message: Buffer): Promise<void> {
    const eventAt = message.indexOf('{');
    const id = message.toString('latin1', 0, eventAt);
    if (!this.watchers.has(id)) return;
    const resultAt = message.indexOf('\n') + 1;
    const event = JSON.parse(message.toString('utf8', eventAt, resultAt));
    if (resultAt < message.length) event.result = message.subarray(resultAt);
    // The script that cancels a queued job announces only the fact.
    if (event.type === 'ended') event.job ??= await this.get(id);
    this.watchers.tell(id, event);
  }

  /** A failure has been logged where it happened, and the next round tries again. */
  private async keepUp(): Promise<void> {
    const { connection, settings } = this;
    while ((await connection.run('sweep', PAGE)) === PAGE);
    const { queued, running } = await this.stats();
    if (queued + running === 0) return;
    // The search goes through the whole queue, so one process at a time takes a turn at it.
    const turnMs = Math.round((settings.lockSeconds * 1000) / 3);
    if (await connection.guard(connection.redis.set(key('upkeep'), 1, 'PX', turnMs, 'NX')))
      await this.tickets.reissueMissing();
  }
}
