/** Waits for a job to end. Events make that quick, and polling makes it certain. */
import type { Progress } from '../solve/result.js';
import { type Job, hasEnded } from './job.js';
import type { JobStore } from './store.js';

/** The first poll covers an ending that came just before the watch began; the others, a lost message. */
const FIRST_POLL_MS = 250;
const POLL_MS = 1000;

export interface Sighting {
  /** Absent if the job has been erased. */
  job?: Job;
  result?: Buffer;
}

export interface Following {
  /** Settles when the job ends or `stop` is called, with the job as last seen. It never rejects. */
  outcome: Promise<Sighting>;
  stop(): void;
}

export function follow(store: JobStore, start: Job, onProgress?: (progress: Progress) => void): Following {
  if (hasEnded(start)) return { outcome: Promise.resolve({ job: start }), stop: () => undefined };
  let job = start;
  let settled = false;
  let resolve: (sighting: Sighting) => void;
  const outcome = new Promise<Sighting>((settle) => (resolve = settle));
  let timer = setTimeout(() => void poll(), FIRST_POLL_MS);

  const unwatch = store.watch(job.id, (event) => {
    if (event.type === 'progress') onProgress?.(event.progress);
    else end(event.type === 'ended' ? event : {});
  });

  function end(sighting: Sighting): void {
    settled = true;
    clearTimeout(timer);
    unwatch();
    resolve(sighting);
  }

  /** A store that is down for now says nothing about the job. */
  const look = (): Promise<Job | undefined> => store.get(job.id).catch(() => job);

  async function poll(): Promise<void> {
    const current = await look();
    if (!current || hasEnded(current)) return end({ job: current });
    job = current;
    if (!settled) timer = setTimeout(() => void poll(), POLL_MS);
  }

  return { outcome, stop: () => void (settled || look().then((current) => end({ job: current }))) };
}
