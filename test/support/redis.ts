import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a real redis-server with an append-only file. `kill` and `restart` keep its port and its data. */
export async function startRedis(options: string[] = []) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'ranksolve-redis-'));
  const args = ['--port', `${port}`, '--bind', '127.0.0.1', '--dir', folder, '--save', '', '--appendonly', 'yes'];
  const url = `redis://127.0.0.1:${port}`;
  let server;

  const restart = () =>
    new Promise<void>((resolve, reject) => {
      let output = '';
      server = spawn('redis-server', [...args, ...options], { stdio: ['ignore', 'pipe', 'inherit'] });
      server.on('error', () => reject(new Error('redis-server is not installed; scripts/test installs it')));
      server.on('exit', () => reject(new Error(`redis-server did not start: ${output}`)));
      server.stdout.on('data', (text) => /Ready to accept/.test((output += text)) && resolve());
    });
  const kill = async () => {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  };
  const command = async (name, ...rest): Promise<any> => {
    const client = new Redis(url, { retryStrategy: null });
    return client.call(name, ...rest).finally(() => client.disconnect());
  };
  const stop = async () => {
    await kill();
    rmSync(folder, { recursive: true, force: true });
  };

  await restart();
  return { url, folder, command, kill, restart, stop, signal: (name) => server.kill(name) };
}

/** The keys that remain once no job does are BullMQ's own counters, whose number is fixed. */
export async function keysOfJobs(redis) {
  const keys: string[] = await redis.command('KEYS', '*');
  return keys.filter((key) => !/:queue:(meta|id|pc|marker|stalled-check)$/.test(key));
}
