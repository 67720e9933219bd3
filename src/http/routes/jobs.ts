/** The routes about jobs that exist. */
import type { FastifyInstance } from 'fastify';
import { type Job, hasEnded, viewOf } from '../../jobs/job.js';
import { type ApiContext, noSuchJob } from '../context.js';
import { fileAskedFor } from '../downloads.js';
import { HttpError } from '../errors.js';
import { listQuery, parseQuery, waitQuery } from '../queries.js';

/** A cancel waits this long for the solver to stop, so that its answer nearly always shows the ending. */
const CANCEL_WAIT_SECONDS = 2;

function whyNoResult(job: Job): string {
  if (!hasEnded(job)) return `The job is ${job.state}, so it has no result yet.`;
  return job.error
    ? `The job failed, so it has no result. ${job.error}`
    : 'The job was cancelled before it had a result.';
}

async function storedResult({ store }: ApiContext, job: Job): Promise<Buffer> {
  if (!job.status) throw new HttpError(409, whyNoResult(job));
  const record = await store.result(job.id);
  if (!record) throw noSuchJob();
  return record;
}

export function jobRoutes(app: FastifyInstance, api: ApiContext): void {
  app.get('/jobs', async (request) => {
    const { jobs, next } = await api.store.list(request.owner, parseQuery(listQuery, request));
    return { jobs: jobs.map(viewOf), next };
  });

  app.get('/jobs/:id', async (request, reply) => {
    const { wait } = parseQuery(waitQuery, request);
    const { job } = await api.wait(await api.requireJob(request), wait, reply.raw);
    if (!job) throw noSuchJob();
    return viewOf(job);
  });

  app.get('/jobs/:id/result', async (request, reply) => {
    const file = fileAskedFor(request);
    const record = await storedResult(api, await api.requireJob(request));
    if (file) {
      const { headers, bytes } = await api.helpers.run('renderDownload', { record, ...file });
      return reply.headers(headers).send(bytes);
    }
    return reply.type('application/json; charset=utf-8').send(await api.helpers.render(record));
  });

  app.post('/jobs/:id/cancel', async (request, reply) => {
    await api.store.cancel((await api.requireJob(request)).id);
    const { job } = await api.wait(await api.requireJob(request), CANCEL_WAIT_SECONDS, reply.raw);
    if (!job) throw noSuchJob();
    return reply.code(hasEnded(job) ? 200 : 202).send(viewOf(job));
  });

  app.delete('/jobs/:id', async (request, reply) => {
    await api.store.erase((await api.requireJob(request)).id);
    return reply.code(204).send();
  });
}
