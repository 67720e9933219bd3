/**
 * The model in the factor R of X = R R' (Burer and Monteiro, 2003): L-BFGS on an augmented Lagrangian. The rank bound
 * is the width of R, and the cap is the constraint R'R <= cap I.
 */
import { add, frobenius, innerProduct, scaleRows, scaled, shiftDiagonal } from '../../linalg/arithmetic.js';
import { type Matrix, reshape, setBlock, zeros } from '../../linalg/matrix.js';
import { gemm, gram, outerGram } from '../../linalg/products.js';
import type { Random } from '../../linalg/random.js';
import { positiveFactor, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, combine, distance, dot, hadamard, maxAbs, norm, scale } from '../../linalg/vector.js';
import { lbfgs } from '../lbfgs.js';
import type { Objective } from '../line-search.js';
import { type Steps, inner, mapPoints } from '../steps.js';
import { type FeasibleSet, type Model, type Quadratic, violations } from './model.js';
import { adjointTimes, applyToProduct } from './symmetric-map.js';
import { rowDots, unitRows } from './unit-rows.js';

export type FactorFunction = Quadratic['onFactor'];

export interface FactorSettings {
  /** On the gradient, relative to the factor. */
  tolerance: number;
  /** Stop when ten steps together lower f by less than this share of it. */
  valueTolerance: number;
  maxIterations: number;
  /** Keeps each row of the factor on the unit sphere. */
  unitRows?: boolean;
}

/** f at the normalised rows of V, as a function of V. */
function onUnitRows(f: FactorFunction): FactorFunction {
  return (V) => {
    const inverseLengths = rowDots(V, V).map((square) => 1 / Math.sqrt(square));
    const R = scaleRows(V, inverseLengths);
    const { value, gradient } = f(R);
    axpy(-1, scaleRows(R, rowDots(R, gradient)).data, gradient.data);
    return { value, gradient: scaleRows(gradient, inverseLengths, gradient) };
  };
}

/** L-BFGS on a function of a matrix. */
export function* descend(f: FactorFunction, start: Matrix, settings: FactorSettings): Steps<Matrix, Matrix> {
  const shaped = (x: Float64Array): Matrix => reshape(x, start.rows, start.cols);
  const factorOf = (x: Float64Array): Matrix => (settings.unitRows ? unitRows(shaped(x)) : shaped(x));
  const free = settings.unitRows ? onUnitRows(f) : f;
  const objective: Objective = (x, out) => {
    const { value, gradient } = free(shaped(x));
    out.set(gradient.data);
    return value;
  };
  const gradientTolerance = settings.tolerance * frobenius(start);
  const { x } = yield* mapPoints(
    lbfgs(objective, factorOf(start.data).data, { ...settings, gradientTolerance }),
    factorOf,
  );
  return factorOf(x);
}

/** Widens a factor to `rank` columns and shakes it, since principal components can be a saddle point. */
export function shaken(R: Matrix, rank: number, random: Random): Matrix {
  const wide = zeros(R.rows, Math.min(rank, R.rows));
  setBlock(wide, 0, 0, R);
  return add(wide, random.normalMatrix(wide.rows, wide.cols), 1e-3);
}

/** The multipliers of the rows and of the cap, over the penalty. */
interface Shifts {
  rows: Float64Array;
  cap: Matrix;
}

function noShifts({ constraints }: FeasibleSet, R: Matrix): Shifts {
  return { rows: new Float64Array(constraints.map.count), cap: zeros(R.cols) };
}

/** The shifted violations at R, which are also the next shifts. */
function shiftsAt({ constraints, cap }: FeasibleSet, R: Matrix, shifts: Shifts, penalty: number): Shifts {
  const missed = violations(constraints, applyToProduct(constraints.map, R, R), shifts.rows);
  const rows = missed.map((miss, k) => -miss / (1 + penalty * constraints.softness[k]));
  if (cap === Infinity) return { rows, cap: shifts.cap };
  return { rows, cap: outerGram(positiveFactor(symmetricEigen(shiftDiagonal(add(gram(R), shifts.cap), -cap)))) };
}

function lagrangian(model: FeasibleSet, f: FactorFunction, shifts: Shifts, penalty: number): FactorFunction {
  return (R) => {
    const { value, gradient } = f(R);
    const { rows, cap } = shiftsAt(model, R, shifts, penalty);
    axpy(-2 * penalty, adjointTimes(model.constraints.map, rows, R).data, gradient.data);
    if (model.cap < Infinity) gemm('NN', 2 * penalty, R, cap, 1, gradient);
    const soft = penalty * dot(rows, hadamard(model.constraints.softness, rows));
    return { value: value + 0.5 * penalty * (dot(rows, rows) + soft + innerProduct(cap, cap)), gradient };
  };
}

/** The largest violation of a row or of the cap. */
export function infeasibility(model: FeasibleSet, R: Matrix): number {
  const { rows, cap } = shiftsAt(model, R, noShifts(model, R), 1);
  return Math.max(maxAbs(rows), frobenius(cap));
}

/** Moves a factor on to the constraints, by descent on their squared violations. It may end at a local minimum. */
export function restoreFeasibility(model: FeasibleSet, R: Matrix, onSphere?: boolean): Steps<Matrix> {
  const nothing: FactorFunction = ({ rows, cols }) => ({ value: 0, gradient: zeros(rows, cols) });
  const settings = { tolerance: 1e-15, valueTolerance: 1e-4, maxIterations: 5000, unitRows: onSphere };
  return inner(descend(lagrangian(model, nothing, noShifts(model, R), 1), R, settings));
}

const MAX_ROUNDS = 40;
const MAX_PENALTY = 1e9;
/** A search is trapped off the constraints once this many rises of the penalty in a row have each gained under a tenth. */
const PATIENCE = 4;

/** Seeks a local minimum. The constraints then hold to about the tolerance; `restoreFeasibility` closes the gap. */
export function* factoredSearch(model: Model, R: Matrix, settings: FactorSettings): Steps<Matrix, Matrix> {
  const f = model.objective.onFactor;
  if (model.constraints.map.count === 0 && model.cap === Infinity) return yield* descend(f, R, settings);
  let shifts = noShifts(model, R);
  let penalty = 10 * Math.max(1, norm(f(R).gradient.data) / (frobenius(R) || 1));
  const greatest = MAX_PENALTY * penalty;
  for (
    let round = 0, idle = 0, previous = Infinity;
    round < MAX_ROUNDS && idle < PATIENCE && penalty < greatest;
    round++
  ) {
    const tolerance = Math.max(settings.tolerance, 0.1 ** (round + 2));
    R = yield* descend(lagrangian(model, f, shifts, penalty), R, { ...settings, tolerance });
    const next = shiftsAt(model, R, shifts, penalty);
    const change = Math.hypot(maxAbs(combine(1, next.rows, -1, shifts.rows)), distance(next.cap.data, shifts.cap.data));
    if (change <= tolerance && tolerance === settings.tolerance) break;
    const growth = change > Math.max(tolerance, 0.25 * previous) ? 5 : 1;
    shifts = { rows: scale(1 / growth, next.rows), cap: scaled(1 / growth, next.cap) };
    idle = growth > 1 && change > 0.9 * previous ? idle + 1 : 0;
    [penalty, previous] = [penalty * growth, change];
  }
  return R;
}
