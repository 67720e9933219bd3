/** A typed client of the HTTP API. */
import { createParser } from 'eventsource-parser';
import type { Encoding } from '../formats/outputs.js';
import type { JobState, JobView } from '../jobs/job.js';
import type { KindName } from '../problems/registry.js';
import type { DownloadFormat } from '../solve/download.js';
import type { Progress } from '../solve/result.js';
import type { RequestOf, ResultOf, SolveOptions } from '../solve/solve.js';
import { bodyOf } from './body.js';
import { ApiError, type ClientOptions, ConnectionError, Transport } from './transport.js';

export interface SubmitOptions extends Pick<SolveOptions, 'files' | 'signal'> {
  /** By default a fresh one, which makes the client's own retries safe. Give one to make yours safe too. */
  idempotencyKey?: string;
}

export interface RemoteSolveOptions extends SolveOptions, SubmitOptions {
  /** Called once the server has accepted the job. */
  onSubmit?(job: JobView): void;
}

export interface KindListing {
  kind: KindName;
  summary: string;
  methods: { name: string; summary: string; reference?: string }[];
  example: RequestOf<KindName>;
}

export interface Validation {
  kind: string;
  sizes: Record<string, number>;
  method: string;
  memoryBytes: number;
  warnings: string[];
  /** With `echo`: the problem as it was read. */
  problem?: Record<string, unknown>;
}

/** The job ended without a result: the service could not run it, or it was cancelled before it started. */
export class JobError extends Error {
  override readonly name = 'JobError';

  constructor(readonly job: JobView) {
    super(job.error ?? 'The job was cancelled before it had a result.');
  }
}

const LONG_POLL_SECONDS = 30;
/** After an abort, how long the server has to stop the job and say so. */
const GRACE_MS = 20_000;

function jobPath(id: string, rest: string = ''): string {
  return `v1/jobs/${encodeURIComponent(id)}${rest}`;
}

function query(parameters: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(Object.fromEntries(given.map(([name, value]) => [name, String(value)])))}`;
}

export class Client {
  private readonly http: Transport;

  constructor(options: ClientOptions | string = {}) {
    this.http = new Transport(typeof options === 'string' ? { url: options } : options);
  }

  /**
   * Submits, waits, and gives the result. Aborting `signal` cancels the job: the result is then `cancelled`, with
   * the best point so far, and if the job had none the call rejects with the signal's reason.
   */
  async solve<Name extends KindName, E extends Encoding = 'rows'>(
    request: RequestOf<Name, E>,
    { signal, onProgress, onSubmit, ...options }: RemoteSolveOptions = {},
  ): Promise<ResultOf<Name, E> & { jobId: string }> {
    signal?.throwIfAborted();
    // A submission that is under way is let finish, or there would be a job and no id to cancel it by.
    const grace = new AbortController();
    const startGrace = (): void => {
      const timeout = AbortSignal.timeout(GRACE_MS);
      timeout.addEventListener('abort', () => grace.abort(signal?.reason));
    };
    signal?.addEventListener('abort', startGrace);
    try {
      const submitted = await this.submit(request, { ...options, signal: grace.signal });
      const { id } = submitted;
      onSubmit?.(submitted);
      const job = await this.wait(id, { signal, onProgress }).catch(async (error: unknown) => {
        if (!signal?.aborted) throw error;
        await this.cancel(id, grace.signal);
        return this.wait(id, { signal: grace.signal });
      });
      if (job.status) return { ...(await this.result<Name, E>(id)), jobId: id };
      signal?.throwIfAborted();
      throw new JobError(job);
    } finally {
      signal?.removeEventListener('abort', startGrace);
    }
  }

  async submit<Name extends KindName>(request: RequestOf<Name>, options: SubmitOptions = {}): Promise<JobView> {
    const { files, signal, idempotencyKey = crypto.getRandomValues(new Uint32Array(4)).join('-') } = options;
    const call = await bodyOf(request, files);
    return this.http.json('v1/jobs', {
      ...call,
      headers: { ...call.headers, 'idempotency-key': idempotencyKey },
      signal,
    });
  }

  /** Gives the job once it has ended. Aborting `signal` stops the waiting, and leaves the job alone. */
  async wait(id: string, { signal, onProgress }: Pick<SolveOptions, 'signal' | 'onProgress'> = {}): Promise<JobView> {
    for (;;) {
      const heard = onProgress && (await this.listen(id, onProgress, signal));
      const wait = onProgress ? 1 : LONG_POLL_SECONDS;
      const job = await this.http.json<JobView>(jobPath(id, query({ wait })), { signal });
      if (job.progress && !heard) onProgress?.(job.progress);
      if (job.finishedAt) return job;
    }
  }

  /** Passes on progress for as long as the event stream lasts, and tells whether there was any. */
  private async listen(id: string, onProgress: (progress: Progress) => void, signal?: AbortSignal): Promise<boolean> {
    let heard = false;
    const parser = createParser({
      onEvent({ event, data }) {
        if (event !== 'progress') return;
        heard = true;
        onProgress(JSON.parse(data));
      },
    });
    const read = async ({ body }: Response): Promise<void> =>
      body?.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write: (text) => parser.feed(text) }));
    await this.http.once(jobPath(id, '/events'), { signal }, read).catch((error: unknown) => {
      // The poll that follows has the retries.
      if (!(error instanceof ConnectionError || error instanceof ApiError)) throw error;
    });
    return heard;
  }

  job(id: string): Promise<JobView> {
    return this.http.json(jobPath(id));
  }

  result<Name extends KindName = KindName, E extends Encoding = 'rows'>(id: string): Promise<ResultOf<Name, E>> {
    return this.http.json(jobPath(id, '/result'));
  }

  /** One array of the solution as a file. `field` is a dotted path in it, such as "controller.D". */
  download(id: string, format: DownloadFormat, field?: string): Promise<Blob> {
    return this.http.send(jobPath(id, `/result${query({ format, field })}`), {}, (response) => response.blob());
  }

  cancel(id: string, signal?: AbortSignal): Promise<JobView> {
    return this.http.json(jobPath(id, '/cancel'), { method: 'POST', signal });
  }

  async delete(id: string): Promise<void> {
    await this.http.send(jobPath(id), { method: 'DELETE' }, (response) => response.text());
  }

  /** Newest first. Pass `next` as `cursor` for the page after. */
  jobs(
    filter: { state?: JobState; kind?: KindName; cursor?: string; limit?: number } = {},
  ): Promise<{ jobs: JobView[]; next: string | null }> {
    return this.http.json(`v1/jobs${query(filter)}`);
  }

  /** Checks a request, and queues nothing. */
  async validate<Name extends KindName>(
    request: RequestOf<Name>,
    { files, echo }: Pick<SolveOptions, 'files'> & { echo?: boolean } = {},
  ): Promise<Validation> {
    return this.http.json(`v1/validate${query({ echo })}`, await bodyOf(request, files));
  }

  async kinds(): Promise<KindListing[]> {
    return (await this.http.json<{ kinds: KindListing[] }>('v1/kinds')).kinds;
  }
}
