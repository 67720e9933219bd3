import { expect } from 'vitest';
import { InputError } from '../../src/formats/input-error.js';
import { parseRequest, requireKind } from '../../src/solve/request.js';
import { runRequest } from '../../src/solve/run.js';
import { solve } from '../../src/solve/solve.js';

/** Solves in this process, and returns the result as the wire has it. */
export async function attempt(kind, problem, rest = {}): Promise<any> {
  return solve({ kind, problem, ...rest });
}

/** As `attempt`, and expects `solved`. */
export async function solved(kind, problem, rest = {}): Promise<any> {
  const result = await attempt(kind, problem, rest);
  expect(result.status, result.message).toBe('solved');
  return result;
}

/** The first complaint about a request that must be refused: `{pointer, message, fault}`. */
export function refusal(kind, problem, rest = {}) {
  try {
    parseRequest({ kind, problem, ...rest }, { memoryBytes: 2 ** 32 });
  } catch (error) {
    if (error instanceof InputError) return { ...error.errors[0], fault: error.fault };
    throw error;
  }
  throw new Error('the request was accepted');
}

/** The names of the checks that fail when `tamper` spoils a solution (still in typed arrays) that had passed. */
export async function failedChecksAfter(kind, problem, tamper, rest = {}) {
  const { request } = parseRequest({ kind, problem, ...rest });
  const { status, message, solution, optimality } = await runRequest(request);
  expect(status, message).toBe('solved');
  tamper(solution);
  const definition = requireKind(kind);
  const context = { ...request, tolerance: request.options.tolerance, optimality };
  const checks = definition.check(definition.prepare(request.problem), solution, context);
  return checks.filter((check) => !check.passed).map((check) => check.name);
}
