/**
 * `node --import ./bench/support/loader.js FILE.ts` runs TypeScript at the speed of the built package. Under tsx, loops
 * over typed arrays take up to twice as long: it grows a WebAssembly memory (see `src/linalg/kernels.ts`).
 */
import { existsSync, readFileSync } from 'node:fs';
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

// Node loads this file a second time, on a thread of its own, for the two hooks.
if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  const source = specifier.startsWith('.') && new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL);
  return next(source && existsSync(source) ? source.href : specifier, context);
}

export async function load(url, context, next) {
  if (!/\.m?ts$/.test(url)) return next(url, context);
  const { transform } = await import('esbuild');
  const { code } = await transform(readFileSync(new URL(url), 'utf8'), { loader: 'ts', target: 'es2023' });
  return { format: 'module', source: code, shortCircuit: true };
}
