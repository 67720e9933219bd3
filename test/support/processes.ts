import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { compiled } from './compiled.js';
import { caller } from './server.js';

/** Runs Node with `args`, and waits until it logs where it listens. Gives `{url, call, logs, pid, exited, kill}`. */
export async function startProcess(args: string[], env = {}) {
  const defaults = { PORT: '0', WORKER_PORT: '0', WORKER_CONCURRENCY: '1' };
  const child = spawn(process.execPath, args, {
    env: { PATH: process.env.PATH, ...defaults, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit').then(([code, signal]) => code ?? signal);
  const logs: string[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      if (logs.length < 1000) logs.push(line);
      if (line.includes('listening on')) resolve(/http:[^"]+/.exec(line)[0]);
    });
    exited.then((how) => reject(new Error(`the process ended with ${how}: ${logs.join('\n')}`)));
  });
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    return exited;
  };
  return { url, call: caller(url), logs, pid: child.pid, exited, kill };
}

/** Runs `ranksolve ROLE` as a process of its own. */
export function startRole(role: string, env = {}) {
  return startProcess([compiled('src/cli/main'), role], env);
}

/** Asks until the answer is truthy, and gives that answer. */
export async function until(ask, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(25)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`this never came true: ${ask}`);
}

/** Submits a request, and gives the job's path once a worker has started it and `ready` holds of it. */
export async function submitAndStart(call, request, ready = (job) => job.progress?.iteration > 30) {
  const path = (await call('POST', '/v1/jobs', request)).headers.get('location');
  await until(async () => {
    const { body: job } = await call('GET', path);
    return job.state === 'running' && ready(job);
  });
  return path;
}
