/** Takes jobs from the store, has solver processes run them, and decides how each attempt ends. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { JobEnding } from '../src/jobs/job.js';
import type { Metrics } from '../src/jobs/metrics.js';
import type { Consumer, JobStore, Lease } from '../src/jobs/store.js';
import type { BackendName } from '../src/linalg/backend/backend.js';
import { ProcessPool } from './process/pool.js';
import { ProcessDeath, entryBeside } from './process/subprocess.js';
import { supervise } from './supervisor.js';

const MOST_CRASHES = 3;

/** Higher, because a worker that vanishes is seldom the job's fault. */
const MOST_INTERRUPTIONS = 10;

/** How long a stopping worker tries to hand its jobs back. After that they are recovered when their locks run out. */
const HAND_BACK_SECONDS = 3;

export interface WorkerSettings {
  concurrency: number;
  solverThreads: number;
  jobMemoryBytes: number;
  stopGraceSeconds: number;
  /** A module that calls `serveSolves`. */
  solverEntry?: URL;
}

type Verdict = { ending: JobEnding; result?: Buffer } | { release: 'crash' | 'shutdown' };

function failure(error: string): Verdict {
  return { ending: { state: 'failed', error } };
}

export class SolveWorker {
  private readonly solvers: ProcessPool<BackendName>;
  private readonly attempts = new Set<Promise<void>>();
  private consumer: Consumer | undefined;
  private stopped = false;

  constructor(
    private readonly store: JobStore,
    private readonly settings: WorkerSettings,
    private readonly log: Logger,
    private readonly metrics: Metrics,
  ) {
    const { solverEntry: entry = entryBeside(import.meta.url, 'solver-entry'), concurrency } = settings;
    const spec = { entry, memoryBytes: settings.jobMemoryBytes, threads: settings.solverThreads };
    this.solvers = new ProcessPool(spec, concurrency);
  }

  /** Starts the solver processes and then takes jobs. Gives the backend that they compute on. */
  async start(): Promise<BackendName> {
    const [backend] = await this.solvers.warm();
    this.consumer = this.store.consume(this.settings.concurrency, (lease) => {
      const attempt = this.attempt(lease).finally(() => this.attempts.delete(attempt));
      this.attempts.add(attempt);
      return attempt;
    });
    return backend;
  }

  /** Lets running jobs go on for `drainSeconds`, and hands back those that have not ended by then. */
  async stop(drainSeconds: number): Promise<void> {
    await this.consumer?.pause();
    await this.settle(drainSeconds);
    this.stopped = true;
    await this.solvers.close();
    await this.settle(HAND_BACK_SECONDS);
    await this.consumer?.close();
  }

  private async settle(seconds: number): Promise<void> {
    await Promise.race([Promise.allSettled(this.attempts), sleep(seconds * 1000, null, { ref: false })]);
  }

  private async attempt(lease: Lease): Promise<void> {
    const { job } = lease;
    const startedAt = performance.now();
    this.metrics.started(job);
    const verdict = await this.solve(lease).catch((error: Error) => this.judgeFailure(lease, error));
    const seconds = (performance.now() - startedAt) / 1000;
    const about = { jobId: job.id, kind: job.kind, attempt: job.attempts, seconds };
    if ('release' in verdict) {
      await lease.release(verdict.release);
      return this.log.warn({ ...about, why: verdict.release }, 'job handed back');
    }
    const ending = await lease.finish(verdict.ending, verdict.result);
    if (!ending) return this.log.warn(about, 'job dropped: it was erased, or has passed to another worker');
    const { state, status, error } = ending;
    this.metrics.ended({ ...job, ...ending }, seconds);
    this.log[error ? 'error' : 'info']({ ...about, state, status, error }, 'job ended');
  }

  private async solve(lease: Lease): Promise<Verdict> {
    if (lease.cancelled.aborted) return { ending: { state: 'cancelled' } };
    if (lease.job.interruptions >= MOST_INTERRUPTIONS) {
      return failure(
        `Its worker was lost ${MOST_INTERRUPTIONS} times; the job may be exhausting the machine's memory.`,
      );
    }
    const { status, progress, result } = await this.solvers.lend((solver) =>
      supervise(solver, lease, this.settings.stopGraceSeconds),
    );
    return { ending: { state: status === 'cancelled' ? status : 'completed', status, progress }, result };
  }

  private judgeFailure({ job, cancelled, lost }: Lease, error: Error): Verdict {
    // With a lost lease no ending is stored, whichever it is.
    if (cancelled.aborted || lost.aborted) return { ending: { state: 'cancelled' } };
    if (this.stopped) return { release: 'shutdown' };
    if (!(error instanceof ProcessDeath)) {
      this.log.error({ jobId: job.id, err: error }, 'the solver threw');
      return failure(`The solver met an internal error: ${error.message}`);
    }
    this.metrics.crashed(job);
    this.log.error({ jobId: job.id, how: error.message, stderr: error.stderr }, 'a solver process died');
    if (error.outOfMemory) {
      const mebibytes = Math.ceil(this.settings.jobMemoryBytes / 2 ** 20);
      return failure(`The solver ran out of memory: a job may use ${mebibytes} MiB (JOB_MEMORY_BYTES).`);
    }
    if (job.crashes + 1 < MOST_CRASHES) return { release: 'crash' };
    return failure(`The solver process crashed ${MOST_CRASHES} times (${error.message}).`);
  }
}
