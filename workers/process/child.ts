/** The child's side of a `Subprocess`: it runs one task at a time, and never outlives its parent or its memory cap. */
import { Socket } from 'node:net';
import { Worker } from 'node:worker_threads';
import { CHANNEL_FD, type ToChild, receive, send } from './channel.js';
import { tuneRuntime } from './runtime.js';

/** A thread of its own, because the main one may be deep in a loop or in native code. */
const WATCHDOG = `
  const { parent, mostBytes } = require('node:worker_threads').workerData;
  setInterval(() => {
    const tooLarge = process.memoryUsage.rss() > mostBytes;
    if (tooLarge) require('node:fs').writeSync(2, 'out of memory');
    if (tooLarge || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  }, 50);
`;

/** Notes pass both ways while a task runs. */
export interface ParentLink<NoteIn, NoteOut> {
  note(note: NoteOut): void;
  onNote?(note: NoteIn): void;
}

/** `greeting` is what the parent's `ready` resolves to. */
export function serveParent<Task, NoteIn, NoteOut>(
  perform: (task: Task, link: ParentLink<NoteIn, NoteOut>) => Promise<unknown>,
  greeting: unknown = null,
): void {
  tuneRuntime();
  const [parent, memoryBytes] = process.argv.slice(2).map(Number);
  const idleBytes = process.memoryUsage.rss();
  new Worker(WATCHDOG, {
    eval: true,
    execArgv: [],
    workerData: { parent, mostBytes: idleBytes + memoryBytes },
  }).unref();
  // Ctrl-C and service managers signal the whole process group. When to stop is the parent's decision.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

  const socket = new Socket({ fd: CHANNEL_FD });
  for (const event of ['close', 'error']) socket.on(event, () => process.exit());
  let link: ParentLink<NoteIn, NoteOut> | undefined;
  receive<ToChild>(socket, (message) => {
    if ('note' in message) return link?.onNote?.(message.note as NoteIn);
    link = { note: (note) => send(socket, { note }) };
    perform(message.task as Task, link).then(
      (reply) => send(socket, { reply, grownBytes: process.memoryUsage.rss() - idleBytes }),
      (error: Error) => send(socket, { thrown: { message: String(error?.message ?? error), stack: error?.stack } }),
    );
  });
  send(socket, { ready: greeting });
}
