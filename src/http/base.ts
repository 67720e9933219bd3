/** What every listener has, a worker's too: request ids, the log, errors, health and metrics. */
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { type FastifyBaseLogger, type FastifyInstance, LogController, fastify } from 'fastify';
import { JOB_ID } from '../jobs/job.js';
import type { Metrics } from '../jobs/metrics.js';
import type { JobStore } from '../jobs/store.js';
import { HttpError, sendError, tryLater } from './errors.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** For the log: the jobs that the request made. */
    jobIds: string[] | null;
  }
}

/** The longest that sending a request may take. Waiting for the answer is not limited. */
const UPLOAD_MS = 600_000;

const PROBES = ['/healthz', '/readyz', '/metrics'];

export interface Services {
  store: JobStore;
  log: FastifyBaseLogger;
  metrics: Metrics;
  isDraining(): boolean;
}

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,100}$/.test(given) ? given : randomUUID();
}

function observe(app: FastifyInstance, metrics: Metrics): void {
  app.decorateRequest('jobIds', null);
  app.addHook('onRequest', (request, reply, done) => {
    void reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    // The route, not the URL: a caller may have put anything in that.
    const route = request.routeOptions.url ?? 'unknown';
    const { method, params, jobIds } = request;
    const [code, seconds] = [reply.statusCode, reply.elapsedTime / 1000];
    const jobId = jobIds?.join(' ') ?? (params as { id?: string } | null)?.id?.match(JOB_ID)?.[0];
    metrics.answered(`${method} ${route}`, code, seconds);
    request.log[PROBES.includes(route) ? 'debug' : 'info']({ method, route, code, seconds, jobId }, 'answered');
    done();
  });
}

export function buildBase({ store, log, metrics, isDraining }: Services): FastifyInstance {
  const app = fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestId,
    requestTimeout: UPLOAD_MS,
    return503OnClosing: false,
    frameworkErrors: sendError,
  });
  observe(app, metrics);
  app.setErrorHandler(sendError);
  app.setNotFoundHandler(({ method }) => {
    throw new HttpError(404, `There is no ${method} route at this path; /openapi.yaml lists the routes.`);
  });
  // Routes read their own bodies, as bytes.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));

  app.get('/healthz', async () => ({ status: 'ok' }));
  app.get('/readyz', async () => {
    if (isDraining()) throw tryLater(503, 'The server is shutting down.');
    await store.stats();
    return { status: 'ready' };
  });
  app.get('/metrics', async (_request, reply) => reply.type(metrics.registry.contentType).send(await metrics.render()));
  return app;
}
