/** The request and the solution of `matrix-completion`. */
import { z } from 'zod';
import { indexField, matrixField, numberField } from '../../formats/fields.js';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';
import { goalFields } from '../low-rank/problem.js';
import { lowRankSolutionSchema } from '../low-rank/solution.js';

const bound = numberField().nullable();

export const completionSchema = z.strictObject({
  matrix: matrixField({ missing: true }).describe(
    'The observed entries: rows with null for a gap, binary with NaN for a gap, or the sparse form.',
  ),
  ...goalFields,
  noise: numberField()
    .nonnegative()
    .optional()
    .describe('The standard deviation of the noise in each entry, if it is known. 0 demands an exact fit.'),
  bounds: z
    .union([
      z.tuple([bound, bound]),
      z.strictObject({
        lower: bound.optional().describe('The least value.'),
        upper: bound.optional().describe('The greatest value.'),
      }),
      z.strictObject({
        min: bound.optional().describe('The least value.'),
        max: bound.optional().describe('The greatest value.'),
      }),
    ])
    .optional()
    .describe('The range of an entry, as [lower, upper] with null for no limit. Predictions are clipped to it.'),
  predict: z
    .strictObject({
      rows: indexField().describe('The row of each entry wanted.'),
      cols: indexField().describe('The column of each entry wanted.'),
    })
    .optional()
    .describe('Entries to return in predictions.'),
});
export type CompletionInput = z.output<typeof completionSchema>;

export const completionSolutionSchema = lowRankSolutionSchema.extend({
  predictions: vectorOutput().describe('The entries of X that predict names, clipped to bounds.'),
  filled: matrixOutput()
    .optional()
    .describe('If matrix came dense: its observed entries as they were, and its gaps filled from X within bounds.'),
  trainingError: z.number().describe('The root mean square error of X on the observed entries.'),
  validationError: z
    .number()
    .optional()
    .describe('From auto on noisy data: the root mean square error on entries that were held back from the fit.'),
  lambda: z
    .number()
    .optional()
    .describe('From level-set, and auto on noisy data: the weight of the nuclear norm that it chose.'),
  offsets: z
    .object({
      rows: vectorOutput().describe('The offset of each row.'),
      cols: vectorOutput().describe('The offset of each column, with the overall mean.'),
    })
    .optional()
    .describe('From auto on noisy data, where they help: the offsets that are already folded into U, s and V.'),
  scales: z
    .object({
      rows: vectorOutput().describe('What each row was divided by.'),
      cols: vectorOutput().describe('What each column was divided by.'),
    })
    .optional()
    .describe(
      'From auto on noisy rows or columns in unlike units. lambda and offsets then refer to the divided matrix.',
    ),
});
export type CompletionSolution = z.infer<typeof completionSolutionSchema>;

/** What a method finds. The kind adds the rest of the solution. */
export type Fit = Omit<CompletionSolution, 'predictions' | 'filled' | 'trainingError'>;
