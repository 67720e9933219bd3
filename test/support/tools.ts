import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findKind } from '../../src/problems/registry.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The arguments with which Node runs TypeScript from any folder. */
export const TSX = ['--import', join(ROOT, 'node_modules/tsx/dist/loader.mjs')];

/** A request that keeps iterating, with a point to show, until it is stopped. */
export const ENDLESS: any = {
  kind: 'matrix-completion',
  method: 'svt',
  problem: findKind('matrix-completion').example,
  options: { tolerance: 1e-300, maxIterations: 1e9 },
};

/** The first of `names` on PATH that succeeds with `args`. Without one, its tests are skipped; in CI they fail. */
export function findTool(names, args) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = paths.find((path) => spawnSync(path, args).status === 0);
  if (found) return found;
  const message = `No "${names[0]} ${args.join(' ')}" works on PATH`;
  if (process.env.CI === 'true') throw new Error(message);
  console.warn(`${message}, so its tests are skipped.`);
  return undefined;
}

/** Starts a program. Gives `{child, ended}`, and `ended` resolves to `{code, stdout, stderr}`. */
export function start(command, args, { input = '', env = {}, cwd = ROOT }: any = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.end(input);
  return { child, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}
