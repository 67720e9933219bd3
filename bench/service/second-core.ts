/** What a second core buys: as another worker, and as another thread of one job. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../../src/linalg/vector.js';
import { twoMasses } from '../../test/support/plants.js';
import { randomInvalid } from '../correlation/matrices.js';
import { maxCut } from '../lmi/max-cut.js';
import { figure } from '../support/measure.js';
import { PYTHON, askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Report, Target } from '../support/suite.js';
import { denseJob, load, withCluster } from './load.js';

const ORDER = 1500;
const ROUNDS = 3;

const bodyOf = (kind: string, problem: object): Buffer =>
  Buffer.from(JSON.stringify({ kind, problem, options: { encoding: 'base64' } }));

/** A long solve with a small request and result. */
const DESIGN_JOB = bodyOf('output-feedback', { ...twoMasses, order: 2, objective: { type: 'max-decay' } });

function secondsAJob(workers: number): Promise<number> {
  return withCluster(async ({ start }) => {
    const api = await start('api');
    for (let k = 0; k < workers; k++) await start('worker');
    await load(api, DESIGN_JOB, 4 * workers, 4);
    const rates = [];
    while (rates.length < ROUNDS) rates.push((await load(api, DESIGN_JOB, 16, 4)).perSecond);
    return 1 / median(rates);
  });
}

function solveSeconds(job: Buffer, threads: number): Promise<number> {
  return withCluster(async ({ start }) => {
    const { call } = await start('serve', { SOLVER_THREADS: `${threads}` });
    const times = [];
    while (times.length < ROUNDS) times.push((await call('POST', '/v1/jobs?wait=300', job)).body.result.seconds);
    return median(times);
  });
}

/** Nearest correlation is mostly this, so it gains no more than this does. */
function eigenSeconds(threads: number): Promise<number> {
  return withScratch((folder) => {
    const file = join(folder, 'matrix');
    writeFileSync(file, randomInvalid(ORDER).data);
    const args = [peerScript('decompositions.py'), file, `${ORDER}`, 'eigen', '9', 'wall'];
    return askPeer<number>(PYTHON, args, 'python3-scipy', threads);
  });
}

export async function secondCore(): Promise<Report> {
  const cases: [what: string, seconds: (cores: number) => Promise<number>, target?: number][] = [
    ['2 workers, on controller designs', secondsAJob, 1.8],
    [
      `2 threads, on a max-cut SDP of order ${ORDER}`,
      (cores) => solveSeconds(bodyOf('sdp', maxCut(ORDER)), cores),
      1.4,
    ],
    [`2 threads, on nearest correlation of order ${ORDER}`, (cores) => solveSeconds(denseJob(ORDER), cores), 1.4],
    [`2 threads, on SciPy's eigendecomposition of order ${ORDER}`, eigenSeconds],
  ];
  const targets: Target[] = [];
  const rows: string[][] = [];
  for (const [what, seconds, target] of cases) {
    const [one, two] = [await seconds(1), await seconds(2)];
    const gain = one / two;
    rows.push([what, figure(one), figure(two), figure(gain)]);
    if (target)
      targets.push({
        what: `${what}: ${target} times as fast as 1`,
        measured: `${figure(gain)} times`,
        met: gain >= target,
      });
  }
  return { targets, tables: [{ columns: ['Seconds a job', 'With 1', 'With 2', 'Gain'], rows }] };
}
