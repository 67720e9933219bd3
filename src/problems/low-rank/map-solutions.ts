import { mapPoints } from '../../optim/steps.js';
import type { Run } from '../method.js';

/** Passes every solution of a run, offered or final, through `change`. */
export function* mapSolutions<From, To, Certificate>(
  run: Run<From, Certificate>,
  change: (solution: From) => To,
): Run<To, Certificate> {
  const outcome = yield* mapPoints(run, change);
  if ('certificate' in outcome) return outcome;
  if (outcome.stop === 'converged' || outcome.stop === 'stalled')
    return { ...outcome, solution: change(outcome.solution) };
  return { ...outcome, solution: outcome.solution && change(outcome.solution) };
}
