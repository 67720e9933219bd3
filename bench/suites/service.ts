import { secondCore } from '../service/second-core.js';
import { cancelFromAfar, flatMemory, healthUnderUpload } from '../service/steadiness.js';
import { tinyJobs } from '../service/tiny-jobs.js';
import type { Report, Suite } from '../support/suite.js';

const suite: Suite = {
  title: 'The service',
  method:
    'Wall-clock figures, on loopback, with the clients and Redis (append-only file on) sharing the cores; they need an ' +
    'otherwise idle Linux machine. The tiny job is the nearest correlation matrix of a 3 x 3 matrix, sent with `?wait` ' +
    'and logged as usual. Its peer is a bare Fastify route that awaits an empty BullMQ job. Each side has one API ' +
    'process and one worker process with two slots, and the two sides take turns. Figures are medians.',
  async run() {
    const reports: Report[] = [];
    for (const part of [tinyJobs, secondCore, healthUnderUpload, cancelFromAfar, flatMemory])
      reports.push(await part());
    return { targets: reports.flatMap(({ targets }) => targets), tables: reports.flatMap(({ tables }) => tables) };
  },
};

export default suite;
