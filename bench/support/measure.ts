/** Timing. Comparisons on one thread use processor time, which other work on the machine disturbs least. */
import { median } from '../../src/linalg/vector.js';
import { parseRequest } from '../../src/solve/request.js';
import type { Result } from '../../src/solve/result.js';
import { runRequest } from '../../src/solve/run.js';
import { tuneRuntime } from '../../workers/process/runtime.js';

// As in a solver process.
tuneRuntime();

export interface Timed<T> {
  value: T;
  /** Processor seconds of this process, its garbage collector and compiler included. */
  seconds: number;
}

/** The last value and the median time of `repeats` runs. */
export async function timed<T>(work: () => T | Promise<T>, repeats: number = 1): Promise<Timed<T>> {
  const times: number[] = [];
  for (;;) {
    const before = process.cpuUsage();
    const value = await work();
    const { user, system } = process.cpuUsage(before);
    if (times.push((user + system) / 1e6) >= repeats) return { value, seconds: median(times) };
  }
}

/** Times solving and checking, without reading the request. The result's matrices are typed arrays. */
export async function timedSolve<Solution>(
  body: object,
  repeats: number = 1,
): Promise<Result & { solution: Solution }> {
  const { request } = parseRequest(body);
  const { value, seconds } = await timed(() => runRequest(request), repeats);
  return { ...value, solution: value.solution as Solution, seconds };
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

/** A number to `digits` significant digits, for a table. */
export function figure(value: number, digits: number = 3): string {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e7)
    ? value.toExponential(digits - 1)
    : String(Number(value.toPrecision(digits)));
}
