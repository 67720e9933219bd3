/** A light HTTP client, and the processes that it loads. */
import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { Random } from '../../src/linalg/random.js';
import { startProcess, startRole } from '../../test/support/processes.js';
import { startRedis } from '../../test/support/redis.js';

export type Member = Awaited<ReturnType<typeof startRole>>;

export const TINY_JOB = Buffer.from('{"kind":"nearest-correlation","problem":{"matrix":[[1,1,0],[1,1,1],[0,1,1]]}}');

/** A nearest-correlation request on a random symmetric matrix. */
export function denseJob(n: number, problem: object = {}, options: object = { encoding: 'base64' }): Buffer {
  const random = new Random(n);
  const matrix = Array.from({ length: n }, () => Array<number>(n).fill(1));
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) matrix[i][j] = matrix[j][i] = random.uniform(-1, 1);
  return Buffer.from(JSON.stringify({ kind: 'nearest-correlation', problem: { matrix, ...problem }, options }));
}

const agent = new Agent({ keepAlive: true });

/** The milliseconds to the end of the answer, which is thrown away. It posts if there is a body. */
export function roundTrip(url: string, body?: Buffer, expected: number = 200): Promise<number> {
  const sentAt = performance.now();
  const options = { agent, ...(body && { method: 'POST', headers: { 'content-type': 'application/json' } }) };
  return new Promise((resolve, reject) => {
    const outgoing = request(url, options, (response) => {
      if (response.statusCode !== expected) reject(new Error(`${url} answered ${response.statusCode}`));
      response.resume().on('end', () => resolve(performance.now() - sentAt));
    });
    outgoing.on('error', reject).end(body);
  });
}

/** Has `clients` clients send `count` jobs between them, each waiting for its result. */
export async function load({ url }: Member, body: Buffer, count: number, clients: number) {
  const latencies: number[] = [];
  const startedAt = performance.now();
  let sent = 0;
  const client = async (): Promise<void> => {
    while (sent++ < count) latencies.push(await roundTrip(`${url}/v1/jobs?wait=300`, body));
  };
  await Promise.all(Array.from({ length: clients }, client));
  return { latencies, perSecond: (1000 * count) / (performance.now() - startedAt) };
}

/** A process and its children. Linux only, like `processorSeconds` and `residentBytes`. */
export function family(pid: number): number[] {
  return [pid, ...readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number)];
}

export function processorSeconds(pid: number): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

export function residentBytes(pid: number): number {
  return 1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
}

export interface Cluster {
  redisPid: number;
  /** `ranksolve ROLE`, or with `script` that script. */
  start(role: string, env?: object, script?: string): Promise<Member>;
}

/** Lends `work` a Redis of its own, and ends every process that it starts. */
export async function withCluster<T>(work: (cluster: Cluster) => Promise<T>): Promise<T> {
  const redis = await startRedis();
  const members: Member[] = [];
  const start: Cluster['start'] = async (role, more, script) => {
    const env = { REDIS_URL: redis.url, ...more };
    members.push(await (script ? startProcess([script, role], env) : startRole(role, env)));
    return members[members.length - 1];
  };
  try {
    return await work({ start, redisPid: Number(/process_id:(\d+)/.exec(await redis.command('INFO'))?.[1]) });
  } finally {
    await Promise.all(members.map((member) => member.kill()));
    await redis.stop();
  }
}
