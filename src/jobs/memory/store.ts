/** The embedded queue: jobs in this process's memory, bounded, and gone when it ends. */
import { type Job, type JobEnding, hasEnded, timestamp } from '../job.js';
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
  StoreError,
  type StoreLimits,
  type StoreStats,
  noRoomFor,
} from '../store.js';
import { Watchers } from '../watchers.js';

const SWEEP_MS = 250;

/** Small requests can have large results, which may fill the store to this many times its limit. */
const OVERDRAFT = 2;

interface Entry {
  /** Replaced, never changed, so that it can be handed out. */
  job: Job;
  /** The request until the job ends, and then the result. */
  record?: Buffer;
  idempotencyKey?: string;
  attempt?: { cancel: AbortController; lose: AbortController };
}

function weigh(record: Buffer | undefined): number {
  return JOB_OVERHEAD_BYTES + (record?.length ?? 0);
}

/** A small buffer is often a view of a larger one, all of which it would keep alive. */
function detach(record: Buffer): Buffer {
  return record.length < 2 ** 16 ? Buffer.from(new Uint8Array(record).buffer) : record;
}

export class MemoryStore implements JobStore {
  /** Oldest first. */
  private readonly entries = new Map<string, Entry>();
  /** Next to run first. */
  private readonly queue: Entry[] = [];
  /** When each ended job expires, soonest first. */
  private readonly expiries = new Map<string, number>();
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_MS).unref();
  private readonly submissions = new Map<string, { digest: string; ids: Set<string> }>();
  private readonly windows = new Map<string, { total: number; closesAt: number }>();
  private readonly watchers = new Watchers();
  private readonly consumers = new Set<() => void>();
  private storedBytes = 0;
  private running = 0;

  constructor(private readonly limits: StoreLimits) {}

  async add(jobs: NewJob[], idempotency?: Idempotency): Promise<Job[]> {
    const earlier = idempotency && this.submissions.get(idempotency.key);
    if (earlier) {
      if (earlier.digest !== idempotency.digest) throw new StoreError('key-reused');
      return [...earlier.ids].flatMap((id) => this.entries.get(id)?.job ?? []);
    }
    const bytes = jobs.reduce((total, { request }) => total + weigh(request), 0);
    if (this.queue.length + jobs.length > this.limits.maxQueueDepth) throw new StoreError('queue-full');
    if (this.storedBytes + bytes > this.limits.maxStoredBytes) throw new StoreError('store-full');

    this.storedBytes += bytes;
    if (idempotency) {
      const ids = new Set(jobs.map(({ job }) => job.id));
      this.submissions.set(idempotency.key, { digest: idempotency.digest, ids });
    }
    for (const { job, request } of jobs) {
      const entry = { job, record: detach(request), idempotencyKey: idempotency?.key };
      this.entries.set(job.id, entry);
      this.enqueue(entry);
    }
    this.dispatch();
    return jobs.map(({ job }) => job);
  }

  async get(id: string): Promise<Job | undefined> {
    return this.entries.get(id)?.job;
  }

  async result(id: string): Promise<Buffer | undefined> {
    const entry = this.entries.get(id);
    return entry && hasEnded(entry.job) ? entry.record : undefined;
  }

  async list(owner: string, { state, kind, cursor, limit }: JobQuery): Promise<JobPage> {
    const matches: Job[] = [];
    for (const { job } of this.entries.values()) {
      if (cursor && job.id >= cursor) break;
      if (job.owner === owner && job.state === (state ?? job.state) && job.kind === (kind ?? job.kind))
        matches.push(job);
    }
    const jobs = matches.slice(-limit).reverse();
    return { jobs, next: matches.length > limit ? jobs[limit - 1].id : null };
  }

  async cancel(id: string): Promise<void> {
    const entry = this.entries.get(id);
    if (entry?.job.state === 'queued') this.end(entry, { state: 'cancelled' });
    else entry?.attempt?.cancel.abort();
  }

  async erase(id: string): Promise<void> {
    const entry = this.entries.get(id);
    if (!entry) return;
    const { attempt, idempotencyKey = '' } = entry;
    this.withdraw(entry);
    this.expiries.delete(id);
    this.entries.delete(id);
    this.storedBytes -= weigh(entry.record);
    const ids = this.submissions.get(idempotencyKey)?.ids;
    if (ids?.delete(id) && ids.size === 0) this.submissions.delete(idempotencyKey);
    attempt?.lose.abort();
    this.watchers.tell(id, { type: 'erased' });
  }

  watch(id: string, listener: (event: JobEvent) => void): () => void {
    return this.watchers.add(id, listener);
  }

  async charge(owner: string, amount: number): Promise<{ total: number; secondsLeft: number }> {
    const now = Date.now();
    let window = this.windows.get(owner);
    if (!window || window.closesAt <= now)
      this.windows.set(owner, (window = { total: 0, closesAt: now + RATE_WINDOW_MS }));
    return { total: (window.total += amount), secondsLeft: (window.closesAt - now) / 1000 };
  }

  async stats(): Promise<StoreStats> {
    const now = timestamp();
    const oldest = this.queue.reduce((first, { job }) => (job.createdAt < first ? job.createdAt : first), now);
    const oldestQueuedSeconds = (Date.parse(now) - Date.parse(oldest)) / 1000;
    return { queued: this.queue.length, running: this.running, oldestQueuedSeconds, storedBytes: this.storedBytes };
  }

  consume(concurrency: number, run: (lease: Lease) => Promise<void>): Consumer {
    let free = concurrency;
    const fill = (): void => {
      while (free > 0 && this.queue.length > 0) {
        free--;
        void run(this.lease(this.queue.shift() as Entry)).finally(() => {
          free++;
          this.dispatch();
        });
      }
    };
    this.consumers.add(fill);
    fill();
    const stop = async (): Promise<void> => void this.consumers.delete(fill);
    return { pause: stop, close: stop };
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
  }

  private sweep(): void {
    for (const [id, expiresAt] of this.expiries) {
      if (expiresAt > Date.now()) return;
      void this.erase(id);
    }
  }

  private dispatch(): void {
    for (const fill of this.consumers) fill();
  }

  private enqueue(entry: Entry): void {
    const { priority, id } = entry.job;
    const ahead = ({ job }: Entry): boolean => job.priority > priority || (job.priority === priority && job.id < id);
    this.queue.splice(this.queue.findLastIndex(ahead) + 1, 0, entry);
  }

  /** Takes the job from the queue, or from its worker. */
  private withdraw(entry: Entry): void {
    if (entry.job.state === 'queued') this.queue.splice(this.queue.indexOf(entry), 1);
    if (entry.attempt) this.running--;
    entry.attempt = undefined;
  }

  private end(entry: Entry, ending: JobEnding, result?: Buffer): void {
    const { id } = entry.job;
    this.withdraw(entry);
    this.storedBytes += weigh(result) - weigh(entry.record);
    entry.record = result && detach(result);
    entry.job = { ...entry.job, ...ending, finishedAt: timestamp() };
    this.expiries.set(id, Date.now() + this.limits.resultTtl * 1000);
    this.watchers.tell(id, { type: 'ended', job: entry.job, result });
  }

  private lease(entry: Entry): Lease {
    const attempt = (entry.attempt = { cancel: new AbortController(), lose: new AbortController() });
    entry.job = { ...entry.job, state: 'running', startedAt: timestamp(), attempts: entry.job.attempts + 1 };
    this.running++;
    return {
      job: entry.job,
      request: entry.record as Buffer,
      cancelled: attempt.cancel.signal,
      lost: attempt.lose.signal,
      report: (progress) => {
        if (entry.attempt !== attempt) return;
        entry.job = { ...entry.job, progress };
        this.watchers.tell(entry.job.id, { type: 'progress', progress });
      },
      finish: async (ending, result) => {
        if (entry.attempt !== attempt) return undefined;
        const fits = !result || this.storedBytes + result.length <= OVERDRAFT * this.limits.maxStoredBytes;
        const stored = fits ? ending : noRoomFor(result);
        this.end(entry, stored, fits ? result : undefined);
        return stored;
      },
      release: async (why) => {
        if (entry.attempt !== attempt) return;
        this.withdraw(entry);
        const crashes = entry.job.crashes + (why === 'crash' ? 1 : 0);
        entry.job = { ...entry.job, state: 'queued', progress: null, crashes };
        this.enqueue(entry);
        this.dispatch();
      },
    };
  }
}
