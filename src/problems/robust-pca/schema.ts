/** The request and the solution of `robust-pca`. */
import { z } from 'zod';
import { matrixField, numberField } from '../../formats/fields.js';
import { sparseOutput } from '../../formats/outputs.js';
import { lowRankSolutionSchema } from '../low-rank/solution.js';

export const robustPcaSchema = z.strictObject({
  matrix: matrixField({ missing: true }).describe(
    'The data D. A null or NaN entry is missing, and so is any entry that the sparse form does not list.',
  ),
  lambda: numberField()
    .positive()
    .optional()
    .describe('Solve the convex model: minimise the nuclear norm of X plus lambda times the l1 norm of D - X.'),
  maxRank: z.int().positive().optional().describe('The most that the rank of X may be.'),
  loss: z
    .enum(['l1', 'scad'])
    .optional()
    .describe('The cost of an outlier: its size (l1), or its size up to a cap (scad). By default the method chooses.'),
});
export type RobustPcaInput = z.output<typeof robustPcaSchema>;

const modelSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('trimmed').describe('Least squares on the entries that are not outliers.') }),
  z.object({
    type: z.literal('convex').describe('|X|_* + lambda |E|_1 + |D - X - E|^2 / (2 gamma).'),
    lambda: z.number().describe('The weight of the outliers.'),
    gamma: z.number().describe('The slack between D and X + E; at 0 there is none.'),
    dual: sparseOutput().optional().describe('Where gamma is 0: the multiplier of X + E = D, which proves optimality.'),
  }),
  z.object({
    type: z.literal('factored').describe('The loss of D - X, plus a penalty on the column norms of its factors.'),
    cLambda: z.number().describe('The weight of the penalty, over the norm of the data.'),
    rho: z.number().describe('The reciprocal scale of the scad loss; 0 for the l1 loss.'),
    a: z.number().describe('The shape of the scad loss.'),
  }),
]);
export type Model = z.infer<typeof modelSchema>;

export const robustPcaSolutionSchema = lowRankSolutionSchema.extend({
  outliers: sparseOutput().describe('E: the entries of D - X that are larger than threshold.'),
  threshold: z.number().describe('An observed entry further than this from X is an outlier.'),
  noise: z.number().describe('The root mean square of D - X on the other observed entries.'),
  model: modelSchema.describe('The problem that X solves.'),
});
export type RobustPcaSolution = z.infer<typeof robustPcaSolutionSchema>;
