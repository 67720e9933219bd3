/** `warmStart: jobId` becomes the fields with which the kind starts from that job's solution. */
import { InputError, reject } from '../formats/input-error.js';
import { isRecord } from '../formats/number-arrays.js';
import { findKind, kinds } from '../problems/registry.js';
import type { ParsedRequest } from './request.js';
import type { Result } from './result.js';

function refuse(message: string): never {
  return reject(['warmStart'], message);
}

export function warmStartJob(body: unknown): string | undefined {
  return isRecord(body) && typeof body.warmStart === 'string' ? body.warmStart : undefined;
}

/** Runs `parse` on the body with its start filled in. `earlier` is the result of the body's `warmStartJob`. */
export function parseWarmStarted(
  body: unknown,
  earlier: Result | undefined,
  parse: (body: unknown) => ParsedRequest,
): ParsedRequest {
  if (!isRecord(body) || warmStartJob(body) === undefined) return parse(body);
  const { warmStart, ...rest } = body;
  const { problem } = body;
  const kind = findKind(String(body.kind));
  if (!kind || !isRecord(problem)) return parse(rest);
  const able = kinds.filter((other) => other.warmStart).map(({ name }) => name);
  if (!kind.warmStart) refuse(`${kind.name} takes no start; these kinds do: ${able.join(', ')}`);

  if (!earlier) refuse('names no job with a result; it may be unfinished, or have expired');
  if (earlier.kind !== kind.name) refuse(`names a job of kind ${earlier.kind}, not ${kind.name}`);
  if (!isRecord(earlier.solution) || 'certificate' in earlier.solution)
    refuse(`names a job that ended ${earlier.status}, with no point to start from`);
  const start = kind.warmStart(earlier.solution);
  const clash = Object.keys(start).find((field) => problem[field] !== undefined);
  if (clash) refuse(`cannot be given together with problem.${clash}`);

  try {
    return parse({ ...rest, problem: { ...problem, ...start } });
  } catch (error) {
    const fault =
      error instanceof InputError && error.issues.find(({ path }) => path[0] === 'problem' && path[1] in start);
    if (fault)
      refuse(`that job's solution does not suit this problem: ${fault.path.slice(1).join('.')} ${fault.message}`);
    throw error;
  }
}
