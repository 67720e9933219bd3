import { maxAbs, maximum, norm } from '../../linalg/vector.js';
import { runningSum } from '../../optim/projections/running-sum.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { misfit } from '../signals/nuclear-fit.js';
import { ROUNDING, convexChecks, mismatch } from '../signals/report.js';
import { valuesOf } from '../signals/sequence.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';

export function check({ fit, mu }: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const y = valuesOf(solution.sequence);
  const error = misfit(fit, y);
  const checks = [
    ...convexChecks({ ...fit, mu: mu ?? solution.mu }, y, solution, tolerance),
    atMost('fitErrorMismatch', Math.abs(solution.fitError - error) / (error || 1), ROUNDING),
  ];
  if (!fit.bounds) return checks;
  const { lower, upper, stride } = fit.bounds;
  const step = runningSum(y, stride);
  const violation = Math.max(0, maximum(step.map((value, i) => Math.max(lower[i] - value, value - upper[i]))));
  return [
    ...checks,
    atMost('stepBoundViolation', violation / (Math.max(maxAbs(step), norm(fit.data)) || 1), ROUNDING),
    atMost('stepResponseMismatch', mismatch(valuesOf(solution.stepResponse ?? new Float64Array(0)), step), ROUNDING),
  ];
}
