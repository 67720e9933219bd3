import { z } from 'zod';
import { decodedField } from '../../formats/fields.js';
import { isEntry } from '../../formats/number-arrays.js';
import type { VectorForm } from '../../formats/wire-forms.js';
import { convexSchema, muField, spectrumFields } from '../signals/report.js';
import {
  SEQUENCE_FORMS,
  type SequenceInput,
  decodeSequence,
  sequenceField,
  sequenceOutput,
} from '../signals/sequence.js';

const boundField = decodedField<number | VectorForm, number | SequenceInput>(
  { anyOf: [{ type: 'number' }, ...SEQUENCE_FORMS] },
  (value) => (isEntry(value) ? value : decodeSequence(value)),
).optional();

export const schema = z.strictObject({
  sequence: sequenceField().describe('Numbers, a row per term, or a list of matrices; null is a gap.'),
  blockRows: z
    .int()
    .min(1)
    .describe('The block rows of the structured matrix; the length of the sequence sets its columns.'),
  mu: muField.describe(
    'The weight of the nuclear norm. By default it is set from the noise in the data; with stepBounds and no mu, the nuclear norm alone is minimised.',
  ),
  weights: sequenceField()
    .optional()
    .describe('They multiply the errors before these are squared: one per term, or one per entry. 0 is a gap.'),
  structure: z
    .enum(['hankel', 'toeplitz'])
    .default('hankel')
    .describe('Whether the terms lie on the anti-diagonals or on the diagonals.'),
  stepBounds: z
    .strictObject({
      lower: boundField.describe('One number, or a bound for each of the first terms; null is no bound.'),
      upper: boundField.describe('As lower.'),
    })
    .optional()
    .describe('Bounds on the step response, which is the running sum of the sequence.'),
});
export type Input = z.output<typeof schema>;

export const solutionSchema = z.object({
  sequence: sequenceOutput.describe('The fitted sequence, gaps filled, in the form in which it came.'),
  stepResponse: sequenceOutput.optional().describe('Its running sum, if stepBounds were given.'),
  fitError: z.number().describe('The weighted Frobenius distance from the data.'),
  ...spectrumFields,
  ...convexSchema.shape,
});
export type Solution = z.infer<typeof solutionSchema>;
