/** A check is a number recomputed from the caller's data and the returned solution, held against a limit. */

export interface Check {
  name: string;
  value: number;
  limit: number;
  passed: boolean;
  /** The looser limit at which an answer is still `inaccurate`, and whether the value meets it. */
  loose: { limit: number; passed: boolean };
  /** It tests how good the point is, not whether it is feasible. */
  ofOptimality: boolean;
}

export interface CheckSettings {
  /** By default there is no looser level: a miss is a failure. */
  loose?: number;
  ofOptimality?: boolean;
}

function judge(
  name: string,
  value: number,
  limit: number,
  settings: CheckSettings,
  meets: (bound: number) => boolean,
): Check {
  const { loose = limit, ofOptimality = false } = settings;
  const passed = meets(limit);
  return { name, value, limit, passed, loose: { limit: loose, passed: passed || meets(loose) }, ofOptimality };
}

/** NaN fails. */
export function atMost(name: string, value: number, limit: number, settings: CheckSettings = {}): Check {
  return judge(name, value, limit, settings, (bound) => value <= bound);
}

/** NaN fails. */
export function atLeast(name: string, value: number, limit: number, settings: CheckSettings = {}): Check {
  return judge(name, value, limit, settings, (bound) => value >= bound);
}

export function allPassed(checks: readonly Check[]): boolean {
  return checks.every((check) => check.passed);
}
