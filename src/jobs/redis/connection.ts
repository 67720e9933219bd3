/** The store's connections to Redis. Commands fail fast, and connections come back by themselves. */
import { once } from 'node:events';
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { StoreError } from '../store.js';
import { PREFIX } from './layout.js';
import { SCRIPTS, type ScriptName } from './scripts.js';

/** A Redis that is silent for this long counts as down. */
const SILENCE_MS = 3000;

const RECONNECT_MS = 250;
const REPEAT_COMPLAINT_MS = 30_000;

type Argument = string | number | Buffer;

export class Connection {
  /** For commands. While Redis is away they are refused, not held back. */
  readonly redis: Redis;
  private readonly subscriber: Redis;
  private readonly channels = new Map<string, (message: Buffer) => void>();
  private readonly complaints = new Set<string>();
  private readonly forgetter = setInterval(() => this.complaints.clear(), REPEAT_COMPLAINT_MS).unref();
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {
    const failFast = { enableOfflineQueue: false, maxRetriesPerRequest: 0, autoResendUnfulfilledCommands: false };
    this.redis = this.open({ ...failFast, socketTimeout: SILENCE_MS });
    for (const { name, lua } of SCRIPTS) this.redis.defineCommand(`${name}Script`, { lua, numberOfKeys: 1 });
    this.redis.on('ready', () => void this.inspect().catch((error) => this.complain(error)));

    this.subscriber = this.open({ ...failFast, autoResubscribe: false });
    this.subscriber.on('ready', () => [...this.channels.keys()].forEach((channel) => this.subscribe(channel)));
    this.subscriber.on('messageBuffer', (channel, message) => this.channels.get(String(channel))?.(message));
  }

  open(options: RedisOptions): Redis {
    const { protocol, hostname } = new URL(this.url);
    const named = protocol === 'rediss:' && !isIP(hostname.replace(/^\[|\]$/g, ''));
    return new Redis(this.url, {
      ...(named && { tls: { servername: hostname } }),
      retryStrategy: () => RECONNECT_MS,
      // After a failover, the old primary is a replica.
      reconnectOnError: (error) => error.message.includes('READONLY'),
      ...options,
    }).on('error', (error) => this.complain(error));
  }

  /** Resolves when the first try at connecting has ended, in whichever way. */
  async firstTry(): Promise<void> {
    const signal = AbortSignal.timeout(SILENCE_MS);
    await Promise.allSettled([this.redis, this.subscriber].map((redis) => once(redis, 'ready', { signal })));
  }

  /** Whatever goes wrong becomes a `StoreError`. */
  async guard<T>(command: Promise<T>): Promise<T> {
    try {
      return await command;
    } catch (error) {
      this.complain(error as Error);
      throw new StoreError(/\bOOM\b/.test((error as Error).message) ? 'store-full' : 'unavailable', error);
    }
  }

  run<T>(name: ScriptName, ...args: Argument[]): Promise<T> {
    return this.evaluate(`${name}Script`, args);
  }

  /** As `run`, but the strings of the answer are Buffers. */
  runForBytes<T>(name: ScriptName, ...args: Argument[]): Promise<T> {
    return this.evaluate(`${name}ScriptBuffer`, args);
  }

  listen(channel: string, listener: (message: Buffer) => void): void {
    if (this.channels.has(channel)) return;
    this.channels.set(channel, listener);
    if (this.subscriber.status === 'ready') this.subscribe(channel);
  }

  /** The commands of this turn of the event loop leave in one write, which costs more than any of them. */
  gatherWrites(): void {
    const { status, stream } = this.redis;
    if (status !== 'ready' || stream.writableCorked > 0) return;
    stream.cork();
    setImmediate(() => stream.uncork());
  }

  /** Logs an error, unless it has just been logged: an outage brings the same few, many times a second. */
  complain(error: Error): void {
    const message = error.message || String((error as NodeJS.ErrnoException).code);
    if (this.closed || this.complaints.has(message)) return;
    this.complaints.add(message);
    this.log.warn(`Redis: ${message}`);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.forgetter);
    // Commands that are on their way are answered first.
    await this.redis.ping().catch(() => undefined);
    this.redis.disconnect();
    this.subscriber.disconnect();
  }

  private evaluate<T>(command: string, args: Argument[]): Promise<T> {
    const commands = this.redis as unknown as Record<string, (prefix: string, args: Argument[]) => Promise<T>>;
    this.gatherWrites();
    return this.guard(commands[command](PREFIX, args));
  }

  private subscribe(channel: string): void {
    this.subscriber.subscribe(channel).catch((error) => this.complain(error));
  }

  private async inspect(): Promise<void> {
    this.log.info('connected to Redis');
    const info = await this.redis.info();
    const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
    if (policy !== 'noeviction') {
      this.log.warn(`Redis's maxmemory-policy is ${policy ?? 'unknown'}, so it may drop jobs; set it to noeviction.`);
    }
    if (/^aof_enabled:0/m.test(info)) this.log.warn('Redis has no append-only file, so it loses jobs if it restarts.');
  }
}
