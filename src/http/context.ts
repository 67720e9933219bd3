/** What the routes share. */
import type { ServerResponse } from 'node:http';
import type { FastifyRequest } from 'fastify';
import { type Sighting, follow } from '../jobs/follow.js';
import { JOB_ID, type Job, hasEnded } from '../jobs/job.js';
import type { JobStore } from '../jobs/store.js';
import type { Progress } from '../solve/result.js';
import { BodyReader } from './body.js';
import { HttpError } from './errors.js';
import { Helpers } from './helpers.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Stands for the caller's API key, on the routes under /v1. */
    owner: string;
  }
}

/** Parsed JSON takes several times the room of its text. */
const PARSING_OVERHEAD = 10;

export interface ApiSettings {
  apiKeys: readonly string[];
  maxBodyBytes: number;
  maxTimeLimit: number;
  jobMemoryBytes: number;
  /** Submissions a minute for each key; 0 for no limit. */
  rateLimit: number;
}

export function noSuchJob(): HttpError {
  return new HttpError(404, 'There is no such job; it may have expired or been deleted.');
}

export class ApiContext {
  readonly bodies: BodyReader;
  readonly helpers: Helpers;
  private readonly waits = new Set<() => void>();
  private closing = false;

  constructor(
    readonly store: JobStore,
    readonly settings: ApiSettings,
    /** True once the process has been told to stop. */
    readonly isDraining: () => boolean,
  ) {
    this.bodies = new BodyReader(settings.maxBodyBytes);
    this.helpers = new Helpers(settings.jobMemoryBytes + PARSING_OVERHEAD * settings.maxBodyBytes);
  }

  /** Another key's job looks the same as one that does not exist. */
  async findJob(owner: string, id: string): Promise<Job | undefined> {
    const job = JOB_ID.test(id) ? await this.store.get(id) : undefined;
    return job?.owner === owner ? job : undefined;
  }

  /** The job that the route's `:id` names. */
  async requireJob(request: FastifyRequest): Promise<Job> {
    const job = await this.findJob(request.owner, (request.params as { id: string }).id);
    if (!job) throw noSuchJob();
    return job;
  }

  /** Waits until the job ends, the time is up, the caller hangs up or the server closes. */
  async wait(
    job: Job,
    seconds: number,
    response: ServerResponse,
    onProgress?: (progress: Progress) => void,
  ): Promise<Sighting> {
    if (seconds === 0 || hasEnded(job) || this.closing || response.destroyed) return { job };
    const { outcome, stop } = follow(this.store, job, onProgress);
    const timer = seconds < Infinity ? setTimeout(stop, seconds * 1000) : undefined;
    response.once('close', stop);
    this.waits.add(stop);
    const sighting = await outcome;
    clearTimeout(timer);
    this.waits.delete(stop);
    return sighting;
  }

  endWaits(): void {
    this.closing = true;
    for (const stop of this.waits) stop();
  }
}
