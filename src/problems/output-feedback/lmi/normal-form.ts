/**
 * Every specification as one question on a plant of unit size: is there a K and an X > 0 with which the loop
 * dissipates, at the given decay and with a gain of at most 1 from w to z?
 */
import { frobenius, scaleColumns, scaleRows, scaled } from '../../../linalg/arithmetic.js';
import { type Matrix, transpose, zeros } from '../../../linalg/matrix.js';
import { maximum, minimum } from '../../../linalg/vector.js';
import type { Task } from '../design.js';
import { type Plant, dual, isZero } from '../plant.js';
import { type ScaledPlant, gainUnits, withStateUnits } from '../scaling.js';

/** In the caller's units. The level is on the norm that the goal names. */
export interface Specification {
  decay: number;
  level?: number;
}

export interface NormalForm {
  specification: Specification;
  /** It has no D: its controllers are effective gains. */
  plant: Plant;
  /** Per unit of the scaled time, or per sample. */
  decay: number;
  /** For the H2 norm, w is not part of the plant; instead tr(B1' inv(X) B1) must be at most `bound`. */
  energy?: { B1: Matrix; bound: number };
  /** The caller's effective gain is diag(rows) F diag(columns), and then transposed if `isDual`. */
  rows: Float64Array;
  columns: Float64Array;
  isDual: boolean;
}

/** The ratio of the largest natural unit of a state to the smallest. */
const LOPSIDED = 32;

function withoutDisturbance(plant: Plant): Plant {
  const { A, C, C1 } = plant;
  return { ...plant, B1: zeros(A.rows, 0), D11: zeros(C1.rows, 0), D21: zeros(C.rows, 0) };
}

/** The plant with w multiplied by `input` and z by `output`. */
function weighted(plant: Plant, input: number, output: number): Plant {
  const { B1, C1, D11, D12, D21 } = plant;
  return {
    ...plant,
    B1: scaled(input, B1),
    D21: scaled(input, D21),
    C1: scaled(output, C1),
    D12: scaled(output, D12),
    D11: scaled(input * output, D11),
  };
}

/** Time in units of 1 / rate, with inputs and measurements of unit strength. The H-infinity norm is unchanged. */
function unitPlant(frame: ScaledPlant): Plant {
  const { A, B, C, D, B1, C1, D12, D21 } = frame.plant;
  const { rows, columns } = gainUnits(frame, 0);
  const shrink = 1 / Math.sqrt(frame.rate);
  return {
    ...frame.plant,
    A: scaled(1 / frame.rate, A),
    B: scaled(shrink, scaleColumns(B, rows)),
    C: scaled(shrink, scaleRows(C, columns)),
    D: zeros(D.rows, D.cols),
    B1: scaled(shrink, B1),
    C1: scaled(shrink, C1),
    D12: scaleColumns(D12, rows),
    D21: scaleRows(D21, columns),
  };
}

/**
 * The coordinates in which to pose the conditions, in the order to try them. Every LMI method measures distance in
 * them, and so may succeed in one and fail in another. The papers use the caller's states, which lead unless lopsided.
 */
export function framesOf({ problem, scaled: balanced }: Task): ScaledPlant[] {
  const { plant } = problem;
  const { stateUnits } = balanced;
  const rate = plant.time === 'discrete' ? 1 : 16 ** Math.round(Math.log2(balanced.rate) / 4);
  const spread = maximum(stateUnits) / minimum(stateUnits);
  const frames = [
    withStateUnits(
      plant,
      stateUnits.map(() => 1),
    ),
    balanced,
  ].map((frame) => ({ ...frame, rate }));
  if (spread === 1) return frames.slice(1);
  return spread > LOPSIDED ? frames.reverse() : frames;
}

export function normalForm({ problem, order }: Task, frame: ScaledPlant, specification: Specification): NormalForm {
  const { decay, level } = specification;
  const { rate } = frame;
  const plant = unitPlant(frame);
  const { rows, columns } = gainUnits(frame, order);
  const form = { specification, decay: (decay * problem.period) / rate, rows, columns, isDual: false };
  if (level === undefined) return { ...form, plant: dual(withoutDisturbance(dual(withoutDisturbance(plant)))) };
  if (problem.goal.type === 'hinf') {
    const input = Math.sqrt((frobenius(plant.C1) || 1) / (frobenius(plant.B1) || 1) / level);
    return { ...form, plant: weighted(plant, input, 1 / (input * level)) };
  }
  // The controller can be eliminated only if it stays out of the loop's B, or by duality out of its C.
  const isDual = !isZero(plant.D21);
  const source = isDual ? dual(plant) : plant;
  const input = 1 / (frobenius(source.B1) || 1);
  const unit = weighted(source, input, Math.sqrt(rate) / (input * level));
  const energy = { B1: unit.B1, bound: 1 - frobenius(unit.D11) ** 2 };
  const sides = isDual ? { rows: columns, columns: rows } : {};
  return { ...form, ...sides, plant: withoutDisturbance(unit), energy, isDual };
}

export function toCallerUnits({ rows, columns, isDual }: NormalForm, F: Matrix): Matrix {
  const gain = scaleRows(scaleColumns(F, columns), rows);
  return isDual ? transpose(gain) : gain;
}
