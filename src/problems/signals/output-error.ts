/** Fits parts of a model to experiments, by least squares on the error of its simulation (Ljung, 1999, chapter 10). */
import { scaleColumns, scaleRows, shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import {
  type Matrix,
  blockMatrix,
  columnRange,
  diagonalOf,
  get,
  matrixOf,
  reshape,
  transpose,
  zeros,
} from '../../linalg/matrix.js';
import { gemm, gemv, syrk } from '../../linalg/products.js';
import { combine, concatenate, hadamard, sum } from '../../linalg/vector.js';
import { type NormalEquations, levenbergMarquardt } from '../../optim/levenberg-marquardt.js';
import { HEARTBEAT, type Steps, mapPoints } from '../../optim/steps.js';
import { type Experiment, type Model, STABLE_RADIUS, simulate, spectralRadius, trajectory } from './state-space.js';

export type Part = keyof Model;

/** The parts that act through the state come first among the parameters. */
const STATE_PARTS: Part[] = ['x0', 'B', 'A'];
const OUTPUT_PARTS: Part[] = ['offset', 'D', 'C'];
/** The rows of the Jacobian that are held at once. */
const CHUNK = 256;
/** The arithmetic that one refinement may spend on its normal equations, and the most parameters that it takes on. */
const REFINEMENT_WORK = 3e10;
export const MAX_REFINED_PARAMETERS = 1200;

function among(parts: Part[], free: Part[]): Part[] {
  return parts.filter((part) => free.includes(part));
}

function pack(model: Model, free: Part[]): Float64Array {
  return concatenate(among([...STATE_PARTS, ...OUTPUT_PARTS], free).map((part) => model[part].data));
}

function unpack(parameters: Float64Array, like: Model, free: Part[]): Model {
  const model = { ...like };
  let end = 0;
  for (const part of among([...STATE_PARTS, ...OUTPUT_PARTS], free)) {
    const { rows, cols } = like[part];
    model[part] = reshape(parameters.slice(end, (end += rows * cols)), rows, cols);
  }
  return model;
}

/** The signals that `parts` multiply, stacked. x0 multiplies an impulse before the first sample, which is left out. */
function signalsOf(parts: Part[], inputs: Matrix, states: Matrix): Matrix {
  const constant = (value: number): Matrix => matrixOf(1, inputs.cols, () => value);
  const signal = { x0: constant(0), offset: constant(1), B: inputs, D: inputs, A: states, C: states };
  return blockMatrix([[zeros(0, inputs.cols)], ...parts.map((part) => [signal[part]])]);
}

/** Column (i, j) of Z gains row i of C times signal j. */
function drive(Z: Matrix, Ct: Matrix, signals: Matrix, t: number): void {
  const { rows: n, cols: outputs } = Ct;
  for (let i = 0, k = 0; i < outputs; i++) {
    for (let j = 0; j < signals.rows; j++) {
      const signal = get(signals, j, t);
      for (let a = 0; a < n; a++) Z.data[k++] += Ct.data[a + i * n] * signal;
    }
  }
}

/**
 * Adds one experiment to the normal equations. Column (i, j) of Z is the derivative of output i by column j of
 * [x0 B A], and obeys Z(t + 1) = A' Z(t) + C' (x) signal(t).
 */
function* accumulate(model: Model, { inputs, outputs }: Experiment, free: Part[], total: NormalEquations): Steps<void> {
  const states = trajectory(model, inputs);
  const errors = combine(1, simulate(model, inputs, states).data, -1, outputs.data);
  const [driving, direct] = [STATE_PARTS, OUTPUT_PARTS].map((parts) => signalsOf(among(parts, free), inputs, states));
  const [Ct, n, m] = [transpose(model.C), model.A.rows, outputs.rows];
  const stride = n * driving.rows;
  let [Z, next] = [zeros(n, m * driving.rows), zeros(n, m * driving.rows)];
  if (free.includes('x0'))
    drive(
      Z,
      Ct,
      matrixOf(driving.rows, 1, (j) => Number(j === 0)),
      0,
    );

  const Jt = zeros(total.gradient.length, CHUNK + m);
  const residual = new Float64Array(Jt.cols);
  for (let t = 0, held = 0; t < inputs.cols; t++) {
    for (let i = 0; i < m; i++) {
      if (Number.isNaN(get(outputs, i, t))) continue;
      const top = held * Jt.rows;
      Jt.data.set(Z.data.subarray(i * stride, (i + 1) * stride), top);
      Jt.data.fill(0, top + stride, top + Jt.rows);
      for (let j = 0; j < direct.rows; j++) Jt.data[top + stride + i + j * m] = get(direct, j, t);
      residual[held++] = errors[i + t * m];
    }
    [Z, next] = [gemm('TN', 1, model.A, Z, 0, next), Z];
    drive(Z, Ct, driving, t);
    if (held >= CHUNK || (held > 0 && t === inputs.cols - 1)) {
      syrk('N', 1, columnRange(Jt, 0, held), 1, total.normal);
      gemv('N', 1, columnRange(Jt, 0, held), residual.subarray(0, held), 1, total.gradient);
      held = 0;
      yield HEARTBEAT;
    }
  }
}

export function* normalEquations(model: Model, experiments: Experiment[], free: Part[]): Steps<NormalEquations> {
  const count = pack(model, free).length;
  const total = { normal: zeros(count), gradient: new Float64Array(count) };
  for (const experiment of experiments) yield* accumulate(model, experiment, free, total);
  return total;
}

/** The sum of the squared errors of the simulation; infinity if it overflows. */
export function squaredError(model: Model, experiments: Experiment[]): number {
  let total = 0;
  for (const { inputs, outputs } of experiments) {
    const [simulated, measured] = [simulate(model, inputs).data, outputs.data];
    for (let k = 0; k < measured.length; k++)
      if (!Number.isNaN(measured[k])) total += (simulated[k] - measured[k]) ** 2;
  }
  return Number.isNaN(total) ? Infinity : total;
}

/**
 * The best values of parts on which the outputs depend linearly: any but A and C. `ridge` holds them back towards their
 * present values, as a share of the energy of each regressor. Overflow leaves the model as it is.
 */
export function* fitLinear(model: Model, experiments: Experiment[], free: Part[], ridge: number = 0): Steps<Model> {
  const { normal, gradient } = yield* normalEquations(model, experiments, free);
  // Equilibrated, with at least a ridge at the level of rounding for what the record does not determine.
  const units = diagonalOf(normal).map((square) => (square > 0 ? 1 / Math.sqrt(square) : 0));
  scaleRows(scaleColumns(normal, units, normal), units, normal);
  const factor = cholesky(shiftDiagonal(normal, ridge + 1e-14 * normal.rows));
  if (!factor) return model;
  const step = hadamard(units, solveCholeskyVector(factor, hadamard(units, gradient)));
  return unpack(combine(1, pack(model, free), -1, step), model, free);
}

export interface RefineSettings {
  free: Part[];
  /** Whether the poles must stay inside the unit circle. */
  stable: boolean;
  maxIterations: number;
}

/** Lowers the error by Levenberg-Marquardt steps, of which a large model on a long record gets few or none. */
export function* refine(model: Model, experiments: Experiment[], settings: RefineSettings): Steps<Model, Model> {
  const { free, stable } = settings;
  const start = pack(model, free);
  const errors = sum(experiments.map(({ outputs }) => outputs.data.length));
  const affordable = start.length > MAX_REFINED_PARAMETERS ? 0 : REFINEMENT_WORK / (errors * start.length ** 2);
  const modelOf = (parameters: Float64Array): Model => unpack(parameters, model, free);
  const cost = (trial: Model): number =>
    stable && spectralRadius(trial.A) > STABLE_RADIUS ? Infinity : 0.5 * squaredError(trial, experiments);
  const search = levenbergMarquardt(
    { cost: (x) => cost(modelOf(x)), linearize: (x) => normalEquations(modelOf(x), experiments, free) },
    start,
    // A gain of less than a fraction of one squared error is not significant.
    {
      maxIterations: Math.min(settings.maxIterations, Math.floor(affordable)),
      tolerance: Math.min(1e-3, 0.5 / errors),
    },
  );
  return modelOf((yield* mapPoints(search, modelOf, 'refining')).x);
}
