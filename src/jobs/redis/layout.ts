/**
 * What lives where in Redis. Every key starts with `PREFIX`, whose hash tag keeps them all in one slot.
 *
 *   job:ID                  hash     the job; see `toFields`
 *   request:ID, result:ID   list     a record, in chunks
 *   staged:RANDOM           list     a large record on its way in
 *   queued, running         zset     unfinished jobs, by the time they were accepted
 *   list:OWNER              zset     an owner's jobs, by id
 *   expiry                  zset     "ID OWNER BYTES" of each ended job, by the time it expires
 *   bytes                   string   what is stored, as the limit counts it
 *   idempotency:KEY         hash     digest, ids, and how many of them are unfinished
 *   rate:OWNER              string   submissions in this window
 *   upkeep                  string   held briefly by the process that looks for missing tickets
 *   queue:*                          BullMQ's, which carries ids only
 */
import type { Job } from '../job.js';
import { FORMAT_VERSION, requireFormat } from '../record.js';

export const PREFIX = '{ranksolve}';

export const QUEUE_NAME = 'queue';

/** To the APIs: a job's id, a `JobEvent` as JSON, a line break, and a small result. */
export const EVENTS_CHANNEL = `${PREFIX}:events`;

/** To the workers: the id of a running job that has been cancelled or erased. */
export const CONTROL_CHANNEL = `${PREFIX}:control`;

export function key(...parts: string[]): string {
  return [PREFIX, ...parts].join(':');
}

/** The hash of a new job. The scripts add the fields that change, and their own: token, cancel, bytes, idempotency. */
export function toFields({ id, kind, owner, state, method, label, priority, timeLimit, createdAt }: Job): string[] {
  const fixed = JSON.stringify({ id, kind, method, label, priority, timeLimit, createdAt });
  return ['format', String(FORMAT_VERSION), 'fixed', fixed, 'kind', kind, 'owner', owner, 'state', state];
}

/** From the names and values of a hash, in turn. */
export function fromFields(flat: (string | Buffer)[]): Job {
  const fields: Record<string, string | undefined> = {};
  for (let k = 0; k < flat.length; k += 2) fields[String(flat[k])] = String(flat[k + 1]);
  requireFormat(Number(fields.format));
  return {
    ...JSON.parse(fields.fixed as string),
    state: fields.state,
    status: fields.status ?? null,
    progress: JSON.parse(fields.progress ?? 'null'),
    startedAt: fields.startedAt ?? null,
    finishedAt: fields.finishedAt ?? null,
    attempts: Number(fields.attempts ?? 0),
    error: fields.error ?? null,
    owner: fields.owner,
    crashes: Number(fields.crashes ?? 0),
    interruptions: Number(fields.interruptions ?? 0),
  };
}
