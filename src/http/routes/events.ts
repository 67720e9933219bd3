/** A job's progress, as Server-Sent Events. */
import { PassThrough } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { hasEnded, viewOf } from '../../jobs/job.js';
import type { ApiContext } from '../context.js';

/** Proxies drop a connection that stays silent. */
const KEEP_ALIVE_MS = 15_000;

function event(name: string, data: unknown): string {
  return `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}

export function eventRoutes(app: FastifyInstance, api: ApiContext): void {
  app.get('/jobs/:id/events', { exposeHeadRoute: false }, async (request, reply) => {
    const start = await api.requireJob(request);
    const stream = new PassThrough();
    // A slow reader misses some progress; nothing piles up for it.
    const offer = (text: string): void => void (stream.writableNeedDrain || stream.write(text));
    void reply
      .headers({ 'content-type': 'text/event-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' })
      .send(stream);
    offer(start.progress ? event('progress', start.progress) : ': waiting\n\n');

    const keepAlive = setInterval(() => offer(': waiting\n\n'), KEEP_ALIVE_MS);
    const { job } = await api.wait(start, Infinity, reply.raw, (progress) => offer(event('progress', progress)));
    clearInterval(keepAlive);
    if (!job) stream.write(event('done', viewOf({ ...start, state: 'cancelled' })));
    else if (hasEnded(job)) stream.write(event('done', viewOf(job)));
    stream.end();
    return reply;
  });
}
