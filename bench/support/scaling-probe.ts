/** Measures one instance of one kind in a process of its own, so that its peak memory is its own: FILE KIND FACTOR. */
import { readFileSync, writeFileSync } from 'node:fs';
import { parseRequest, requireKind } from '../../src/solve/request.js';
import { runRequest } from '../../src/solve/run.js';
import { timed, timedSolve } from './measure.js';
import type { ScalingCase } from './scaling-case.js';

export interface Attempt {
  method: string;
  status: string;
  seconds: number;
  error: number;
}

export interface Probe {
  size: string;
  auto: Attempt;
  peakBytes: number;
  estimatedBytes: number;
  rivals: Attempt[];
}

/** A rival that needs this many times auto's seconds is not the fastest, so it is stopped. */
const RIVAL_ALLOWANCE = 10;

function residentBytes(field: 'VmRSS' | 'VmHWM'): number {
  return 1024 * Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

const [file, kind, factor] = process.argv.slice(2);
const { default: cases } = (await import(`../scaling/${file}`)) as { default: ScalingCase[] };
const scalingCase = cases.find((entry) => entry.kind === kind) as ScalingCase;
const { size, problem, error } = scalingCase.instance(factor === '10' ? 10 : 1);

async function attempt(method: string, timeLimit: number): Promise<Attempt> {
  const body = { kind, problem, method, options: { timeLimit } };
  const first = await timedSolve<never>(body);
  const { status, seconds, solution } =
    first.status === 'solved' ? await timedSolve<never>(body, first.seconds < 1 ? 3 : 1) : first;
  return { method, status, seconds, error: status === 'solved' ? (error?.(solution) ?? 0) : Number.MAX_VALUE };
}

await runRequest(parseRequest({ kind, problem: requireKind(kind).example }).request);
// A solver gets a copy of the request, and nothing that reading it left behind.
const { request, memoryBytes } = structuredClone(parseRequest({ kind, problem, options: { timeLimit: 3600 } }));
globalThis.gc?.();
// Linux resets the process's high-water mark on this write.
writeFileSync('/proc/self/clear_refs', '5');
const idle = residentBytes('VmRSS');
const { value: result, seconds } = await timed(() => runRequest(request));
const peakBytes = residentBytes('VmHWM') - idle;

const probe: Probe = {
  size,
  auto: { method: 'auto', status: result.status, seconds, error: 0 },
  peakBytes,
  estimatedBytes: memoryBytes,
  rivals: [],
};
if (factor === '1') {
  probe.auto = await attempt('auto', 3600);
  for (const rival of scalingCase.rivals) probe.rivals.push(await attempt(rival, 1 + RIVAL_ALLOWANCE * result.seconds));
}
console.log(JSON.stringify(probe));
