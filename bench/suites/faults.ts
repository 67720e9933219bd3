import { type Victim, runFaults } from '../service/fault-run.js';
import type { Suite } from '../support/suite.js';

const HALF: Victim[] = ['worker', 'api', 'worker', 'worker', 'api', 'worker', 'redis', 'worker', 'api', 'worker'];

const suite: Suite = {
  title: 'Faults',
  method:
    'Two APIs, three workers and Redis with its append-only file, on loopback. Jobs are sent in 20 rounds of 100, with ' +
    'idempotency keys and retries. At a random moment in each round one process gets SIGKILL and is started again: a ' +
    "worker 12 times, an API 6 times and Redis twice. Each job has its own answer. Results are counted in Redis's log " +
    "of writes. BullMQ's few fixed keys (its counters and its stall check) belong to no job and are not counted.",
  async run() {
    const run = await runFaults({ apis: 2, workers: 3, victims: [...HALF, ...HALF], jobsPerRound: 100, resultTtl: 30 });
    const none = (what: string, count: number) => ({ what, measured: `${count}`, met: count === 0 });
    return {
      targets: [
        none('No job lost', run.lost),
        none('No job stuck', run.stuck),
        none('No job failed or with a wrong answer', run.wrong),
        none('No job with two results', run.withMoreResults),
        none('No key left after expiry', run.keysLeft),
      ],
      tables: [
        {
          columns: ['Jobs sent', 'Given exactly one result', 'Run again after a kill'],
          rows: [[run.jobs, run.withOneResult, run.retried]],
        },
      ],
    };
  },
};

export default suite;
