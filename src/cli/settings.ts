/** The service's settings, from the environment. docs/operations.md describes each. */
import { z } from 'zod';
import { type Machine, thisMachine } from './machine.js';

export type Role = 'serve' | 'api' | 'worker';

const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** Three weeks: timers hold little more. */
const LONGEST_SECONDS = 21 * 86_400;

/** JSON is read as one string, and V8's are no longer than this. */
const LONGEST_BODY = 511 * MIB;

const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'] as const;

export class SettingError extends Error {
  override readonly name = 'SettingError';
}

function whole(least: number, most: number = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const error = `must be a whole number${most < Number.MAX_SAFE_INTEGER ? ` from ${least} to ${most}` : `, at least ${least}`}`;
  return z.coerce.number({ error }).int({ error }).min(least, { error }).max(most, { error });
}

function seconds(least: number): z.ZodType<number> {
  const error = `must be a number of seconds from ${least} to ${LONGEST_SECONDS}`;
  return z.coerce.number({ error }).min(least, { error }).max(LONGEST_SECONDS, { error });
}

const keyList = z
  .string()
  .transform((text) => text.split(',').flatMap((key) => key.trim() || []))
  .refine((keys) => keys.length > 0 && keys.every((key) => /^[!-~]+$/.test(key)), {
    error: 'must be keys of printable ASCII without spaces, separated by commas',
  });

const environmentSchema = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: whole(0, 65535).default(8080),
  WORKER_PORT: whole(0, 65535).optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, hostname: /./, error: 'must be a redis:// or rediss:// URL' }).optional(),
  API_KEYS: keyList.default([]),
  ALLOW_ANONYMOUS: z.stringbool({ error: 'must be true or false' }).default(false),
  WORKER_CONCURRENCY: whole(1, 1024).optional(),
  SOLVER_THREADS: whole(1, 1024).default(1),
  MAX_BODY_BYTES: whole(1, LONGEST_BODY).default(256 * MIB),
  MAX_QUEUE_DEPTH: whole(1).default(10_000),
  MAX_STORED_BYTES: whole(1).default(2 * GIB),
  MAX_TIME_LIMIT: seconds(0.001).default(3600),
  JOB_MEMORY_BYTES: whole(1).optional(),
  RATE_LIMIT: whole(0).default(0),
  RESULT_TTL: whole(1).default(86_400),
  STOP_GRACE_SECONDS: seconds(0.1).default(10),
  DRAIN_SECONDS: seconds(0).default(20),
  LOCK_SECONDS: seconds(1).default(15),
  LOG_LEVEL: z.enum(LOG_LEVELS, { error: `must be one of ${LOG_LEVELS.join(', ')}` }).default('info'),
});

export const SETTING_NAMES = Object.keys(environmentSchema.shape);

export interface Settings {
  host: string;
  port: number;
  workerPort?: number;
  redisUrl?: string;
  apiKeys: string[];
  concurrency: number;
  solverThreads: number;
  maxBodyBytes: number;
  maxQueueDepth: number;
  maxStoredBytes: number;
  maxTimeLimit: number;
  jobMemoryBytes: number;
  rateLimit: number;
  resultTtl: number;
  stopGraceSeconds: number;
  drainSeconds: number;
  lockSeconds: number;
  logLevel: string;
  /** For the log at start-up. */
  warnings: string[];
}

type Environment = z.infer<typeof environmentSchema>;

/** An empty variable counts as unset. No message quotes a value, since some are secret. */
function parseEnvironment(env: NodeJS.ProcessEnv): Environment {
  const parsed = environmentSchema.safeParse(
    Object.fromEntries(SETTING_NAMES.map((name) => [name, env[name]?.trim() || undefined])),
  );
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
  throw new SettingError([...new Set(faults)].join('\n'));
}

function requireFitForRole(role: Role, { HOST, REDIS_URL, API_KEYS, ALLOW_ANONYMOUS }: Environment): void {
  if (role !== 'serve' && !REDIS_URL) {
    throw new SettingError(`REDIS_URL must be set for "ranksolve ${role}"; "ranksolve serve" runs without Redis.`);
  }
  const loopback = /^(localhost|::1|127(\.\d+){3})$/.test(HOST);
  if (role !== 'worker' && !loopback && API_KEYS.length === 0 && !ALLOW_ANONYMOUS) {
    throw new SettingError(
      `HOST ${HOST} is reachable from other machines, and there are no API_KEYS. Set some, or set ALLOW_ANONYMOUS=true.`,
    );
  }
}

/** Solver processes times their threads stay within the cores, as far as lowering the threads can see to it. */
function shareCores(env: Environment, cores: number): Pick<Settings, 'concurrency' | 'solverThreads' | 'warnings'> {
  const concurrency = env.WORKER_CONCURRENCY ?? Math.max(1, Math.floor(cores / env.SOLVER_THREADS));
  const solverThreads = Math.min(env.SOLVER_THREADS, Math.max(1, Math.floor(cores / concurrency)));
  const warnings: string[] = [];
  if (solverThreads < env.SOLVER_THREADS)
    warnings.push(`SOLVER_THREADS is lowered to ${solverThreads}, to fit ${cores} cores.`);
  if (concurrency > cores)
    warnings.push(`WORKER_CONCURRENCY is more than the ${cores} cores, so jobs will slow each other.`);
  return { concurrency, solverThreads, warnings };
}

export function readSettings(role: Role, variables: NodeJS.ProcessEnv, machine: Machine = thisMachine()): Settings {
  const env = parseEnvironment(variables);
  requireFitForRole(role, env);
  // The size of an API's own container says nothing about its workers'.
  const affordable = role === 'api' ? Infinity : Math.floor(0.75 * machine.memoryBytes);
  return {
    host: env.HOST,
    port: env.PORT,
    workerPort: env.WORKER_PORT,
    redisUrl: env.REDIS_URL,
    apiKeys: env.API_KEYS,
    ...shareCores(env, machine.cores),
    maxBodyBytes: env.MAX_BODY_BYTES,
    maxQueueDepth: env.MAX_QUEUE_DEPTH,
    maxStoredBytes: env.MAX_STORED_BYTES,
    maxTimeLimit: env.MAX_TIME_LIMIT,
    jobMemoryBytes: env.JOB_MEMORY_BYTES ?? Math.min(4 * GIB, affordable),
    rateLimit: env.RATE_LIMIT,
    resultTtl: env.RESULT_TTL,
    stopGraceSeconds: env.STOP_GRACE_SECONDS,
    drainSeconds: env.DRAIN_SECONDS,
    lockSeconds: env.LOCK_SECONDS,
    logLevel: env.LOG_LEVEL,
  };
}
