/** Whether the service stays responsive, and the same size, under load. */
import { setTimeout as sleep } from 'node:timers/promises';
import { submitAndStart } from '../../test/support/processes.js';
import { figure } from '../support/measure.js';
import type { Report } from '../support/suite.js';
import { TINY_JOB, denseJob, family, load, residentBytes, roundTrip, withCluster } from './load.js';

const STORES = { Redis: {}, 'the embedded queue': { REDIS_URL: '' } };

export async function healthUnderUpload(): Promise<Report> {
  // One iteration is enough to have a result as large as the request.
  const body = denseJob(2270, {}, { maxIterations: 1 });
  const targets = [];
  for (const [store, env] of Object.entries(STORES)) {
    const slowest = await withCluster(async ({ start }) => {
      const { url } = await start('serve', env);
      const times: number[] = [];
      let busy = true;
      await roundTrip(`${url}/healthz`);
      const job = roundTrip(`${url}/v1/jobs?wait=300`, body).finally(() => (busy = false));
      for (; busy; await sleep(5)) times.push(await roundTrip(`${url}/healthz`));
      await job;
      return Math.max(...times);
    });
    const what = `/healthz under 100 ms while ${figure(body.length / 1e6)} MB go in and their result comes out, on ${store}`;
    targets.push({ what, measured: `${figure(slowest)} ms at worst`, met: slowest < 100 });
  }
  return { targets, tables: [] };
}

export function cancelFromAfar(): Promise<Report> {
  return withCluster(async ({ start }) => {
    const [api, other] = [await start('api'), await start('api'), await start('worker')];
    // A slow method, so that the solve cannot end before the cancel arrives.
    const request = { ...JSON.parse(String(denseJob(500, { rank: 10 }))), method: 'penalty-decomposition' };
    const path = await submitAndStart(api.call, request, (job) => job.progress?.iteration > 3);
    const milliseconds = await roundTrip(`${other.url}${path}/cancel`, Buffer.alloc(0));
    const { body: result } = await api.call('GET', `${path}/result`);
    const kept = result.status === 'cancelled' && result.solution !== undefined;
    const what = 'A cancel through another API stops a solve within a second, and keeps its point';
    return {
      targets: [{ what, measured: `${result.status} in ${figure(milliseconds)} ms`, met: kept && milliseconds < 1000 }],
      tables: [],
    };
  });
}

/** Mebibytes of the service's process and its solver, after each quarter of the jobs. */
function memoryByQuarter(env: object): Promise<number[]> {
  return withCluster(async ({ start }) => {
    const server = await start('serve', { ...env, RESULT_TTL: '1' });
    const sizes = [];
    while (sizes.length < 5) {
      await load(server, TINY_JOB, 5000, 16);
      sizes.push(family(server.pid).reduce((total, pid) => total + residentBytes(pid), 0) / 2 ** 20);
    }
    return sizes;
  });
}

export async function flatMemory(): Promise<Report> {
  const rows = [];
  const targets = [];
  for (const [store, env] of Object.entries(STORES)) {
    const sizes = await memoryByQuarter(env);
    const growth = 100 * (sizes[4] / sizes[0] - 1);
    rows.push([`On ${store}`, ...sizes.map((size) => figure(size))]);
    targets.push({
      what: `Memory is flat, within 10%, over 20,000 small jobs on ${store}`,
      measured: `${growth.toFixed(1)}% growth`,
      met: growth < 10,
    });
  }
  const caption = 'Resident MiB of `ranksolve serve` and its solver, with results kept for a second.';
  return {
    targets,
    tables: [{ caption, columns: ['Jobs after a warm-up of 5,000', '0', '5,000', '10,000', '15,000', '20,000'], rows }],
  };
}
