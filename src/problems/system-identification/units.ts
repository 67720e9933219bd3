/** The offsets and units in which a model is fitted, and the way back to the caller's. */
import { scaleColumns, scaleRows } from '../../linalg/arithmetic.js';
import { type Matrix, asColumn } from '../../linalg/matrix.js';
import { channelMeans, channelUnits, standardized } from '../signals/records.js';
import type { Experiment, Model } from '../signals/state-space.js';
import type { Problem } from './problem.js';

interface Channels {
  offsets: Float64Array;
  units: Float64Array;
}

export type Units = Record<keyof Experiment, Channels>;

/** A given mu is in the units of the outputs, so then they are not scaled. */
export function unitsOf({ record, center, mu }: Problem): Units {
  const channelsOf = (signal: Matrix, scale: boolean): Channels => {
    const offsets = center ? channelMeans(signal) : new Float64Array(signal.rows);
    return { offsets, units: scale ? channelUnits(signal, offsets) : offsets.map(() => 1) };
  };
  return { inputs: channelsOf(record.inputs, true), outputs: channelsOf(record.outputs, mu === undefined) };
}

export function inUnits(experiment: Experiment, { inputs, outputs }: Units): Experiment {
  return {
    inputs: standardized(experiment.inputs, inputs.offsets, inputs.units),
    outputs: standardized(experiment.outputs, outputs.offsets, outputs.units),
  };
}

/** The same model, from the caller's inputs less their offsets to the caller's outputs. */
export function inCallerUnits(model: Model, { inputs, outputs }: Units): Model {
  const perInput = inputs.units.map((unit) => 1 / unit);
  return {
    ...model,
    B: scaleColumns(model.B, perInput),
    C: scaleRows(model.C, outputs.units),
    D: scaleRows(scaleColumns(model.D, perInput), outputs.units),
    offset: asColumn(outputs.offsets.map((offset, i) => offset + outputs.units[i] * model.offset.data[i])),
  };
}
