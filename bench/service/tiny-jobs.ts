/** What a job costs beyond its solve. */
import { median } from '../../src/linalg/vector.js';
import { figure } from '../support/measure.js';
import { peerScript } from '../support/peers.js';
import type { Report } from '../support/suite.js';
import { TINY_JOB, family, load, processorSeconds, withCluster } from './load.js';

const ROUNDS = 5;
const CLIENTS = 32;

export function tinyJobs(): Promise<Report> {
  return withCluster(async ({ start, redisPid }) => {
    const sides = [];
    for (const script of [undefined, peerScript('bare-queue.js')]) {
      const api = await start('api', {}, script);
      const worker = await start('worker', { WORKER_CONCURRENCY: '2' }, script);
      await load(api, TINY_JOB, 5000, CLIENTS);
      const pids = [api.pid, redisPid, ...family(worker.pid)];
      sides.push({ api, pids, spent: pids.map(() => 0), latencies: [] as number[], rates: [] as number[] });
    }
    const count = 2000;
    for (let round = 0; round < ROUNDS; round++) {
      for (const side of sides) {
        side.latencies.push(...(await load(side.api, TINY_JOB, 400, 1)).latencies);
        const before = side.pids.map(processorSeconds);
        side.rates.push((await load(side.api, TINY_JOB, count, CLIENTS)).perSecond);
        side.pids.forEach((pid, k) => (side.spent[k] += processorSeconds(pid) - before[k]));
      }
    }
    const [ours, bare] = sides.map(({ latencies, rates, spent: [api, redis, worker, ...solvers] }) => {
      const costs = [api, redis, worker, solvers.reduce((a, b) => a + b, 0)].map((s) => (1000 * s) / (ROUNDS * count));
      return [median(latencies), median(rates), ...costs];
    });
    const [latency, throughput] = [ours[0] / bare[0], ours[1] / bare[1]];
    return {
      targets: [
        {
          what: "A tiny job's median latency: at most 2 times a bare queue's",
          measured: `${figure(latency)} times`,
          met: latency <= 2,
        },
        {
          what: "Tiny jobs' throughput: at least half a bare queue's",
          measured: `${figure(throughput)} times`,
          met: throughput >= 0.5,
        },
      ],
      tables: [
        {
          caption: `Latency with one client; throughput, and processor milliseconds a job by process, with ${CLIENTS}.`,
          columns: ['', 'Median latency, ms', 'Jobs a second', 'API', 'Redis', 'Worker', 'Solvers'],
          rows: [
            ['ranksolve', ...ours.map((value) => figure(value))],
            ['Bare Fastify and BullMQ', ...bare.map((value) => figure(value))],
          ],
        },
      ],
    };
  });
}
