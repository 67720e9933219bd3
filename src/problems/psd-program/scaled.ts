/** The problem in units where X, the rows and the objective are of order one, and the way back to the caller's. */
import { columnNorms, innerProduct, scaleColumns, scaleRows, scaled } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { svd } from '../../linalg/svd.js';
import { countAbove, distance, hadamard, maxAbs, norm, scale, sum } from '../../linalg/vector.js';
import { type LeastSquaresModel, leastSquaresModel } from '../../optim/psd/least-squares.js';
import { type Rows, leadingColumns, leastSquaresRows, rowScales, withValidSigns } from '../../optim/psd/model.js';
import { applyToProduct, scaleEntries, squaredEntries } from '../../optim/psd/symmetric-map.js';
import { balanceOf } from './balance.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';

export interface Scaled extends LeastSquaresModel {
  /** The caller's X is `unit` times D X D, where D is the identity or has `balance` as its diagonal. */
  unit: number;
  balance?: Float64Array;
  rankPenalty: number;
  /** What turns each multiplier into the caller's. */
  multiplierUnits: Float64Array;
}

/** An eigenvalue below this, in the scaled problem, is dropped from the answer. */
const NEGLIGIBLE = 1e-10;

/** The size of X that the data suggest: what the constraints and the fit demand, or failing that what they allow. */
function unitOf({ fit, C, constraints, cap }: Problem, scales: Float64Array, gain: number): number {
  const sizes = constraints.b.map((b, k) => b / scales[k]);
  const demanded = sizes.map((size, k) => (size * constraints.senses[k] < 0 ? 0 : size));
  const fitted = gain > 0 ? norm(fit.b) / Math.sqrt(fit.b.length) / gain : 0;
  const pulled = C && gain > 0 ? maxAbs(C.data) / gain / gain : 0;
  const allowed = maxAbs(sizes) || (cap < Infinity ? cap : 1);
  return Math.min(cap, maxAbs(demanded) || fitted || pulled || allowed);
}

/** The same problem in the X for which D X D is the caller's. */
function inBalance(problem: Problem, d: Float64Array): Problem {
  const { fit, C, constraints } = problem;
  const weight = (_: number, i: number, j: number): number => d[i] * d[j];
  return {
    ...problem,
    fit: { ...fit, map: scaleEntries(fit.map, weight) },
    C: C && scaleRows(scaleColumns(C, d), d),
    constraints: { ...constraints, map: scaleEntries(constraints.map, weight) },
  };
}

export function toScaled(given: Problem): Scaled {
  const balance = balanceOf(given);
  const problem = balance ? inBalance(given, balance) : given;
  const { size, fit, C, cap } = problem;
  const { map, b, senses } = problem.constraints;
  const scales = rowScales(map).map((value, k) => value * (senses[k] || 1));
  // The root mean square of the singular values of the least-squares map.
  const freedom = Math.min(fit.b.length, (size * (size + 1)) / 2);
  const gain = freedom && Math.sqrt(sum(squaredEntries(fit.map).values) / freedom);
  const unit = unitOf(problem, scales.map(Math.abs), gain);
  const objectiveUnit = Math.max((unit * gain) ** 2, C ? unit * maxAbs(C.data) : 0) || problem.rankPenalty || 1;
  const root = Math.sqrt(objectiveUnit);
  const constraints: Rows = {
    map: scaleEntries(map, (k) => 1 / scales[k]),
    rhs: b.map((value, k) => value / scales[k] / unit),
    inequality: senses.map(Math.abs),
    softness: new Float64Array(b.length),
  };
  const model = leastSquaresModel({
    C: C && scaled(unit / objectiveUnit, C),
    fit: leastSquaresRows(
      scaleEntries(fit.map, () => unit / root),
      scale(1 / root, fit.b),
    ),
    constraints,
    cap: cap / unit,
  });
  const multiplierUnits = scales.map((value) => objectiveUnit / unit / value);
  return { ...model, unit, balance, rankPenalty: problem.rankPenalty / objectiveUnit, multiplierUnits };
}

/** The same X from orthogonal columns of descending length, without its negligible eigenvalues and within the cap. */
export function tidy(factor: Matrix, cap: number): Matrix {
  if (factor.cols === 0) return factor;
  const { U, s } = svd(factor);
  const rank = countAbove(s, Math.sqrt(NEGLIGIBLE));
  return scaleColumns(
    leadingColumns(U, rank),
    s.map((value) => Math.min(value, Math.sqrt(cap))),
  );
}

/** A scaled factor with orthogonal columns, as one in the caller's units. */
export function toCaller({ unit, balance }: Scaled, R: Matrix): Matrix {
  const factor = scaled(Math.sqrt(unit), R);
  if (!balance || R.cols === 0) return factor;
  const unbalanced = scaleRows(factor, balance);
  // A rotation of the columns, unlike U diag(s), keeps the digits of the short rows.
  return multiply(unbalanced, svd(unbalanced).V);
}

export function fromCaller({ unit, balance }: Scaled, R: Matrix): Matrix {
  const factor = scaled(1 / Math.sqrt(unit), R);
  return balance
    ? scaleRows(
        factor,
        balance.map((value) => 1 / value),
      )
    : factor;
}

export function objectiveOf({ fit, C, rankPenalty }: Problem, R: Matrix): number {
  const linear = C ? innerProduct(R, multiply(C, R)) : 0;
  return 0.5 * distance(applyToProduct(fit.map, R, R), fit.b) ** 2 + linear + rankPenalty * R.cols;
}

/** Columns beyond the rank bound are dropped. */
export function answer(problem: Problem, model: Scaled, found: Matrix, y?: Float64Array): Solution {
  const factor = toCaller(model, leadingColumns(tidy(found, model.cap), problem.maxRank));
  return {
    factor,
    rank: factor.cols,
    objective: objectiveOf(problem, factor),
    eigenvalues: columnNorms(factor).map((length) => length ** 2),
    multipliers: y && hadamard(withValidSigns(model.constraints, y), model.multiplierUnits),
  };
}
