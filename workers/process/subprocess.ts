/** A warm child process that runs one task at a time. Whatever goes wrong in it costs only that task. */
import { type ChildProcess, spawn } from 'node:child_process';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { CHANNEL_FD, type ToParent, receive, send } from './channel.js';

/** Allowed beyond the cap, for compiled code and for garbage that has not been collected yet. */
const SLACK_BYTES = 192 * 2 ** 20;

/** Has glibc ask for huge pages, so that touching a new large array takes far fewer page faults. */
const HUGE_PAGES = 'glibc.malloc.hugetlb=1';

/** A process that holds more than this after a task is replaced, which gives the memory back and spares the next task. */
function mostKeptBytes({ memoryBytes }: ProcessSpec): number {
  return Math.min((memoryBytes + SLACK_BYTES) / 2, 2 ** 29);
}

export interface ProcessSpec {
  /** A module that calls `serveParent`. */
  entry: URL;
  /** What a task may use, beyond the idle process. */
  memoryBytes: number;
  /** For BLAS. */
  threads: number;
}

export class ProcessDeath extends Error {
  override readonly name = 'ProcessDeath';
  readonly outOfMemory: boolean;

  constructor(
    how: string,
    readonly stderr: string,
  ) {
    super(how);
    this.outOfMemory = /out of memory|invalid (array length|size error)/i.test(stderr);
  }
}

/** The module `name` beside the one at `base`: TypeScript when running from source, and JavaScript once built. */
export function entryBeside(base: string, name: string): URL {
  return new URL(name + base.slice(base.lastIndexOf('.')), base);
}

function launch({ entry, memoryBytes, threads }: ProcessSpec): ChildProcess {
  const cap = memoryBytes + SLACK_BYTES;
  const loader = entry.pathname.endsWith('.ts') ? ['--import', 'tsx'] : [];
  const heap = `--max-old-space-size=${Math.ceil(cap / 2 ** 20)}`;
  // The child has no use for the secrets.
  const { API_KEYS, REDIS_URL, ...env } = process.env;
  return spawn(process.execPath, [...loader, heap, fileURLToPath(entry), String(process.pid), String(cap)], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    env: {
      GLIBC_TUNABLES: HUGE_PAGES,
      ...env,
      OPENBLAS_NUM_THREADS: String(threads),
      VECLIB_MAXIMUM_THREADS: String(threads),
    },
  });
}

interface Pending {
  resolve(value: never): void;
  reject(error: Error): void;
  onNote?(note: never): void;
}

export class Subprocess<Greeting = unknown> {
  /** Rejects with a `ProcessDeath` if the process cannot start. */
  readonly ready: Promise<Greeting>;
  readonly exited: Promise<void>;
  /** False once it is dead, or should be replaced. */
  fit = true;
  private readonly child: ChildProcess;
  private readonly socket: Duplex;
  private pending: Pending | undefined;
  private death: ProcessDeath | undefined;

  constructor(private readonly spec: ProcessSpec) {
    this.child = launch(spec);
    this.socket = this.child.stdio[CHANNEL_FD] as Duplex;
    this.ready = new Promise((resolve, reject) => (this.pending = { resolve, reject }));
    this.ready.catch(() => undefined);
    receive<ToParent>(this.socket, (message) => this.take(message));
    // A broken pipe is followed by the exit, which says more.
    this.socket.on('error', () => undefined);

    let stderr = '';
    this.child.stderr?.on('data', (text: Buffer) => (stderr = (stderr + String(text)).slice(-8000)));
    this.exited = new Promise<string>((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('close', (code, signal) => resolve(signal ? `killed by ${signal}` : `exit code ${code}`));
    }).then((how) => {
      this.fit = false;
      this.death = new ProcessDeath(how, stderr);
      this.pending?.reject(this.death);
    });
  }

  /** Call it once `ready`. Rejects with a `ProcessDeath`, or with what the task threw. */
  run<Reply, Note>(task: unknown, onNote?: (note: Note) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      this.pending = { resolve, reject, onNote };
      send(this.socket, { task });
    });
  }

  note(note: unknown): void {
    send(this.socket, { note });
  }

  kill(): void {
    this.fit = false;
    this.child.kill('SIGKILL');
  }

  private take(message: ToParent): void {
    const { pending } = this;
    if ('note' in message) return pending?.onNote?.(message.note as never);
    this.pending = undefined;
    if ('ready' in message) return pending?.resolve(message.ready as never);
    if ('thrown' in message || message.grownBytes > mostKeptBytes(this.spec)) this.fit = false;
    if ('thrown' in message) pending?.reject(Object.assign(new Error(), message.thrown));
    else pending?.resolve(message.reply as never);
  }
}
