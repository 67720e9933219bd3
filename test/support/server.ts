import { pathToFileURL } from 'node:url';
import { startService } from '../../src/cli/service.js';
import { readSettings } from '../../src/cli/settings.js';
import { createLogger } from '../../src/jobs/log.js';
import { compiled } from './compiled.js';

/** Calls a server, and gives `{status, headers, body}`. A plain object is sent as JSON, and JSON comes back parsed. */
export function caller(url, commonHeaders = {}) {
  return async (method, path, body?, headers = {}) => {
    const isJson = body?.constructor === Object;
    const response = await fetch(url + path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...commonHeaders, ...headers },
    });
    const answer: any = /json/.test(response.headers.get('content-type'))
      ? await response.json()
      : await response.text();
    return { status: response.status, headers: response.headers, body: answer };
  };
}

/**
 * Starts the service in this process on a free port, with `env` as its settings. Gives `{url, call, logs, stop}`.
 * Each start costs a solver process, so share one among a file's tests.
 */
export async function startServer(env = {}, { role = 'serve', solver = 'workers/solver-entry' }: any = {}) {
  const solverEntry = pathToFileURL(compiled(solver));
  const defaults = { PORT: '0', WORKER_PORT: '0', WORKER_CONCURRENCY: '1', DRAIN_SECONDS: '0' };
  const logs = [];
  const log = createLogger('info', { write: (line) => logs.push(line) });
  const { url, stop } = await startService(role, { ...readSettings(role, { ...defaults, ...env }), solverEntry }, log);
  return { url, call: caller(url), logs, stop };
}

/** For `solver`: solvers that misbehave as a request's label tells them to. */
export const TRICKS = 'test/support/tricks';

/** Minimises x over x >= bound, in a few iterations. */
export function tinyRequest(rest = {}, bound = 2) {
  return { kind: 'sdp', problem: { c: [1], blocks: [{ F0: [[-bound]], F: [[[1]]] }] }, ...rest };
}

export function trickRequest(trick, options = {}, rest = {}) {
  return tinyRequest({ label: trick, options: { maxIterations: 1e9, ...options }, ...rest });
}
