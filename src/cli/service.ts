/** Wires a store, a worker and a listener together for one role, and takes them apart in order. */
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { SolveWorker, type WorkerSettings } from '../../workers/worker.js';
import { buildApp } from '../http/app.js';
import { buildBase } from '../http/base.js';
import { MemoryStore } from '../jobs/memory/store.js';
import { Metrics } from '../jobs/metrics.js';
import type { JobStore } from '../jobs/store.js';
import { PORTABLE_NOTICE } from '../linalg/backend/select.js';
import { type Role, SettingError, type Settings } from './settings.js';

const DEFAULT_WORKER_PORT = 9464;

/** How long answers that are under way may take, once the listener has closed. */
const LAST_ANSWERS_MS = 5000;

export interface Service {
  url: string;
  metrics: Metrics;
  /** Drains, hands back what is left, and closes. */
  stop(): Promise<void>;
}

async function openStore(settings: Settings, log: Logger): Promise<JobStore> {
  if (!settings.redisUrl) return new MemoryStore(settings);
  const { RedisStore } = await import('../jobs/redis/store.js');
  return RedisStore.open(settings.redisUrl, settings, log);
}

async function listen(app: FastifyInstance, role: Role, { host, port, workerPort }: Settings): Promise<string> {
  const [name, wanted] = role === 'worker' ? ['WORKER_PORT', workerPort] : ['PORT', port];
  const on = (port: number): Promise<string> =>
    app.listen({ host, port, listenTextResolver: (url) => `ranksolve ${role} is listening on ${url}` });
  try {
    // Several workers may share a machine with no settings of their own.
    return await (wanted === undefined ? on(DEFAULT_WORKER_PORT).catch(() => on(0)) : on(wanted));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new SettingError(`HOST and ${name} cannot be listened on: ${error.message}.`);
  }
}

async function closeListener(app: FastifyInstance): Promise<void> {
  // A connection that was busy when the listener closed would otherwise be kept alive.
  const idle = setInterval(() => app.server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), LAST_ANSWERS_MS);
  await app.close();
  clearInterval(idle);
  clearTimeout(deadline);
}

async function startWorker(worker: SolveWorker, settings: Settings, log: Logger): Promise<void> {
  const { concurrency, solverThreads, warnings } = settings;
  for (const warning of warnings) log.warn(warning);
  const backend = await worker.start();
  log.info({ backend, concurrency, solverThreads }, 'solvers are ready');
  if (backend === 'portable') log.warn(PORTABLE_NOTICE);
}

export async function startService(role: Role, settings: Settings & WorkerSettings, log: Logger): Promise<Service> {
  const store = await openStore(settings, log);
  const metrics = new Metrics(store);
  let stopping: Promise<void> | undefined;
  const services = { store, log, metrics, isDraining: () => stopping !== undefined };
  const app = role === 'worker' ? buildBase(services) : buildApp(services, settings);
  const worker = role === 'api' ? undefined : new SolveWorker(store, settings, log, metrics);

  // The listener outlasts the worker, so that those who wait on a draining job get its result.
  const stop = async (): Promise<void> => {
    await worker?.stop(settings.drainSeconds);
    await closeListener(app);
    await store.close();
  };
  try {
    if (worker) await startWorker(worker, settings, log);
    return { url: await listen(app, role, settings), metrics, stop: () => (stopping ??= stop()) };
  } catch (error) {
    await stop();
    throw error;
  }
}
