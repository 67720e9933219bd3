import { z } from 'zod';
import { matrixField, numberField, vectorField } from '../../formats/fields.js';
import { indexOutput, vectorOutput } from '../../formats/outputs.js';
import { OPTIMALITIES } from '../method.js';
import { setSchema } from '../sparse/set.js';

function oneOrList(item: z.ZodNumber): z.ZodUnion<[z.ZodNumber, z.ZodArray<z.ZodNumber>]> {
  return z.union([item, z.array(item).min(1).max(1000)]);
}

export const schema = z.strictObject({
  A: matrixField().describe('One row per sample, one column per feature. A sparse matrix stays sparse.'),
  b: vectorField().describe('The responses; labels 0/1 or -1/1 for the logistic loss; moduli for the magnitude loss.'),
  loss: z
    .enum(['squares', 'logistic', 'magnitude'])
    .default('squares')
    .describe('With z = A x + intercept: 0.5 |z - b|^2, the mean of log(1 + exp(-label z)), or 0.5 ||z| - b|^2.'),
  intercept: z
    .boolean()
    .default(false)
    .describe('Whether to fit a constant term, which is never counted or penalised.'),
  standardize: z
    .boolean()
    .default(false)
    .describe(
      'Whether the penalty weighs each coefficient by the standard deviation of its column. x keeps the units of A.',
    ),
  set: setSchema.optional(),
  outliers: z.int().min(0).default(0).describe('How many rows, those that fit worst, the squares loss leaves out.'),
  maxNonzeros: oneOrList(z.int().min(0))
    .optional()
    .describe('The most features to use, or a list of such limits for a path.'),
  penalty: z
    .strictObject({
      type: z.enum(['l1', 'lq', 'l0']).describe('The sum of |x_j|, the sum of |x_j|^q, or the number of nonzeros.'),
      weight: oneOrList(numberField().min(0)).describe('The factor on the penalty, or a list of factors for a path.'),
      q: z.number().positive().max(1).optional().describe('The exponent of lq; 0.5 by default.'),
    })
    .optional()
    .describe('A price on the coefficients, added to the loss.'),
  exact: z.boolean().optional().describe('True asks for the x with fewest nonzeros that fits b exactly.'),
});

const fitSchema = z.object({
  x: vectorOutput().describe('The coefficients, in the units of A and b.'),
  intercept: z.number().describe('The constant term; 0 unless it was asked for.'),
  support: indexOutput().describe('Where x is not 0.'),
  objective: z.number().describe('The loss plus any penalty.'),
  loss: z.number().describe('The loss alone.'),
  dualityGap: z
    .number()
    .optional()
    .describe('For a convex l1 problem: at most how far the objective is above its least value.'),
  errorRate: z.number().optional().describe('For the logistic loss: the share of rows that are classified wrongly.'),
  outliers: indexOutput().optional().describe('The rows left out, but for those that fit anyway.'),
  outlierErrors: vectorOutput().optional().describe('b - A x - intercept on those rows.'),
});

const pathEntrySchema = fitSchema.extend({
  maxNonzeros: z.int().optional().describe('The limit that this fit is for.'),
  weight: z.number().optional().describe('The penalty weight that this fit is for.'),
  optimality: z.enum(OPTIMALITIES).describe('What is proved of this fit.'),
});

export const solutionSchema = fitSchema.extend({
  path: z
    .array(pathEntrySchema)
    .optional()
    .describe('For a list: one fit per entry, in its order. The fields above repeat the last.'),
});

export const certificateSchema = z.object({
  y: vectorOutput().describe("Weights on the rows with y'A x > b'y for every x allowed: no x fits exactly."),
});

export type Input = z.output<typeof schema>;
export type FitReport = z.output<typeof fitSchema>;
export type PathEntry = z.output<typeof pathEntrySchema>;
export type Solution = z.output<typeof solutionSchema>;
export type Certificate = z.output<typeof certificateSchema>;
