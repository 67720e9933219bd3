/** Solves one valid request in this process: prepare, drive, check. */
import { PORTABLE_NOTICE, backend } from '../linalg/backend/select.js';
import { Random } from '../linalg/random.js';
import type { Kind } from '../problems/kind.js';
import type { Run } from '../problems/method.js';
import { type SolveHooks, drive } from './driver.js';
import { type SolveRequest, requireKind, requireMethod } from './request.js';
import type { Result } from './result.js';
import { judge } from './verdict.js';

export async function runRequest(
  request: SolveRequest,
  hooks: SolveHooks = {},
  kind: Kind = requireKind(request.kind),
): Promise<Result> {
  const { name: backendName } = backend();
  const startedAt = performance.now();
  const { options, methodOptions } = request;
  const method = requireMethod(kind, request.method);
  const problem = kind.prepare(request.problem);
  const warnings = new Set(request.warnings);

  // Inside the run, so that a numerical failure while looking the data over is a status like any other.
  function* run(): Run<unknown, unknown> {
    for (const warning of kind.warnings?.(problem) ?? []) warnings.add(warning);
    return yield* method.run(problem, {
      tolerance: options.tolerance,
      maxIterations: options.maxIterations,
      random: new Random(options.seed),
      options: methodOptions,
      warn: (message) => void warnings.add(message),
    });
  }

  const { ending, iterations, history } = await drive(run(), { ...options, startedAt }, hooks);
  const { solution, checks, ...verdict } = judge(kind, problem, request, ending);
  if (backendName === 'portable') warnings.add(PORTABLE_NOTICE);
  return {
    ...verdict,
    kind: kind.name,
    method: ending.method ?? method.name,
    iterations,
    seconds: (performance.now() - startedAt) / 1000,
    backend: backendName,
    solution: solution && kind.abridge && !('certificate' in ending) ? kind.abridge(solution) : solution,
    ...(request.labels && { labels: request.labels }),
    checks,
    warnings: [...warnings],
    options,
    methodOptions,
    history,
  };
}
