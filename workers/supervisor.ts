/** Watches over one solve. The solver is asked to stop, and is killed if it has not done so after a grace period. */
import { decodeRecord, encodeRecord } from '../src/jobs/record.js';
import type { Lease } from '../src/jobs/store.js';
import type { BackendName } from '../src/linalg/backend/backend.js';
import type { SolveRequest } from '../src/solve/request.js';
import type { Progress, Result } from '../src/solve/result.js';
import type { Subprocess } from './process/subprocess.js';
import type { Solved } from './solver.js';

type Overrun = 'time_limit' | 'cancelled';

/** The result of a solver that had to be killed. Its best point went with it. */
function overran(status: Overrun, record: Buffer, backend: BackendName, progress: Progress): Solved {
  const { kind, method, options, methodOptions, warnings } = decodeRecord<SolveRequest>(record);
  const why = status === 'cancelled' ? 'Cancelled' : `Stopped at options.timeLimit (${options.timeLimit} s)`;
  const result: Result = {
    status,
    message: `${why} in the middle of a long step, so the solver was killed and there is no point to return.`,
    kind,
    method,
    iterations: progress.iteration,
    seconds: progress.seconds,
    backend,
    checks: [],
    warnings,
    options,
    methodOptions,
    history: [],
  };
  return { status, progress, result: encodeRecord(result) };
}

/** Rejects if the solver throws or dies, as it does at once when the lease is lost. */
export async function supervise(solver: Subprocess<BackendName>, lease: Lease, graceSeconds: number): Promise<Solved> {
  const backend = await solver.ready;
  lease.lost.throwIfAborted();
  const startedAt = performance.now();
  let latest: Progress = { phase: 'solving', iteration: 0, seconds: 0 };
  let overrun: Overrun | undefined;
  const timers: NodeJS.Timeout[] = [];

  const kill = (): void => solver.kill();
  const killAfter = (seconds: number, status: Overrun): void => {
    const expire = (): void => {
      overrun ??= status;
      kill();
    };
    timers.push(setTimeout(expire, seconds * 1000));
  };
  const cancel = (): void => {
    solver.note('cancel');
    killAfter(graceSeconds, 'cancelled');
  };

  const solving = solver.run<Solved, Progress>(lease.request, (progress) => lease.report((latest = progress)));
  killAfter(lease.job.timeLimit + graceSeconds, 'time_limit');
  lease.lost.addEventListener('abort', kill);
  lease.cancelled.addEventListener('abort', cancel);
  if (lease.cancelled.aborted) cancel();
  try {
    return await solving;
  } catch (error) {
    if (!overrun) throw error;
    return overran(overrun, lease.request, backend, { ...latest, seconds: (performance.now() - startedAt) / 1000 });
  } finally {
    timers.forEach(clearTimeout);
    lease.lost.removeEventListener('abort', kill);
    lease.cancelled.removeEventListener('abort', cancel);
  }
}
