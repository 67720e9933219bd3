/** Records travel to and from Redis in chunks, so that neither Redis nor the event loop is held up by a large one. */
import { randomUUID } from 'node:crypto';
import { joinChunks } from '../join.js';
import type { Connection } from './connection.js';
import { key } from './layout.js';

/** Part of the stored format: every chunk is this long but the last, which is shorter and may be empty. */
export const CHUNK_BYTES = 2 ** 20;

/** What a process stages and never commits is dropped after this. */
const STAGED_SECONDS = 300;

/** A record as a script takes it: its only chunk, or the name of a list of its chunks. */
export interface Parcel {
  staged: string;
  chunk: Buffer | '';
}

export async function discard(connection: Connection, { staged }: Parcel): Promise<void> {
  if (staged) await connection.redis.unlink(staged).catch(() => undefined);
}

/** A record shorter than `room` goes with the script; any other is sent ahead. */
export async function pack(connection: Connection, record: Buffer, room: number = CHUNK_BYTES): Promise<Parcel> {
  if (record.length < room) return { staged: '', chunk: record };
  const { redis } = connection;
  const parcel: Parcel = { staged: key('staged', randomUUID()), chunk: '' };
  try {
    for (let k = 0; k * CHUNK_BYTES <= record.length; k++) {
      const chunk = record.subarray(k * CHUNK_BYTES, (k + 1) * CHUNK_BYTES);
      const sent = Promise.all([redis.rpush(parcel.staged, chunk), redis.expire(parcel.staged, STAGED_SECONDS)]);
      // A Redis that restarted in between may have lost the earlier chunks.
      await connection.guard(sent.then(([count]) => count === k + 1 || Promise.reject(new Error('chunks were lost'))));
    }
    return parcel;
  } catch (error) {
    await discard(connection, parcel);
    throw error;
  }
}

/** Undefined if the record is not there, or goes while it is read. */
export async function unpack(connection: Connection, list: string, first?: Buffer): Promise<Buffer | undefined> {
  const chunks = first ? [first] : [];
  while (chunks.length === 0 || chunks[chunks.length - 1].length === CHUNK_BYTES) {
    const chunk = await connection.guard(connection.redis.lindexBuffer(list, chunks.length));
    if (!chunk) return undefined;
    chunks.push(chunk);
  }
  return joinChunks(chunks);
}
