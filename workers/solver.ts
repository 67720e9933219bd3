/** What a solver process does: it takes a stored request, and gives back the result to store. */
import { decodeRecord, encodeRecord } from '../src/jobs/record.js';
import { backend } from '../src/linalg/backend/select.js';
import type { Kind } from '../src/problems/kind.js';
import { type SolveRequest, requireKind } from '../src/solve/request.js';
import type { Progress, Status } from '../src/solve/result.js';
import { runRequest } from '../src/solve/run.js';
import { serveParent } from './process/child.js';

const PROGRESS_EVERY_SECONDS = 0.1;

export interface Solved {
  status: Status;
  progress: Progress;
  result: Buffer;
}

/** The greeting is the backend's name, and the only note from the parent is to cancel. */
export function serveSolves(kindOf: (request: SolveRequest) => Kind = ({ kind }) => requireKind(kind)): void {
  backend().setThreads(Number(process.env.OPENBLAS_NUM_THREADS));
  serveParent<Buffer, 'cancel', Progress>(async (record, link): Promise<Solved> => {
    const cancel = new AbortController();
    link.onNote = () => cancel.abort();
    let reportedAt = -Infinity;
    const onProgress = (progress: Progress): void => {
      if (progress.seconds - reportedAt < PROGRESS_EVERY_SECONDS) return;
      reportedAt = progress.seconds;
      link.note(progress);
    };
    const request = decodeRecord<SolveRequest>(record);
    const result = await runRequest(request, { signal: cancel.signal, onProgress }, kindOf(request));
    const { status, history, iterations, seconds } = result;
    const progress = { phase: 'solving', ...history.at(-1), iteration: iterations, seconds };
    return { status, progress, result: encodeRecord(result) };
  }, backend().name);
}
