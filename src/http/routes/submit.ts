/** The routes that take a body: one job, a batch, and validation. */
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Job, hasEnded, newJob, viewOf } from '../../jobs/job.js';
import type { Validation } from '../answers.js';
import type { ApiContext } from '../context.js';
import { HttpError, tryLater } from '../errors.js';
import { type Intake, type Submission, bodyFormat } from '../intake.js';
import { noQuery, parseQuery, validateQuery, waitQuery } from '../queries.js';

const MAX_KEY_LENGTH = 255;

function idempotencyKey({ headers, owner }: FastifyRequest): string | undefined {
  const key = headers['idempotency-key'];
  if (key === undefined) return undefined;
  if (key.length > 0 && key.length <= MAX_KEY_LENGTH)
    return createHash('sha256').update(`${owner} ${key}`).digest('hex');
  throw new HttpError(400, `Idempotency-Key must have from 1 to ${MAX_KEY_LENGTH} characters.`);
}

async function requireWithinRate({ store, settings: { rateLimit } }: ApiContext, owner: string): Promise<void> {
  if (rateLimit === 0) return;
  const { total, secondsLeft } = await store.charge(owner, 1);
  if (total > rateLimit) throw tryLater(429, `A key may submit ${rateLimit} requests a minute.`, secondsLeft);
}

/** Everything that can refuse a request without its body comes before the body is read. */
async function takeIn(
  api: ApiContext,
  request: FastifyRequest,
  manner: Pick<Submission, 'batch' | 'idempotent'>,
): Promise<Intake> {
  const { store, settings } = api;
  const { owner, headers } = request;
  const contentType = headers['content-type'] ?? '';
  bodyFormat(contentType);
  await requireWithinRate(api, owner);
  const limits = { maxTimeLimit: settings.maxTimeLimit, memoryBytes: settings.jobMemoryBytes };
  const storedResult = async (id: string): Promise<Buffer | undefined> =>
    (await api.findJob(owner, id)) && store.result(id);
  const intake = await api.bodies.lend(request, (bytes) =>
    api.helpers.read({ bytes, contentType, limits, ...manner }, { storedResult }),
  );
  if (settings.rateLimit > 0 && intake.requests.length > 1) await store.charge(owner, intake.requests.length - 1);
  return intake;
}

async function submit(api: ApiContext, request: FastifyRequest, batch: boolean): Promise<Job[]> {
  if (api.isDraining()) throw tryLater(503, 'The server is shutting down; try again shortly.');
  const key = idempotencyKey(request);
  const { requests, digest } = await takeIn(api, request, { batch, idempotent: key !== undefined });
  const fresh = requests.map(({ summary, record }) => ({ job: newJob(request.owner, summary), request: record }));
  const jobs = await api.store.add(fresh, key && digest ? { key, digest } : undefined);
  request.jobIds = jobs.map(({ id }) => id);
  return jobs;
}

/** The result is JSON already, and may be large, so it is spliced in. */
function sendWithResult(reply: FastifyReply, job: Job, result: Buffer): FastifyReply {
  const pieces = [Buffer.from(`${JSON.stringify(viewOf(job)).slice(0, -1)},"result":`), result, Buffer.from('}')];
  return reply
    .type('application/json; charset=utf-8')
    .send(result.length < 2 ** 20 ? Buffer.concat(pieces) : Readable.from(pieces));
}

export function submitRoutes(app: FastifyInstance, api: ApiContext): void {
  app.post('/jobs', async (request, reply) => {
    const { wait } = parseQuery(waitQuery, request);
    const [accepted] = await submit(api, request, false);
    void reply.header('location', `/v1/jobs/${accepted.id}`);
    const { job = accepted, result } = await api.wait(accepted, wait, reply.raw);
    if (wait === 0 || !hasEnded(job)) return reply.code(202).send(viewOf(job));
    if (!job.status) return viewOf(job);
    // The job has been accepted, so from here on trouble with the store must not read as a refusal.
    const record = result ?? (await api.store.result(job.id).catch(() => undefined));
    const json = record && (await api.helpers.render(record).catch(() => undefined));
    return json ? sendWithResult(reply, job, json) : reply.code(202).send(viewOf(job));
  });

  app.post('/batches', async (request, reply) => {
    parseQuery(noQuery, request);
    return reply.code(202).send({ jobs: (await submit(api, request, true)).map(viewOf) });
  });

  app.post('/validate', async (request, reply) => {
    const { echo } = parseQuery(validateQuery, request);
    const { requests } = await takeIn(api, request, { batch: false, idempotent: false });
    const [{ summary, sizes, plannedMethod, memoryBytes, warnings, record }] = requests;
    const verdict: Validation = {
      valid: true,
      kind: summary.kind,
      sizes,
      method: plannedMethod,
      memoryBytes,
      warnings,
    };
    if (!echo) return verdict;
    return reply
      .type('application/json; charset=utf-8')
      .send(await api.helpers.run('renderProblem', { record, verdict }));
  });
}
