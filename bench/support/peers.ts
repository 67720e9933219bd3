/** Runs the programs that ranksolve is compared with, by default on one thread. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Unavailable } from './suite.js';

/** Debian's interpreter, whose NumPy runs on the same OpenBLAS as ranksolve. */
export const PYTHON = process.env.BENCH_PYTHON ?? '/usr/bin/python3';

/** The path of a script in `bench/peers`. */
export function peerScript(name: string): string {
  return fileURLToPath(new URL(`../peers/${name}`, import.meta.url));
}

export interface PeerRun {
  stdout: string;
  stderr: string;
  status: number | null;
  /** Processor seconds of the whole program. */
  seconds: number;
}

/** `debianPackages` is named if the program is missing. */
export function runPeer(
  command: string,
  args: string[],
  debianPackages: string,
  cwd?: string,
  threads: number = 1,
): PeerRun {
  const blas = { OPENBLAS_NUM_THREADS: String(threads), OMP_NUM_THREADS: String(threads) };
  const env = { ...process.env, ...blas, TIMEFORMAT: '%3U %3S', LC_ALL: 'C' };
  const { stdout, stderr, status } = spawnSync('bash', ['-c', 'time "$@"', 'peer', command, ...args], {
    env,
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 127 || /ModuleNotFoundError|there is no package called|package \S+ is not installed/.test(stderr)) {
    throw new Unavailable(`${command} cannot run: apt-get install ${debianPackages}`);
  }
  const [user, system] = stderr.trim().split(/\s+/).slice(-2).map(Number);
  return { stdout, stderr, status, seconds: user + system };
}

/** For a script that times itself and prints one JSON value as its last line. */
export function askPeer<Answer>(command: string, args: string[], debianPackages: string, threads?: number): Answer {
  const { stdout, stderr, status } = runPeer(command, args, debianPackages, undefined, threads);
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return JSON.parse(stdout.trim().split('\n').at(-1) ?? '') as Answer;
}

/** Lends `work` a folder for the files that it hands to a peer. */
export async function withScratch<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'ranksolve-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
