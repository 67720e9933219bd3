/** A sequence of numbers, vectors or matrices: how it is read, and written back in the form in which it came. */
import { z } from 'zod';
import { decodedField } from '../../formats/fields.js';
import { requireShape, under } from '../../formats/input-error.js';
import { decodeMatrix, decodeVector } from '../../formats/matrix-forms.js';
import { isList, isRecord } from '../../formats/number-arrays.js';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';
import { type MatrixForm, type VectorForm, reference } from '../../formats/wire-forms.js';
import { type Matrix, reshape, transpose } from '../../linalg/matrix.js';
import { type AnyMatrix, toDense } from '../../linalg/sparse.js';
import { concatenate, range } from '../../linalg/vector.js';
import { bySample, decodeRecord } from './records.js';

/** Numbers; a matrix with a row per term; or a list of blocks, of which some may be missing. */
export type SequenceInput = Float64Array | AnyMatrix | (AnyMatrix | null)[];
type SequenceForm = VectorForm | readonly (MatrixForm | null)[];

export interface Layout {
  form: 'numbers' | 'rows' | 'blocks';
  /** The number of terms, and the shape of each. */
  length: number;
  height: number;
  width: number;
}

export function decodeSequence(value: unknown): SequenceInput {
  const first: unknown = Array.isArray(value) ? value.find((term) => term !== null) : undefined;
  if (isRecord(first) || (isList(first) && isList(first[0]))) {
    const blocks = (value as unknown[]).map((term, t) =>
      term === null ? null : under([t], () => decodeMatrix(term, { missing: true })),
    );
    const { height, width } = layoutOf(blocks);
    blocks.forEach((block, t) => block && requireShape([t], block, height, width, 'like the first block'));
    return blocks;
  }
  return isList(value) && !isList(first) ? decodeVector(value, { missing: true }) : decodeRecord(value, true);
}

export const SEQUENCE_FORMS = [
  reference('Vector'),
  reference('Matrix'),
  { type: 'array', items: { anyOf: [reference('Matrix'), { type: 'null' }] } },
];

export function sequenceField(): z.ZodType<SequenceInput, SequenceForm> {
  return decodedField({ anyOf: SEQUENCE_FORMS }, decodeSequence);
}

export function layoutOf(sequence: SequenceInput): Layout {
  if (sequence instanceof Float64Array) return { form: 'numbers', length: sequence.length, height: 1, width: 1 };
  if (!Array.isArray(sequence)) return { form: 'rows', length: sequence.rows, height: sequence.cols, width: 1 };
  const { rows, cols } = sequence.find((block) => block !== null) as AnyMatrix;
  return { form: 'blocks', length: sequence.length, height: rows, width: cols };
}

/** The terms in turn, each column by column, with NaN for what is not given. */
export function valuesOf(sequence: SequenceInput): Float64Array {
  if (sequence instanceof Float64Array) return sequence;
  if (!Array.isArray(sequence)) return bySample(sequence, NaN).data;
  const { height, width } = layoutOf(sequence);
  const gap = new Float64Array(height * width).fill(NaN);
  return concatenate(sequence.map((block) => (block ? toDense(block, NaN).data : gap)));
}

export const sequenceOutput = z.union([vectorOutput(), matrixOutput(), z.array(matrixOutput())]);

export function inLayout(
  values: Float64Array,
  { form, length, height, width }: Layout,
): Float64Array | Matrix | Matrix[] {
  if (form === 'numbers') return values;
  if (form === 'rows') return transpose(reshape(values, height, length));
  const size = height * width;
  return range(length).map((t) => reshape(values.slice(t * size, (t + 1) * size), height, width));
}
