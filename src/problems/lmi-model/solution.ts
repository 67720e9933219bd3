/** Between x with its multipliers, and the solution by name and by constraint. */
import { type Matrix, reshape, zeros } from '../../linalg/matrix.js';
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { countAbove, maxAbs, minimum } from '../../linalg/vector.js';
import { valueAt } from '../../optim/lmi/affine.js';
import { type Multipliers, zeroMultipliers } from '../../optim/lmi/system.js';
import { rankAt } from '../../optim/rank-lmi/problem.js';
import type { Model } from './problem.js';
import type { ModelSolution, Quantity } from './schema.js';
import { asMatrix, valuesAt } from './variables.js';

/** One multiplier per constraint, in the constraint's shape. That of a rank bound is zero. */
export function dualsOf({ constraints, places }: Model, multipliers: Multipliers): Quantity[] {
  return constraints.map(({ type, F: { rows, cols } }, k) => {
    const { part, at } = places[k];
    let dual: Matrix = zeros(1);
    if (type !== 'rank')
      dual =
        part === 'blocks' ? multipliers.blocks[at] : reshape(multipliers[part].slice(at, at + rows * cols), rows, cols);
    return dual.data.length === 1 ? dual.data[0] : dual;
  });
}

export function multipliersOf({ system, constraints, places }: Model, duals: (Quantity | undefined)[]): Multipliers {
  const multipliers = zeroMultipliers(system);
  duals.forEach((dual, k) => {
    const { part, at } = places[k];
    if (dual === undefined || constraints[k].type === 'rank') return;
    if (part === 'blocks') multipliers.blocks[at] = asMatrix(dual);
    else multipliers[part].set(asMatrix(dual).data, at);
  });
  return multipliers;
}

/** An interior-point solution leaves its zero eigenvalues at about the tolerance, so ranks are read this far above it. */
const INTERIOR_RANK_FACTOR = 10;

function report(model: Model, k: number, x: Float64Array, tolerance: number): ModelSolution['constraints'][number] {
  const { type, F } = model.constraints[k];
  const { part, at } = model.places[k];
  const value = valueAt(F, x);
  if (value.data.length === 0) return {};
  if (type === 'zero') return { residual: maxAbs(value.data) };
  if (type === 'nonnegative') return { minEigenvalue: minimum(value.data) };
  const eigenvalues = symmetricEigenvalues(value);
  const isBounded = part === 'blocks' && model.maxRanks[at] !== undefined;
  const level = INTERIOR_RANK_FACTOR * tolerance * model.units.error[part][at];
  return {
    minEigenvalue: minimum(eigenvalues),
    rank: isBounded ? rankAt(model, at, x, tolerance) : countAbove(eigenvalues.map(Math.abs), level),
  };
}

export function solutionAt(model: Model, x: Float64Array, tolerance: number, multipliers?: Multipliers): ModelSolution {
  const { goal, constraints, minimal } = model;
  const duals = multipliers && dualsOf(model, multipliers);
  const objective =
    goal?.type === 'rank'
      ? minimal.map((block) => rankAt(model, block, x, tolerance))[0]
      : goal && valueAt(goal.F, x).data[0];
  return {
    variables: valuesAt(model.variables, x),
    objective,
    constraints: constraints.map((_, k) => ({ ...report(model, k, x, tolerance), dual: duals?.[k] })),
    margin: constraints.some((constraint) => constraint.type === 'semidefinite' && constraint.strict)
      ? model.margin
      : undefined,
  };
}
