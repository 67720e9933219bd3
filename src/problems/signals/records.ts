/** Measured records: how they are read, and the statistics of their channels. */
import type { z } from 'zod';
import { decodedField } from '../../formats/fields.js';
import { decodeColumns } from '../../formats/matrix-forms.js';
import { type VectorForm, reference } from '../../formats/wire-forms.js';
import { type Matrix, matrixOf, get, row, transpose } from '../../linalg/matrix.js';
import { type AnyMatrix, isSparse, toDense, transposeSparse } from '../../linalg/sparse.js';
import { maximum, mean, minimum, norm } from '../../linalg/vector.js';

/** A row per sample. A flat array or a single row is one channel, and null in place of a row is a row of gaps. */
export function decodeRecord(value: unknown, missing: boolean): AnyMatrix {
  const someRow: unknown = missing && Array.isArray(value) ? value.find(Array.isArray) : undefined;
  const rows = Array.isArray(someRow) ? (value as unknown[]).map((item) => item ?? someRow.map(() => null)) : value;
  const record = decodeColumns(rows, { missing });
  if (record.rows > 1) return record;
  return isSparse(record) ? transposeSparse(record) : transpose(record);
}

export function recordField({ missing = false } = {}): z.ZodType<AnyMatrix, VectorForm> {
  return decodedField({ anyOf: [reference('Matrix'), reference('Vector')] }, (value) => decodeRecord(value, missing));
}

/** A record with a column per sample. `fill` stands where a sparse one lists nothing. */
export function bySample(record: AnyMatrix, fill: number): Matrix {
  return transpose(toDense(record, fill));
}

/** The samples of a channel that are not missing. */
export function knownSamples(signal: Matrix, channel: number): Float64Array {
  return row(signal, channel).filter((value) => !Number.isNaN(value));
}

/** The mean of each channel; exact for a constant one, which must centre to zero. */
export function channelMeans(signal: Matrix): Float64Array {
  return new Float64Array(signal.rows).map((_, i) => {
    const samples = knownSamples(signal, i);
    return minimum(samples) === maximum(samples) ? samples[0] : mean(samples);
  });
}

/** Each channel less its offset, over its unit. */
export function standardized(signal: Matrix, offsets: Float64Array, units?: Float64Array): Matrix {
  return matrixOf(signal.rows, signal.cols, (i, t) => (get(signal, i, t) - offsets[i]) / (units?.[i] ?? 1));
}

/** The root mean square of each channel about its offset, or 1 where that is zero. */
export function channelUnits(signal: Matrix, offsets: Float64Array): Float64Array {
  return offsets.map((offset, i) => {
    const samples = knownSamples(signal, i).map((value) => value - offset);
    return norm(samples) / Math.sqrt(samples.length) || 1;
  });
}
