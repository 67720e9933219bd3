import { z } from 'zod';
import { decodedField, matrixField } from '../../formats/fields.js';
import { requireLength, under } from '../../formats/input-error.js';
import { decodeMatrix } from '../../formats/matrix-forms.js';
import { decodeIndices, isRecord, requireFields } from '../../formats/number-arrays.js';
import { matrixOutput } from '../../formats/outputs.js';
import { type IndexForm, type MatrixForm, reference } from '../../formats/wire-forms.js';
import { fromColumns } from '../../linalg/matrix.js';
import type { AnyMatrix } from '../../linalg/sparse.js';

/** Pairs come as a matrix of two columns, whichever way they were spelt. */
const knownZerosField = decodedField<MatrixForm | { rows: IndexForm; cols: IndexForm }, AnyMatrix>(
  {
    anyOf: [
      reference('Matrix'),
      {
        type: 'object',
        properties: { rows: reference('Indices'), cols: reference('Indices') },
        required: ['rows', 'cols'],
        additionalProperties: false,
      },
    ],
  },
  (value) => {
    if (!isRecord(value) || !Array.isArray(value.rows) || 'shape' in value) return decodeMatrix(value, { empty: true });
    requireFields(value, ['rows', 'cols']);
    const [rows, cols] = ['rows', 'cols'].map((name) => under([name], () => decodeIndices(value[name])));
    requireLength(['cols'], cols, rows.length, 'like rows');
    return fromColumns([rows, cols]);
  },
);

export const schema = z.strictObject({
  covariance: matrixField({ symmetric: true }).optional().describe('The sample covariance S.'),
  samples: matrixField()
    .optional()
    .describe(
      'Instead of `covariance`: one row per sample. S is their covariance about the mean, divided by their number.',
    ),
  maxEdges: z.int().min(0).describe('The most pairs i < j whose entry of the precision matrix may differ from 0.'),
  knownZeros: knownZerosField
    .optional()
    .describe('Pairs that are no edge: a list of [i, j], or {rows, cols}, or a mask like S with 1 at each.'),
});

export const solutionSchema = z.object({
  precision: matrixOutput().describe('The positive definite estimate X of the inverse covariance.'),
  edges: z.array(z.tuple([z.int(), z.int()])).describe('The pairs [i, j], i < j, at which X is not 0.'),
  logLikelihood: z.number().describe('log det X - <S, X>.'),
});

export type Input = z.output<typeof schema>;
export type Solution = z.output<typeof solutionSchema>;
