/** Takes job ids from BullMQ, and turns each into a lease. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job as Ticket, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Consumer, Lease } from '../store.js';
import type { Connection } from './connection.js';
import { CONTROL_CHANNEL, PREFIX, QUEUE_NAME } from './layout.js';
import { RedisLease } from './lease.js';

/** How often a lease looks at its job, in case the message of a cancel was missed. */
const BEAT_MS = 500;

const RETRY_MS = 500;

/** How long closing waits for BullMQ to settle the tickets that it holds. */
const SETTLE_MS = 1000;

export interface ConsumerSettings {
  concurrency: number;
  resultTtl: number;
  /** A worker that has been silent for this long loses its jobs. */
  lockSeconds: number;
}

export class RedisConsumer implements Consumer {
  private readonly patient: Redis;
  private readonly worker: Worker;
  private readonly leases = new Set<RedisLease>();
  private readonly closing = new AbortController();
  private readonly beats = setInterval(() => this.leases.forEach((lease) => lease.report()), BEAT_MS);
  private tickets = 0;
  private stopping = false;

  constructor(
    private readonly connection: Connection,
    private readonly settings: ConsumerSettings,
    private readonly run: (lease: Lease) => Promise<void>,
  ) {
    const lockDuration = Math.round(settings.lockSeconds * 1000);
    this.patient = connection.open({ maxRetriesPerRequest: null });
    this.worker = new Worker(QUEUE_NAME, (ticket, lock) => this.process(ticket, lock as string), {
      connection: this.patient,
      prefix: PREFIX,
      concurrency: settings.concurrency,
      lockDuration,
      lockRenewTime: Math.round(lockDuration / 3),
      stalledInterval: Math.round(lockDuration / 3),
      // The job's own record counts its interruptions, and the job fails there, with the reason.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      // A job that is handed back wakes nobody, so idle workers look every second.
      drainDelay: 1,
      runRetryDelay: RETRY_MS,
      skipVersionCheck: true,
    });
    this.worker.on('error', (error) => {
      connection.complain(error);
      if (error.name === 'ReplyError') void this.backOff();
    });
    this.worker.on('lockRenewalFailed', (ids) => this.leasesOf(ids).forEach((lease) => lease.lose()));
    connection.listen(CONTROL_CHANNEL, (id) => this.leasesOf([String(id)]).forEach((lease) => lease.report()));
  }

  pause(): Promise<void> {
    this.stopping = true;
    return this.worker.pause(true);
  }

  /** BullMQ's own gentle close has no time limit, and never ends while Redis is away. */
  async close(): Promise<void> {
    this.stopping = true;
    const deadline = performance.now() + SETTLE_MS;
    do await sleep(20);
    while (this.tickets > 0 && performance.now() < deadline);
    this.closing.abort();
    clearInterval(this.beats);
    await this.worker.close(true);
    this.patient.disconnect();
  }

  /** When Redis refuses a fetch, as a full one does, BullMQ would ask again without a break. */
  private async backOff(): Promise<void> {
    if (this.worker.isPaused()) return;
    await this.worker.pause(true);
    await sleep(RETRY_MS);
    if (!this.stopping) await this.worker.resume();
  }

  private leasesOf(ids: string[]): RedisLease[] {
    return [...this.leases].filter(({ job }) => ids.includes(job.id));
  }

  /** Whatever becomes of the ticket, the job is safe: one that is unfinished and has no ticket is given another. */
  private async process(ticket: Ticket, lock: string): Promise<void> {
    const { connection, settings, closing } = this;
    let requeued = false;
    const requeue = async (): Promise<void> => {
      requeued = true;
      await ticket.moveToWait(lock).catch((error) => connection.complain(error));
    };
    const id = ticket.id as string;
    const claim = { connection, id, lock, token: randomUUID(), resultTtl: settings.resultTtl, requeue };
    this.tickets++;
    try {
      // A fetch that was under way when the worker paused can still bring a ticket.
      if (this.stopping) await requeue();
      else await this.attempt(await RedisLease.take({ ...claim, closed: closing.signal }));
    } catch (error) {
      connection.complain(error as Error);
    } finally {
      this.tickets--;
    }
    if (requeued) throw new WaitingError();
  }

  private async attempt(lease: RedisLease | undefined): Promise<void> {
    if (!lease) return;
    this.leases.add(lease);
    await this.run(lease).finally(() => this.leases.delete(lease));
  }
}
