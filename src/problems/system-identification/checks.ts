/** The model is simulated afresh on the caller's records, and every reported figure is recomputed. */
import { type Matrix, asColumn, transpose } from '../../linalg/matrix.js';
import { maxAbs, norm } from '../../linalg/vector.js';
import { type Check, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import { dynamicsChecks } from '../signals/model-fields.js';
import { misfit, withGaps } from '../signals/nuclear-fit.js';
import { standardized } from '../signals/records.js';
import { ROUNDING, convexChecks, mismatch } from '../signals/report.js';
import { type Experiment, STABLE_RADIUS, simulate, spectralRadius } from '../signals/state-space.js';
import { convexProblem } from './given-mu.js';
import type { Problem } from './problem.js';
import type { Score, Solution } from './schema.js';
import { scoreOf } from './score.js';
import { unitsOf } from './units.js';

function response({ model, offsets }: Solution, { inputs, outputs }: Experiment, x0: Float64Array): Matrix {
  const offset = asColumn(offsets?.outputs ?? new Float64Array(outputs.rows));
  return simulate({ ...model, x0: asColumn(x0), offset }, offsets ? standardized(inputs, offsets.inputs) : inputs);
}

function scoreMismatch(reported: Score, simulated: Matrix, measured: Matrix): number {
  const { fit, error } = scoreOf(simulated, measured);
  return mismatch(Float64Array.of(reported.error, ...reported.fit), Float64Array.of(error, ...fit), 1 + maxAbs(fit));
}

export function check(problem: Problem, solution: Solution, { tolerance }: CheckContext): Check[] {
  const { record, validation, mu } = problem;
  const { model } = solution;
  const simulated = response(solution, record, model.x0);
  const fitted = transpose(solution.fitted);
  const measured = withGaps(record.outputs.data);
  const checks = [
    ...dynamicsChecks(model.A, solution, problem.order),
    atMost('simulationMismatch', mismatch(transpose(solution.simulated).data, simulated.data), ROUNDING),
    atMost('fitMismatch', scoreMismatch(solution.simulation, simulated, record.outputs), ROUNDING),
    atMost(
      'fitErrorMismatch',
      Math.abs(solution.fitError - misfit(measured, fitted.data)) / (norm(measured.data) || 1),
      ROUNDING,
    ),
  ];
  if (problem.stable) checks.push(atMost('spectralRadius', spectralRadius(model.A), STABLE_RADIUS));
  if (validation) {
    const reported = solution.validation;
    const miss = reported?.x0
      ? scoreMismatch(reported, response(solution, validation, reported.x0), validation.outputs)
      : NaN;
    checks.push(atMost('validationFitMismatch', miss, ROUNDING));
  }
  if (mu === undefined) return checks;
  const units = unitsOf(problem);
  const y = standardized(fitted, units.outputs.offsets).data;
  return [...convexChecks(convexProblem(problem, units, mu), y, solution, tolerance), ...checks];
}
