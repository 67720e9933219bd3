import { z } from 'zod';
import { vectorOutput } from '../../formats/outputs.js';
import { dynamicsFields, modelSchema, sampleTimeField } from '../signals/model-fields.js';
import { recordField } from '../signals/records.js';
import { convexSchema, muField, spectrumFields } from '../signals/report.js';
import { sequenceField, sequenceOutput } from '../signals/sequence.js';

export const schema = z.strictObject({
  sequence: sequenceField()
    .optional()
    .describe(
      'An impulse response or covariances, from lag 0: numbers, a row per lag, or a list of matrices; null is a gap.',
    ),
  series: recordField()
    .optional()
    .describe('In place of sequence: a stationary series, a row per sample, whose covariances are realised.'),
  lags: z.int().min(3).optional().describe('For a series: the last lag at which a covariance is estimated.'),
  order: z
    .int()
    .min(0)
    .optional()
    .describe('The number of states. By default the rank if mu is given, else chosen from the data.'),
  mu: muField.describe('The weight of the nuclear norm. By default it is set from the noise in the data.'),
  blockRows: z
    .int()
    .min(2)
    .optional()
    .describe('The block rows of the Hankel matrix; by default as near square as is worth while.'),
  feedthrough: z
    .boolean()
    .default(true)
    .describe(
      'Whether the terms are D, C B, C A B, ..., with D left out of the Hankel matrix. If false they start at C B, and D is 0.',
    ),
  sampleTime: sampleTimeField,
});
export type Input = z.output<typeof schema>;

export const solutionSchema = z.object({
  model: modelSchema.describe('Its impulse response is the sequence. For covariances, D is the one at lag 0.'),
  ...dynamicsFields,
  orderRule: z.string().describe('How the order was chosen.'),
  sequence: sequenceOutput.describe(
    "Gaps filled, in the form in which it came: the solution of the convex problem if objective is present, else the model's response.",
  ),
  fitError: z.number().describe('The Frobenius distance of sequence from the data.'),
  modelError: z
    .number()
    .describe("The distance of the model's impulse response from the data, as a share of their norm."),
  mean: vectorOutput().optional().describe('For a series: the mean that was removed.'),
  ...spectrumFields,
  ...convexSchema.partial().shape,
});
export type Solution = z.infer<typeof solutionSchema>;
