/** What a job is: as it is stored, and as a caller sees it. */
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { STATUSES, progressSchema } from '../solve/result.js';

export const JOB_STATES = ['queued', 'running', 'completed', 'failed', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

export const jobSchema = z.object({
  id: z.string().describe('Names the job. It cannot be guessed.'),
  kind: z.string().describe('The kind of problem.'),
  method: z.string().describe('The method that was asked for.'),
  label: z.string().optional().describe("The request's label."),
  priority: z.int().describe("The request's priority."),
  state: z.enum(JOB_STATES).describe('Where the job stands. failed means only that the service could not run it.'),
  status: z.enum(STATUSES).nullable().describe("The result's status, once there is a result."),
  progress: progressSchema.nullable().describe('The latest news from the solver.'),
  createdAt: z.string().meta({ format: 'date-time' }).describe('When it was accepted.'),
  startedAt: z.string().meta({ format: 'date-time' }).nullable().describe('When its latest attempt began.'),
  finishedAt: z.string().meta({ format: 'date-time' }).nullable().describe('When it ended.'),
  attempts: z.int().describe('How many times a worker has started it.'),
  error: z.string().nullable().describe('Why it failed.'),
});

/** The job as the wire has it. */
export type JobView = z.infer<typeof jobSchema>;

export interface Job extends JobView {
  /** Stands for the API key that submitted it. */
  owner: string;
  timeLimit: number;
  /** Attempts that ended in the death of the solver process. */
  crashes: number;
  /** Attempts whose worker vanished. */
  interruptions: number;
}

/** What a job takes from its request. */
export type JobSummary = Pick<Job, 'kind' | 'method' | 'label' | 'priority' | 'timeLimit'>;

/** The fields that change when a job ends. */
export type JobEnding = Pick<Job, 'state'> & Partial<Pick<Job, 'status' | 'progress' | 'error'>>;

export const JOB_ID = /^[0-9a-f]{46}$/;

let lastTick = 0;

/** The time, so that ids sort by age, and then 122 random bits. */
function newJobId(): string {
  lastTick = Math.max(Date.now() * 1000, lastTick + 1);
  return lastTick.toString(16).padStart(14, '0') + randomUUID().replaceAll('-', '');
}

export function timestamp(): string {
  return new Date().toISOString();
}

export function newJob(owner: string, summary: JobSummary): Job {
  return {
    id: newJobId(),
    ...summary,
    state: 'queued',
    status: null,
    progress: null,
    createdAt: timestamp(),
    startedAt: null,
    finishedAt: null,
    attempts: 0,
    error: null,
    owner,
    crashes: 0,
    interruptions: 0,
  };
}

export function hasEnded({ state }: Job): boolean {
  return state !== 'queued' && state !== 'running';
}

export function viewOf({ owner, timeLimit, crashes, interruptions, ...view }: Job): JobView {
  return view;
}
