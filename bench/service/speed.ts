/** What a job costs beyond its solve, and what a second core buys. */
import { median } from '../../src/linalg/vector.js';
import { figure } from '../support/measure.js';
import { peerScript } from '../support/peers.js';
import type { Report } from '../support/suite.js';
import { TINY_JOB, denseJob, family, load, processorSeconds, withCluster } from './load.js';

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

function jobsPerSecond(workers: number): Promise<number> {
  return withCluster(async ({ start }) => {
    const api = await start('api');
    for (let k = 0; k < workers; k++) await start('worker');
    // A rank bound makes the solve long beside the sending of the matrix.
    const job = denseJob(100, { rank: 5 });
    await load(api, job, 6 * workers, 4);
    const rates = [];
    while (rates.length < 3) rates.push((await load(api, job, 16, 4)).perSecond);
    return median(rates);
  });
}

function solveSeconds(threads: number): Promise<number> {
  return withCluster(async ({ start }) => {
    const { call } = await start('serve', { SOLVER_THREADS: `${threads}` });
    const job = denseJob(1500);
    const times = [];
    while (times.length < 3) times.push((await call('POST', '/v1/jobs?wait=300', job)).body.result.seconds);
    return median(times);
  });
}

export async function secondCore(): Promise<Report> {
  const rates = [await jobsPerSecond(1), await jobsPerSecond(2)];
  const times = [await solveSeconds(1), await solveSeconds(2)];
  const [byWorkers, byThreads] = [rates[1] / rates[0], times[0] / times[1]];
  return {
    targets: [
      {
        what: '2 workers against 1: at least 1.8 times the throughput',
        measured: `${figure(byWorkers)} times`,
        met: byWorkers >= 1.8,
      },
      {
        what: 'One large job on 2 threads against 1: at least 1.4 times faster',
        measured: `${figure(byThreads)} times`,
        met: byThreads >= 1.4,
      },
    ],
    tables: [
      {
        columns: ['Nearest correlation', 'With 1', 'With 2'],
        rows: [
          ['n = 100 at rank 5: jobs a second, by workers', ...rates.map((rate) => figure(rate))],
          ['n = 1500: seconds of solving, by threads', ...times.map((time) => figure(time))],
        ],
      },
    ],
  };
}
