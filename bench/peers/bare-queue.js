/** `node bare-queue.js api|worker`: the least that a service on Fastify and BullMQ can do. It awaits an empty job. */
import { Queue, QueueEvents, Worker } from 'bullmq';
import { fastify } from 'fastify';
import { Redis } from 'ioredis';

const connect = () => ({ connection: new Redis(process.env.REDIS_URL, { maxRetriesPerRequest: null }) });
const app = fastify();

if (process.argv[2] === 'worker') {
  const concurrency = Number(process.env.WORKER_CONCURRENCY);
  await new Worker('bare', async () => null, { ...connect(), concurrency }).waitUntilReady();
} else {
  const queue = new Queue('bare', { ...connect(), defaultJobOptions: { removeOnComplete: { count: 1000 } } });
  const events = new QueueEvents('bare', connect());
  await events.waitUntilReady();
  events.setMaxListeners(0);
  queue.setMaxListeners(0);
  app.post('/v1/jobs', async () => {
    const job = await queue.add('empty', {});
    await job.waitUntilFinished(events);
    return { id: job.id };
  });
}
console.log(`listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
