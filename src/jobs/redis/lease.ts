/** One attempt at a job in Redis. Every write that it makes is fenced by its token. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../../solve/result.js';
import { type Job, type JobEnding, timestamp } from '../job.js';
import { type Lease, StoreError, noRoomFor } from '../store.js';
import { discard, pack, unpack } from './chunks.js';
import type { Connection } from './connection.js';
import { fromFields, key } from './layout.js';

const RETRY_MS = 250;

/** A result that Redis has had no room for in this many tries is given up. */
const TRIES_WHEN_FULL = 120;

/** A result this small rides along with the news of the ending, which saves whoever waits a round trip. */
const ANNOUNCED_BYTES = 2 ** 14;

export interface Claim {
  connection: Connection;
  id: string;
  /** BullMQ's lock on the ticket. */
  lock: string;
  /** This attempt's own, since BullMQ uses one lock value for job after job. */
  token: string;
  resultTtl: number;
  /** Aborts when the worker lets go of the queue. */
  closed: AbortSignal;
  /** Returns the job to BullMQ's waiting list. */
  requeue(): Promise<void>;
}

/** Tries again while Redis is away. Undefined if the worker closes first. */
async function persist<T>({ closed }: Claim, operation: () => Promise<T>): Promise<T | undefined> {
  for (let triesWhenFull = 0; !closed.aborted; await sleep(RETRY_MS)) {
    try {
      return await operation();
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      if (error.refusal === 'store-full' && ++triesWhenFull >= TRIES_WHEN_FULL) throw error;
    }
  }
  return undefined;
}

export class RedisLease implements Lease {
  private readonly cancel = new AbortController();
  private readonly loss = new AbortController();
  readonly cancelled: AbortSignal = this.cancel.signal;
  readonly lost: AbortSignal = this.loss.signal;

  private constructor(
    private readonly claim: Claim,
    readonly job: Job,
    readonly request: Buffer,
  ) {}

  /** Undefined if the job has ended or gone, or the lock is no longer this claim's. */
  static take(claim: Claim): Promise<RedisLease | undefined> {
    const { connection, id, lock, token } = claim;
    return persist(claim, async () => {
      type Started = [fields: Buffer[], firstChunk: Buffer | null, cancelled: Buffer | null];
      const started = await connection.runForBytes<Started | null>('start', id, lock, token, timestamp());
      if (!started) return undefined;
      const [fields, firstChunk, cancelled] = started;
      // Without its request, which only eviction can take, the job fails in the solver and says why.
      const request = await unpack(connection, key('request', id), firstChunk ?? undefined);
      const lease = new RedisLease(claim, fromFields(fields), request ?? Buffer.alloc(0));
      if (cancelled) lease.cancel.abort();
      return lease;
    });
  }

  lose(): void {
    this.loss.abort();
  }

  /** Also learns whether the job has been cancelled or lost; without `progress`, only that. */
  report(progress?: Progress): void {
    const { connection, id, token } = this.claim;
    connection.run('beat', id, token, progress ? JSON.stringify(progress) : '').then(
      (standing) => {
        if (standing === 'lost') this.lose();
        if (standing === 'cancelled') this.cancel.abort();
      },
      // The next beat makes up for it.
      () => undefined,
    );
  }

  async finish(ending: JobEnding, result: Buffer = Buffer.alloc(0)): Promise<JobEnding | undefined> {
    if (this.lost.aborted) return undefined;
    try {
      return (await persist(this.claim, () => this.store(ending, result))) ? ending : undefined;
    } catch (error) {
      if (result.length === 0) throw error;
      return this.finish(noRoomFor(result));
    }
  }

  async release(why: 'crash' | 'shutdown'): Promise<void> {
    const { connection, id, token, requeue } = this.claim;
    const crashes = this.job.crashes + (why === 'crash' ? 1 : 0);
    await persist(this.claim, () => connection.run('release', id, token, crashes));
    await requeue();
  }

  private async store(ending: JobEnding, result: Buffer): Promise<boolean> {
    const { connection, id, token, resultTtl } = this.claim;
    const changes = { ...ending, finishedAt: timestamp() };
    const event = JSON.stringify({ type: 'ended', job: { ...this.job, ...changes } });
    const fields = Object.entries(changes).flatMap(([name, value]) =>
      value ? [name, typeof value === 'string' ? value : JSON.stringify(value)] : [],
    );
    const parcel = await pack(connection, result);
    const record = [result.length, parcel.staged, parcel.chunk, String(result.length <= ANNOUNCED_BYTES)];
    try {
      return (await connection.run('finish', id, token, resultTtl, event, ...record, ...fields)) === 1;
    } finally {
      await discard(connection, parcel);
    }
  }
}
