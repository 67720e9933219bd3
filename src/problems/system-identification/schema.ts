import { z } from 'zod';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';
import { dynamicsFields, modelSchema, sampleTimeField } from '../signals/model-fields.js';
import { recordField } from '../signals/records.js';
import { convexSchema, muField, spectrumFields } from '../signals/report.js';

const recordFields = {
  inputs: recordField().describe('A row per sample and a column per input; a flat array is one input.'),
  outputs: recordField({ missing: true }).describe(
    'A row per sample and a column per output; null is a missing sample.',
  ),
};

export const schema = z.strictObject({
  ...recordFields,
  order: z
    .int()
    .min(0)
    .optional()
    .describe('The number of states. By default the rank if mu is given, else chosen by validation.'),
  mu: muField.describe('The weight of the nuclear norm, in the units of the outputs. By default it is swept.'),
  lags: z
    .int()
    .min(1)
    .optional()
    .describe('The Hankel matrices have lags + 1 block rows. About twice the order is enough.'),
  center: z.boolean().default(true).describe('Whether to remove an offset from each channel.'),
  stable: z.boolean().default(true).describe('Whether to keep the poles inside the unit circle.'),
  sampleTime: sampleTimeField,
  validation: z
    .strictObject(recordFields)
    .optional()
    .describe('A second record of the same system, used in place of holding back the end of the first.'),
});
export type Input = z.output<typeof schema>;

const scoreSchema = z.object({
  fit: vectorOutput().describe(
    'For each output, 1 - |y - simulated| / |y - mean of y|: 1 is perfect, 0 no better than the mean.',
  ),
  error: z.number().describe('The root mean square over the outputs of 1 - fit.'),
});
export type Score = z.infer<typeof scoreSchema>;

export const solutionSchema = z.object({
  model: modelSchema
    .extend({ x0: vectorOutput().describe('The state at the first sample.') })
    .describe('It acts on the signals less their offsets, and is a valid output-feedback problem as it is.'),
  ...dynamicsFields,
  offsets: z
    .object({
      inputs: vectorOutput().describe('Subtract these from the inputs: their means.'),
      outputs: vectorOutput().describe("Add these to the model's outputs."),
    })
    .optional()
    .describe('The operating point; absent if center is false.'),
  fitted: matrixOutput().describe(
    'A row per sample, gaps filled: the solution of the convex problem if mu is given, else simulated.',
  ),
  fitError: z.number().describe('The Frobenius norm of fitted - outputs, over the samples that are given.'),
  simulated: matrixOutput().describe("The model's response to the inputs, with the offsets."),
  simulation: scoreSchema.describe('How well simulated matches the outputs.'),
  validation: scoreSchema
    .extend({
      samples: z.int().describe('The samples on which it was measured.'),
      x0: vectorOutput().optional().describe('For a validation record: its fitted initial state.'),
    })
    .optional()
    .describe('The match on the validation record, or on the held-back samples before they joined the final fit.'),
  orderRule: z.string().describe('How the order was chosen.'),
  orderCurve: z
    .array(
      z.object({
        order: z.int().describe('An order that was tried.'),
        error: z
          .number()
          .describe('For the best model of that order, the worse of its training and validation errors.'),
        validationError: z.number().describe('Its validation error.'),
        mu: z.number().describe('The mu, for channels of unit variance, from which that model came.'),
      }),
    )
    .optional()
    .describe('The order against the error, when the order was chosen by validation.'),
  lags: z.int().describe('As given or as chosen.'),
  ...spectrumFields,
  ...convexSchema.partial().shape,
});
export type Solution = z.infer<typeof solutionSchema>;
