/** The records, the lags and the part that is held back. */
import { type Path, reject, requireShape } from '../../formats/input-error.js';
import { columnRange } from '../../linalg/matrix.js';
import { range } from '../../linalg/vector.js';
import { bySample, knownSamples } from '../signals/records.js';
import type { Experiment } from '../signals/state-space.js';
import type { Input } from './schema.js';

export interface Problem extends Pick<Input, 'order' | 'mu' | 'center' | 'stable' | 'sampleTime'> {
  record: Experiment;
  validation?: Experiment;
  lags: number;
  /** The samples that the convex problem sees; the rest of the record is held back. */
  training: number;
}

const TRAINING_SHARE = 0.75;
/** With no order given, none above this is tried. */
export const MAX_ORDER_TRIED = 24;

function trainingShare({ mu, validation }: Input): number {
  return mu === undefined && !validation ? TRAINING_SHARE : 1;
}

/** The paper's rule, which leaves as many free columns as the matrix has rows, up to what a model is likely to need. */
export function lagsOf(input: Input): number {
  const { inputs, outputs, order = 0 } = input;
  const room = Math.floor((trainingShare(input) * inputs.rows + 1) / (inputs.cols + outputs.cols + 1)) - 1;
  const usual = Math.max(10, Math.min(30, Math.ceil(60 / outputs.cols)), Math.ceil((2 * order + 1) / outputs.cols));
  return input.lags ?? Math.max(Math.min(room, usual), Math.ceil(order / outputs.cols), 1);
}

/** Hank(u) must leave a null space, with room for the states and, in a sweep, for the offset. */
function requireLongEnough(input: Input, lags: number): void {
  const { inputs, order = 1 } = input;
  const columns = inputs.cols * (lags + 1) + Math.max(order, 1) + Number(input.mu === undefined && input.center);
  const needed = Math.ceil((lags + columns) / trainingShare(input));
  if (inputs.rows >= needed) return;
  const heldBack = trainingShare(input) < 1 ? ', of which a quarter are held back for validation' : '';
  const cause = `${lags} lags${input.order === undefined ? '' : ` and order ${order}`} with ${inputs.cols} input(s)`;
  reject(
    [input.lags === undefined ? 'outputs' : 'lags'],
    `the record is too short: it has ${inputs.rows} samples, and ${cause} need at least ${needed}${heldBack}`,
  );
}

function experimentOf({ inputs, outputs }: Pick<Input, 'inputs' | 'outputs'>, path: Path): Experiment {
  if (outputs.rows !== inputs.rows) {
    reject(
      [...path, 'outputs'],
      `has ${outputs.rows} samples, but inputs has ${inputs.rows}; each needs a row per sample`,
    );
  }
  return { inputs: bySample(inputs, 0), outputs: bySample(outputs, NaN) };
}

function requireSamples({ outputs }: Experiment, path: Path, where: string = ''): void {
  const empty = range(outputs.rows).find((i) => knownSamples(outputs, i).length === 0);
  if (empty !== undefined) reject([...path, 'outputs'], `column ${empty} has no sample that is not missing${where}`);
}

export function firstSamples({ inputs, outputs }: Experiment, count: number): Experiment {
  return { inputs: columnRange(inputs, 0, count), outputs: columnRange(outputs, 0, count) };
}

function validationOf({ validation, inputs, outputs }: Input): Experiment | undefined {
  if (!validation) return undefined;
  const experiment = experimentOf(validation, ['validation']);
  const samples = validation.inputs.rows;
  requireShape(['validation', 'inputs'], validation.inputs, samples, inputs.cols, 'to match inputs');
  requireShape(['validation', 'outputs'], validation.outputs, samples, outputs.cols, 'to match outputs');
  requireSamples(experiment, ['validation']);
  return experiment;
}

/** Where a long gap ends the record, the split moves back so that a quarter of the known samples follow it. */
function trainingLength(input: Input, { outputs }: Experiment, lags: number): number {
  if (trainingShare(input) === 1) return outputs.cols;
  const known = range(outputs.cols).filter((t) => columnRange(outputs, t, t + 1).data.some(Number.isFinite));
  const least = (input.inputs.cols + 1) * (lags + 1) + (input.order ?? 1);
  return Math.min(outputs.cols - 1, Math.max(least, known[Math.floor(TRAINING_SHARE * known.length)]));
}

export function prepare(input: Input): Problem {
  const { order, mu, center, stable, sampleTime } = input;
  const record = experimentOf(input, []);
  const lags = lagsOf(input);
  requireLongEnough(input, lags);
  const outputs = record.outputs.rows;
  if (order !== undefined && order > lags * outputs) {
    reject(
      ['order'],
      `is ${order}, which needs at least ${Math.ceil(order / outputs)} lags with ${outputs} output(s), not ${lags}`,
    );
  }
  requireSamples(record, []);
  const training = trainingLength(input, record, lags);
  requireSamples(firstSamples(record, training), [], ` among the first ${training}, on which the model is fitted`);
  return { order, mu, center, stable, sampleTime, record, validation: validationOf(input), lags, training };
}
