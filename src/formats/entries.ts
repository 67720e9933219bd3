/** A field that gives one number for every entry of a vector, or one each. */
import type { z } from 'zod';
import { decodedField } from './fields.js';
import { type Path, reject, requireLength } from './input-error.js';
import { decodeColumns } from './matrix-forms.js';
import { gapOrReject, isEntry } from './number-arrays.js';
import { type VectorForm, reference } from './wire-forms.js';
import { transpose } from '../linalg/matrix.js';
import { type AnyMatrix, toDense } from '../linalg/sparse.js';

export type Entries = number | AnyMatrix;

export function entriesField({ missing = false } = {}): z.ZodType<Entries, number | null | VectorForm> {
  return decodedField({ anyOf: [{ type: missing ? ['number', 'null'] : 'number' }, reference('Vector')] }, (value) => {
    if (typeof value === 'object' && value !== null) return decodeColumns(value, { missing });
    return isEntry(value) ? value : gapOrReject(value, missing, []);
  });
}

/** `size` numbers, from a matrix row by row. `absent` stands for each that is not given. */
export function entriesOf(given: Entries | undefined, size: number, path: Path, absent: number = 0): Float64Array {
  if (typeof given === 'object')
    requireLength(path, { length: given.rows * given.cols }, size, 'to match the other fields');
  const values =
    typeof given === 'object' ? transpose(toDense(given, NaN)).data : new Float64Array(size).fill(given ?? NaN);
  return values.map((value) => (Number.isNaN(value) ? absent : value));
}

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

export function boxOf(given: { lower?: Entries; upper?: Entries }, size: number, path: Path): Box {
  const lower = entriesOf(given.lower, size, [...path, 'lower'], -Infinity);
  const upper = entriesOf(given.upper, size, [...path, 'upper'], Infinity);
  const crossed = lower.findIndex((bound, i) => bound > upper[i]);
  if (crossed >= 0)
    reject([...path, 'lower'], `is ${lower[crossed]} at entry ${crossed}, above the upper bound of ${upper[crossed]}`);
  return { lower, upper };
}
