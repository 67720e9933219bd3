/**
 * A ticket is a job's id in BullMQ, which orders the work and locks it. The job's own record is the truth, so a
 * ticket that is missing can be issued again, and one too many does no harm.
 */
import { Queue } from 'bullmq';
import type { Job } from '../job.js';
import type { Connection } from './connection.js';
import { PREFIX, QUEUE_NAME, fromFields } from './layout.js';

/** BullMQ runs the lowest number first, from 1. */
const HIGHEST_PRIORITY = 1000;

const PAGE = 1000;

export class Tickets {
  private readonly queue: Queue;

  constructor(private readonly connection: Connection) {
    this.queue = new Queue(QUEUE_NAME, {
      connection: connection.redis,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      // Each of these would talk to Redis once, at start-up, and fail for good if it were away.
      skipWaitingForReady: true,
      skipVersionCheck: true,
      skipMetasUpdate: true,
    });
    this.queue.on('error', (error) => connection.complain(error));
  }

  /** Nobody waits for it: `reissueMissing` makes up for a failure. */
  issue(jobs: Job[]): void {
    this.connection.gatherWrites();
    for (const { id, priority } of jobs) {
      const added = this.queue.add('solve', null, { jobId: id, priority: HIGHEST_PRIORITY + 1 - priority });
      added.catch((error) => this.connection.complain(error));
    }
  }

  async revoke(id: string): Promise<void> {
    await this.queue.remove(id).catch((error) => this.connection.complain(error));
  }

  /** For the jobs whose API died between storing them and issuing their tickets. */
  async reissueMissing(): Promise<void> {
    for (const index of ['queued', 'running']) {
      for (let offset = 0, seen = PAGE; seen === PAGE; offset += PAGE) {
        const [count, ...hashes] = await this.connection.run<[number, ...string[][]]>('strays', index, offset, PAGE);
        this.issue(hashes.map(fromFields));
        seen = count;
      }
    }
  }

  close(): Promise<void> {
    return this.queue.close();
  }
}
