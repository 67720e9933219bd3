import { minEigenvalue } from '../../linalg/symmetric-eigen.js';
import { minimum } from '../../linalg/vector.js';
import { valueAt } from '../../optim/lmi/affine.js';
import { type Check, atLeast } from '../check.js';
import type { CheckContext } from '../kind.js';
import { infeasibilityChecks, optimalityChecks, rankChecks, unboundednessChecks } from '../lmi/checks.js';
import { type Model, hasRankBounds } from './problem.js';
import type { ModelCertificate, ModelSolution } from './schema.js';
import { multipliersOf } from './solution.js';
import { pointOf } from './variables.js';

/** The tolerance is relative and the margin is not, so that a strict inequality holds is checked by itself. */
function strictnessChecks({ constraints, margin }: Model, x: Float64Array): Check[] {
  const strict = constraints.filter(
    (constraint) => constraint.type === 'semidefinite' && constraint.strict && constraint.F.rows > 0,
  );
  if (strict.length === 0) return [];
  return [atLeast('strictMargin', minimum(strict.map(({ F }) => minEigenvalue(valueAt(F, x)))), margin / 2)];
}

export function checkSolution(model: Model, solution: ModelSolution, { tolerance }: CheckContext): Check[] {
  const x = pointOf(model.variables, solution.variables);
  const multipliers = multipliersOf(
    model,
    solution.constraints.map(({ dual }) => dual),
  );
  const checks = hasRankBounds(model)
    ? rankChecks(model, x, tolerance)
    : optimalityChecks(model.system, x, multipliers, tolerance);
  return [...checks, ...strictnessChecks(model, x)];
}

export function checkCertificate(model: Model, certificate: ModelCertificate, { tolerance }: CheckContext): Check[] {
  if ('duals' in certificate) return infeasibilityChecks(model.system, multipliersOf(model, certificate.duals));
  const [x, direction] = [certificate.variables, certificate.direction].map((values) =>
    pointOf(model.variables, values),
  );
  return unboundednessChecks(model.system, x, direction, tolerance);
}
