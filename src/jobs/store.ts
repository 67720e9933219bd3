/** The one interface between the API, the workers and the place where jobs live: Redis, or this process's memory. */
import type { Progress } from '../solve/result.js';
import type { Job, JobEnding, JobState } from './job.js';

export interface StoreLimits {
  /** Jobs that may wait at once. */
  maxQueueDepth: number;
  /** Requests and results together, with `JOB_OVERHEAD_BYTES` for each job. */
  maxStoredBytes: number;
  /** Seconds for which a job is kept after it ends. */
  resultTtl: number;
}

/** What a job's own record and its index entries are taken to weigh. */
export const JOB_OVERHEAD_BYTES = 1024;

export const RATE_WINDOW_MS = 60_000;

const REFUSALS = {
  'queue-full': 'The queue is full; try again when some jobs have run.',
  'store-full': 'The job store is full; delete finished jobs, or try again when some have expired.',
  'key-reused': 'This Idempotency-Key has already been used with another request.',
  unavailable: 'The job store cannot be reached; try again shortly.',
};
export type Refusal = keyof typeof REFUSALS;

export class StoreError extends Error {
  override readonly name = 'StoreError';

  constructor(
    readonly refusal: Refusal,
    cause?: unknown,
  ) {
    super(REFUSALS[refusal], { cause });
  }
}

/** The ending of a job whose result cannot be kept. */
export function noRoomFor(result: Buffer): JobEnding {
  return { state: 'failed', error: `The job store had no room for the result (${result.length} bytes).` };
}

export interface NewJob {
  job: Job;
  /** A record of its `SolveRequest`. */
  request: Buffer;
}

/** Makes a submission safe to repeat, for as long as any of its jobs is kept. */
export interface Idempotency {
  key: string;
  /** Of what was submitted. */
  digest: string;
}

export interface JobQuery {
  state?: JobState;
  kind?: string;
  /** Only jobs older than the one with this id. */
  cursor?: string;
  limit: number;
}

export interface JobPage {
  jobs: Job[];
  next: string | null;
}

export type JobEvent =
  | { type: 'progress'; progress: Progress }
  /** The result comes along where that is cheap. */
  | { type: 'ended'; job: Job; result?: Buffer }
  | { type: 'erased' };

export interface StoreStats {
  queued: number;
  running: number;
  oldestQueuedSeconds: number;
  storedBytes: number;
}

/** One worker's sole right to run a job. */
export interface Lease extends NewJob {
  /** Aborts when a caller cancels the job. */
  cancelled: AbortSignal;
  /** Aborts when the job is erased or passes to another worker. From then on the lease changes nothing. */
  lost: AbortSignal;
  report(progress: Progress): void;
  /** Ends the job with a record of its `Result`, if it has one. Gives the ending as stored: none if the lease was lost. */
  finish(ending: JobEnding, result?: Buffer): Promise<JobEnding | undefined>;
  /** Puts the job back, at the head of its priority. */
  release(why: 'crash' | 'shutdown'): Promise<void>;
}

export interface Consumer {
  /** Takes no more jobs. */
  pause(): Promise<void>;
  /** Lets go of the queue. A job that is still leased then is left to be recovered. */
  close(): Promise<void>;
}

/** Any method may reject with a `StoreError`. */
export interface JobStore {
  /** Stores and queues all the jobs, or none. A repeated submission gives the jobs of the first. */
  add(jobs: NewJob[], idempotency?: Idempotency): Promise<Job[]>;
  get(id: string): Promise<Job | undefined>;
  result(id: string): Promise<Buffer | undefined>;
  /** Newest first. */
  list(owner: string, query: JobQuery): Promise<JobPage>;
  /** Ends a queued job, and asks a running one to stop. */
  cancel(id: string): Promise<void>;
  erase(id: string): Promise<void>;
  /** Returns the way to stop listening. Events can be missed; `get` has the truth. */
  watch(id: string, listener: (event: JobEvent) => void): () => void;
  /** Counts `amount` against the owner's current window, and tells its total and when it closes. */
  charge(owner: string, amount: number): Promise<{ total: number; secondsLeft: number }>;
  stats(): Promise<StoreStats>;
  /** Hands over jobs, highest priority first and then oldest first. `run` finishes or releases each lease. */
  consume(concurrency: number, run: (lease: Lease) => Promise<void>): Consumer;
  close(): Promise<void>;
}
