import { expect, it } from 'vitest';
import { runFaults } from '../../bench/service/fault-run.js';

it('ends every job once, while a worker, an API and Redis are killed', { timeout: 240_000 }, async () => {
  const run = await runFaults({
    apis: 2,
    workers: 1,
    victims: ['worker', 'api', 'redis'],
    jobsPerRound: 30,
    resultTtl: 12,
  });
  expect(run).toMatchObject({
    jobs: 90,
    withOneResult: 90,
    withMoreResults: 0,
    wrong: 0,
    lost: 0,
    stuck: 0,
    keysLeft: 0,
  });
});
