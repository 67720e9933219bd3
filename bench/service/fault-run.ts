/** Sends jobs through a small cluster while its processes are killed, and then counts what became of them. */
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../src/linalg/random.js';
import { startRole, until } from '../../test/support/processes.js';
import { keysOfJobs, startRedis } from '../../test/support/redis.js';
import { tinyRequest } from '../../test/support/server.js';

/** A job that has not ended this long after it was first sent is stuck. */
const PATIENCE_MS = 90_000;

export type Victim = 'api' | 'worker' | 'redis';

export interface FaultPlan {
  apis: number;
  workers: number;
  /** A round for each: its jobs are sent at once, and at a random point among their answers the victim is killed. */
  victims: Victim[];
  jobsPerRound: number;
  resultTtl: number;
}

type Fate = 'right' | 'retried' | 'wrong' | 'lost' | 'stuck';
type Member = Awaited<ReturnType<typeof startRole>>;

/** As a careful client would: any API, again and again, for as long as the answer is no answer. */
async function insist(apis: Member[], deadline: number, ...request: Parameters<Member['call']>) {
  for (let k = Math.floor(deadline); Date.now() < deadline; k++) {
    const answer = await apis[k % apis.length].call(...request).catch(() => undefined);
    if (answer && answer.status !== 503) return answer;
    await sleep(100);
  }
  return undefined;
}

/** Each job has its own answer, `number`, so that results cannot be mixed up unseen. */
async function send(apis: Member[], number: number, onAnswer: () => void): Promise<Fate> {
  const deadline = Date.now() + PATIENCE_MS;
  let answer = await insist(apis, deadline, 'POST', '/v1/jobs', tinyRequest({}, number), {
    'idempotency-key': `${number}`,
  });
  onAnswer();
  const path = answer?.headers.get('location');
  while (answer?.body.finishedAt === null) answer = await insist(apis, deadline, 'GET', `${path}?wait=5`);
  onAnswer();
  const result = answer && (await insist(apis, deadline, 'GET', `${path}/result`));
  if (!answer || !result) return 'stuck';
  if (result.status === 404) return 'lost';
  if (!(Math.abs(result.body.solution?.x[0] - number) < 0.01)) return 'wrong';
  return answer.body.attempts > 1 ? 'retried' : 'right';
}

/** How many results each job was given, from Redis's own log of every write. */
function resultsWritten(folder: string): number[] {
  const files = readdirSync(folder, { recursive: true }).filter((file) => String(file).endsWith('.aof'));
  const log = files.map((file) => readFileSync(join(folder, String(file)), 'latin1')).join('');
  const counts = new Map<string, number>();
  for (const [, id] of log.matchAll(/RPUSH\r\n\$\d+\r\n\{ranksolve\}:result:(\w+)/g))
    counts.set(id, (counts.get(id) ?? 0) + 1);
  return [...counts.values()];
}

export async function runFaults(plan: FaultPlan) {
  const random = new Random(1);
  const redis = await startRedis(['--auto-aof-rewrite-percentage', '0']);
  const env = { REDIS_URL: redis.url, LOCK_SECONDS: '2', RESULT_TTL: `${plan.resultTtl}` };
  const members = { api: [] as Member[], worker: [] as Member[] };
  const strike = async (victim: Victim): Promise<void> => {
    if (victim === 'redis') return redis.kill().then(redis.restart);
    const k = random.integer(members[victim].length);
    await members[victim][k].kill();
    members[victim][k] = await startRole(victim, env);
  };

  try {
    while (members.api.length < plan.apis) members.api.push(await startRole('api', env));
    while (members.worker.length < plan.workers) members.worker.push(await startRole('worker', env));
    const sent: Promise<Fate>[] = [];
    for (const victim of plan.victims) {
      let answersToGo = Math.ceil(random.uniform(0.2, 1.2) * plan.jobsPerRound);
      await new Promise<void>((due) => {
        const onAnswer = (): void => void (--answersToGo === 0 && due());
        for (let k = 0; k < plan.jobsPerRound; k++) sent.push(send(members.api, sent.length + 1, onAnswer));
      });
      await strike(victim);
    }
    const fates = await Promise.all(sent);
    const count = (fate: Fate): number => fates.filter((other) => other === fate).length;
    const written = resultsWritten(redis.folder);
    await until(async () => (await keysOfJobs(redis)).length === 0, plan.resultTtl + 30).catch(() => undefined);
    return {
      jobs: fates.length,
      retried: count('retried'),
      wrong: count('wrong'),
      lost: count('lost'),
      stuck: count('stuck'),
      withOneResult: written.filter((results) => results === 1).length,
      withMoreResults: written.filter((results) => results > 1).length,
      keysLeft: (await keysOfJobs(redis)).length,
    };
  } finally {
    await Promise.all([...members.api, ...members.worker].map((member) => member.kill()));
    await redis.stop();
  }
}
