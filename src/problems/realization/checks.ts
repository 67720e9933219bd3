import { norm } from '../../linalg/vector.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { dynamicsChecks } from '../signals/model-fields.js';
import { withGaps } from '../signals/nuclear-fit.js';
import { ROUNDING, convexChecks, mismatch } from '../signals/report.js';
import { valuesOf } from '../signals/sequence.js';
import { markovParameters } from './markov.js';
import { type Problem, termsOf } from './problem.js';
import { errorsOf } from './realize.js';
import type { Solution } from './schema.js';

export function check(problem: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const terms = termsOf(problem);
  const sequence = valuesOf(solution.sequence);
  const { fitError, modelError } = errorsOf(problem, terms, solution.model, sequence);
  const checks = [
    ...dynamicsChecks(solution.model.A, solution, problem.order),
    atMost(
      'fitErrorMismatch',
      Math.abs(solution.fitError - fitError) / (norm(withGaps(terms.values).data) || 1),
      ROUNDING,
    ),
    atMost('modelErrorMismatch', Math.abs(solution.modelError - modelError) / (1 + modelError), ROUNDING),
  ];
  const mu = problem.mu ?? solution.mu;
  if (mu !== undefined) {
    return [
      ...convexChecks({ ...terms.fit, mu }, sequence.subarray(terms.head.length), solution, tolerance),
      ...checks,
    ];
  }
  const response = markovParameters(solution.model, problem.layout.length, problem.feedthrough);
  return [...checks, atMost('responseMismatch', mismatch(sequence, response), ROUNDING)];
}
