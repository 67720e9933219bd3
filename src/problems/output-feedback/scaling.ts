/** The natural units of a plant, in which a gain of 1 moves the poles about as far as they lie apart. */
import { scaleColumns, scaleRows, shiftDiagonal } from '../../linalg/arithmetic.js';
import { balance } from '../../linalg/balance.js';
import { type Matrix, blockMatrix, clone, column, row, zeros } from '../../linalg/matrix.js';
import { singularValues } from '../../linalg/svd.js';
import { concatenate, mean, norm, vectorOf } from '../../linalg/vector.js';
import type { Plant } from './plant.js';
import type { Problem } from './problem.js';

export interface ScaledPlant {
  /** The caller's plant on scaled states. Its signals, and so its controllers, are the caller's. */
  plant: Plant;
  /** The caller's state is this times the scaled one. */
  stateUnits: Float64Array;
  /** A typical speed of the plant: per unit of time, or per sample. */
  rate: number;
}

const BALANCING_ROUNDS = 4;

function powerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}

/** The geometric mean of the singular values that are not negligible, which is 0 if there are none. */
function typicalRate({ A, time }: Plant): number {
  const values = singularValues(time === 'discrete' ? shiftDiagonal(clone(A), -1) : A);
  const kept = values.filter((value) => value > 1e-8 * values[0]);
  return kept.length > 0 ? Math.exp(mean(kept.map(Math.log))) : 0;
}

/** The factors that bring each input's column of B, and each measurement's row of C, to the length `size`. */
function signalFactors({ B, C }: Plant, size: number): [inputs: Float64Array, outputs: Float64Array] {
  return [
    vectorOf(B.cols, (j) => size / (norm(column(B, j)) || size)),
    vectorOf(C.rows, (i) => size / (norm(row(C, i)) || size)),
  ];
}

function rescaleStates(plant: Plant, units: Float64Array): Plant {
  const reciprocals = units.map((unit) => 1 / unit);
  const into = (M: Matrix): Matrix => scaleRows(M, reciprocals);
  const from = (M: Matrix): Matrix => scaleColumns(M, units);
  const { A, B, C, B1, C1 } = plant;
  return { ...plant, A: into(from(A)), B: into(B), B1: into(B1), C: from(C), C1: from(C1) };
}

/** The units are taken up to the common factor that makes B and C, and so a controller's Bc and Cc, equal in size. */
export function withStateUnits(original: Plant, relative: Float64Array): Omit<ScaledPlant, 'rate'> {
  const { B, C } = rescaleStates(original, relative);
  const common = powerOfTwo(Math.sqrt((norm(B.data) || 1) / (norm(C.data) || 1)));
  const stateUnits = relative.map((unit) => unit * common);
  return { plant: rescaleStates(original, stateUnits), stateUnits };
}

export function scalePlant({ plant: original, goal, period }: Problem): ScaledPlant {
  const n = original.A.rows;
  const rateOf = (plant: Plant): number => Math.max(typicalRate(plant), goal.decay * period) || 1;
  const stateUnits = balance(clone(original.A));
  for (let round = 0; round < BALANCING_ROUNDS; round++) {
    const plant = rescaleStates(original, stateUnits);
    const [inputs, outputs] = signalFactors(plant, rateOf(plant));
    const system = blockMatrix([
      [plant.A, scaleColumns(plant.B, inputs)],
      [scaleRows(plant.C, outputs), zeros(outputs.length, inputs.length)],
    ]);
    balance(system, n).forEach((factor, k) => (stateUnits[k] *= factor));
  }
  const scaledPlant = withStateUnits(original, stateUnits);
  return { ...scaledPlant, rate: rateOf(scaledPlant.plant) };
}

/** The natural size of entry (i, j) of a controller of this order is rows[i] * columns[j]. */
export function gainUnits({ plant, rate }: ScaledPlant, order: number): { rows: Float64Array; columns: Float64Array } {
  const states = vectorOf(order, () => Math.sqrt(rate));
  const [inputs, outputs] = signalFactors(plant, Math.sqrt(rate));
  return { rows: concatenate([states, inputs]), columns: concatenate([states, outputs]) };
}
