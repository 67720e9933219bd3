/** What every kind built on LMIs verifies. Values are relative to the units of the data; see `unitsOf` and `balanceRows`. */
import type { Matrix } from '../../linalg/matrix.js';
import { minEigenvalue, symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { combine, dot, hadamard, maxAbs, maximum, minimum, sumAbs } from '../../linalg/vector.js';
import { type Affine, linearPartAt, valueAt } from '../../optim/lmi/affine.js';
import { balanceRows } from '../../optim/lmi/row-balance.js';
import { type LmiSystem, type Multipliers, weightedSum } from '../../optim/lmi/system.js';
import { type PerConstraint, type Units, modest } from '../../optim/lmi/units.js';
import type { RankLmi } from '../../optim/rank-lmi/problem.js';
import { CERTIFICATE_TOLERANCE, type SdpProgram } from '../../optim/sdp/solve-sdp.js';
import { type Check, type CheckSettings, atLeast, atMost } from '../check.js';

/** The level to which an `inaccurate` answer still holds. */
function looseLevel(tolerance: number): number {
  return Math.max(tolerance, Math.sqrt(tolerance));
}

function constraintChecks(
  system: LmiSystem,
  units: PerConstraint,
  evaluate: (F: Affine) => Matrix,
  limit: number,
  loose: number,
): Check[] {
  const relative = (F: Affine, rowUnits: Float64Array): Float64Array =>
    evaluate(F).data.map((value, row) => value / rowUnits[row]);
  const checks: Check[] = [];
  if (system.blocks.length > 0) {
    const lowest = minimum(system.blocks.map((F, k) => minEigenvalue(evaluate(F)) / units.blocks[k]));
    checks.push(atLeast('minEigenvalue', lowest, -limit, { loose: -loose }));
  }
  if (system.nonnegative.rows > 0) {
    checks.push(
      atLeast('minSlack', minimum(relative(system.nonnegative, units.nonnegative)), -limit, { loose: -loose }),
    );
  }
  if (system.zero.rows > 0)
    checks.push(atMost('equalityResidual', maxAbs(relative(system.zero, units.zero)), limit, { loose }));
  return checks;
}

function feasibilityChecks(
  system: LmiSystem,
  x: Float64Array,
  tolerance: number,
  loose: number,
  units: Units,
): Check[] {
  return constraintChecks(system, units.error, (F) => valueAt(F, x), tolerance, loose);
}

/** That the multipliers lie in their cones, relative to `unit` of the objective. */
function multiplierCheck(
  { blocks, nonnegative }: Multipliers,
  units: PerConstraint,
  unit: number,
  limit: number,
  settings: CheckSettings = {},
): Check[] {
  const lowest = [
    ...blocks.map((Z, k) => minEigenvalue(Z) * units.blocks[k]),
    ...hadamard(nonnegative, units.nonnegative),
  ];
  return lowest.length > 0 ? [atLeast('dualMinEigenvalue', minimum(lowest) / unit, -limit, settings)] : [];
}

/** Feasibility of x and of the multipliers, and no gap between their objectives: together, global optimality. */
export function optimalityChecks(
  original: SdpProgram,
  x: Float64Array,
  given: Multipliers,
  tolerance: number,
): Check[] {
  const { system: program, units, toBalanced } = balanceRows(original);
  const multipliers = toBalanced(given);
  const loose = looseLevel(tolerance);
  const unit = maxAbs(hadamard(program.c, units.unknowns)) || 1;
  const { constant, gradient } = weightedSum(program, multipliers);
  const residual = maxAbs(hadamard(combine(1, program.c, -1, gradient), units.unknowns)) / unit;
  const objective = dot(program.c, x);
  const gap = Math.abs(objective + constant) / (modest(unit) + Math.abs(objective) + Math.abs(constant));
  return [
    ...feasibilityChecks(program, x, tolerance, loose, units),
    ...multiplierCheck(multipliers, units.slope, unit, tolerance, { loose: -loose, ofOptimality: true }),
    atMost('dualResidual', residual, tolerance, { loose, ofOptimality: true }),
    atMost('dualityGap', gap, tolerance, { loose, ofOptimality: true }),
  ];
}

/** The weighted sum of the constraints is a negative constant. The request's tolerance does not loosen a proof. */
export function infeasibilityChecks(original: LmiSystem, given: Multipliers): Check[] {
  const { system, units, toBalanced } = balanceRows(original);
  const multipliers = toBalanced(given);
  const { constant, gradient } = weightedSum(system, multipliers);
  return [
    atMost('certificateValue', constant, -0.5),
    atMost('certificateResidual', sumAbs(hadamard(gradient, units.unknowns)), CERTIFICATE_TOLERANCE),
    ...multiplierCheck(multipliers, units.slope, 1, CERTIFICATE_TOLERANCE),
  ];
}

/** x is feasible, and along `direction` the objective falls while no constraint tightens. */
export function unboundednessChecks(
  original: SdpProgram,
  x: Float64Array,
  direction: Float64Array,
  tolerance: number,
): Check[] {
  const { system: program, units } = balanceRows(original);
  const limit = CERTIFICATE_TOLERANCE / maxAbs(hadamard(program.c, units.unknowns));
  const alongRay = constraintChecks(program, units.slope, (F) => linearPartAt(F, direction), limit, limit);
  return [
    ...feasibilityChecks(program, x, tolerance, tolerance, units),
    atMost('direction.slope', dot(program.c, direction), -0.5),
    ...alongRay.map((check) => ({ ...check, name: `direction.${check.name}` })),
  ];
}

/** Feasibility, and for each rank bound the first eigenvalue beyond it. There is no looser level: a miss proves nothing. */
export function rankChecks({ system, units, maxRanks }: RankLmi, x: Float64Array, tolerance: number): Check[] {
  const excess = system.blocks.flatMap((F, k) => {
    const bound = maxRanks[k] ?? F.rows;
    return bound < F.rows ? [symmetricEigenvalues(valueAt(F, x))[bound] / units.error.blocks[k]] : [];
  });
  const feasibility = feasibilityChecks(system, x, tolerance, tolerance, units);
  return excess.length > 0 ? [...feasibility, atMost('eigenvalueBeyondRank', maximum(excess), tolerance)] : feasibility;
}
