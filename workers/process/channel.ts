/**
 * Messages between a parent and its child process: records, each after its length. Node's own IPC copies a message
 * whole on the event loop; here large arrays go out uncopied and come in a chunk at a time.
 */
import type { Duplex } from 'node:stream';
import { decodeRecord, recordPieces } from '../../src/jobs/record.js';

const LENGTH_BYTES = 6;

/** The child's file descriptor for the channel. */
export const CHANNEL_FD = 3;

export type ToChild = { task: unknown } | { note: unknown };

export type ToParent =
  | { ready: unknown }
  | { note: unknown }
  /** `grownBytes` is the memory that the child now holds beyond what it started with. */
  | { reply: unknown; grownBytes: number }
  | { thrown: { message: string; stack?: string } };

export function send(socket: Duplex, message: ToChild | ToParent): void {
  const pieces = recordPieces(message);
  const length = Buffer.allocUnsafe(LENGTH_BYTES);
  length.writeUIntLE(
    pieces.reduce((total, piece) => total + piece.length, 0),
    0,
    LENGTH_BYTES,
  );
  socket.cork();
  for (const piece of [length, ...pieces]) socket.write(piece);
  socket.uncork();
}

export function receive<Message>(socket: Duplex, onMessage: (message: Message) => void): void {
  const length = Buffer.alloc(LENGTH_BYTES);
  let target = length;
  let filled = 0;
  socket.on('data', (chunk: Buffer) => {
    for (let offset = 0; offset < chunk.length;) {
      const copied = chunk.copy(target, filled, offset);
      offset += copied;
      filled += copied;
      if (filled < target.length) return;
      const complete = target;
      target = complete === length ? Buffer.allocUnsafe(length.readUIntLE(0, LENGTH_BYTES)) : length;
      filled = 0;
      if (complete !== length) onMessage(decodeRecord<Message>(complete));
    }
  });
}
