/** Turns the way a method ended into a status. No method's claim stands until the kind's checks confirm it. */
import { isFiniteThroughout } from '../formats/outputs.js';
import { NumericalError } from '../linalg/numerical-error.js';
import { type Check, allPassed, atMost } from '../problems/check.js';
import type { CheckContext, Kind } from '../problems/kind.js';
import type { Ending } from './driver.js';
import type { SolveRequest } from './request.js';
import type { ReportedCheck, Result } from './result.js';

export type Verdict = Pick<Result, 'status' | 'message' | 'optimality' | 'solution' | 'checks'>;

function finite(value: number): number {
  return Number.isNaN(value) ? Number.MAX_VALUE : Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
}

function report(checks: readonly Check[], inaccurate: boolean = false): ReportedCheck[] {
  return checks.map(({ name, value, limit, passed, loose }) => ({
    name,
    value: finite(value),
    limit: finite(limit),
    passed,
    ...(inaccurate && !passed ? { looseLimit: finite(loose.limit) } : {}),
  }));
}

/** Checks that are absent, or that break down, prove nothing, and so count as one failure. */
function runChecks(compute: () => Check[] | undefined): Check[] {
  try {
    const checks = compute();
    if (checks && checks.length > 0) return checks;
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
  }
  return [atMost('checksThatCouldNotRun', 1, 0)];
}

function describeMisses(checks: readonly Check[], limitOf: (check: Check) => number): string {
  const misses = checks.filter((check) => !check.passed).slice(0, 3);
  return misses
    .map((check) => `${check.name} is ${check.value.toPrecision(3)} (limit ${limitOf(check).toPrecision(3)})`)
    .join(', ');
}

function unfinishedMessage(stop: Ending['stop'], { timeLimit, maxIterations }: SolveRequest['options']): string {
  if (stop === 'time_limit') return `Stopped at options.timeLimit (${timeLimit} s); raise it to go further.`;
  if (stop === 'iteration_limit') return `Stopped at options.maxIterations (${maxIterations}); raise it to go further.`;
  if (stop === 'cancelled') return 'Cancelled; any solution here is the best point so far.';
  if (stop === 'not_found')
    return 'The search ended without meeting the constraints, which proves nothing; try another seed or method.';
  return 'The arithmetic broke down; try scaling the data, or another method.';
}

function judgeFinished(
  ending: Ending & { stop: 'converged' | 'stalled' },
  checks: Check[],
  unmet: Verdict['status'],
): Verdict {
  const { solution, optimality } = ending;
  if (allPassed(checks) && ending.stop === 'converged') {
    return {
      status: 'solved',
      message: ending.message ?? 'Converged, and every check passed.',
      optimality,
      solution,
      checks: report(checks),
    };
  }
  if (checks.every((check) => check.loose.passed)) {
    const message = allPassed(checks)
      ? (ending.message ?? 'Progress stopped short of options.tolerance, although every check passed.')
      : `Converged as far as it could, and the checks pass only at a looser level: ${describeMisses(checks, (check) => check.loose.limit)}.`;
    return { status: 'inaccurate', message, optimality, solution, checks: report(checks, true) };
  }
  const misses = describeMisses(checks, (check) => check.limit);
  const message = `The method stopped at a point that fails its checks: ${misses}; try another method or seed, or a looser options.tolerance.`;
  return { status: unmet, message, solution, checks: report(checks) };
}

export function judge(kind: Kind, problem: unknown, request: SolveRequest, ending: Ending): Verdict {
  const context: CheckContext = {
    tolerance: request.options.tolerance,
    method: request.method,
    methodOptions: request.methodOptions,
  };
  if (!isFiniteThroughout(ending)) {
    return { status: 'numerical_error', message: unfinishedMessage('numerical_error', request.options), checks: [] };
  }
  const unmet = kind.isConvex?.(problem) ? 'numerical_error' : 'not_found';
  if ('certificate' in ending) {
    const { stop, certificate } = ending;
    const checks = runChecks(() => kind.certificate?.check(problem, certificate, context));
    if (!allPassed(checks)) {
      return {
        status: unmet,
        message: `The problem looks ${stop}, but the evidence fails its checks, so nothing is proved.`,
        checks: report(checks),
      };
    }
    const message = ending.message ?? `The problem is ${stop}; solution.certificate holds the proof.`;
    return { status: stop, message, solution: { certificate }, checks: report(checks) };
  }
  const { solution } = ending;
  if (ending.stop === 'converged' || ending.stop === 'stalled') {
    const claim = { ...context, optimality: ending.optimality };
    const checks = runChecks(() => kind.check(problem, solution, claim));
    return judgeFinished(ending, checks, unmet);
  }
  const message = ending.message ?? unfinishedMessage(ending.stop, request.options);
  if (solution === undefined) return { status: ending.stop, message, checks: [] };
  const checks = runChecks(() => kind.check(problem, solution, context));
  const feasible = ending.stop !== 'not_found' && checks.every((check) => check.passed || check.ofOptimality);
  return {
    status: ending.stop,
    message,
    optimality: feasible ? 'feasible' : undefined,
    solution,
    checks: report(checks),
  };
}
