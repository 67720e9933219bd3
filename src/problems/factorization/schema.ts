import { z } from 'zod';
import { matrixField } from '../../formats/fields.js';
import { matrixOutput } from '../../formats/outputs.js';

export const schema = z.strictObject({
  matrix: matrixField({ symmetric: true }).describe("The positive semidefinite matrix G, to be written as F F'."),
  type: z
    .enum(['completely-positive', 'sparse'])
    .describe('Whether F must have no negative entry, or few nonzeros in each column.'),
  columns: z
    .int()
    .min(1)
    .optional()
    .describe('The columns of F, at least the rank of G. By default 1.5 n if completely positive, and n if sparse.'),
  maxNonzeros: z.int().min(1).optional().describe('The most nonzeros in each column of F. The type sparse needs it.'),
});
export type Input = z.output<typeof schema>;

export const solutionSchema = z.object({
  factor: matrixOutput().describe('F. It has the signs and zeros asked for even when the search fails.'),
  error: z.number().describe("|G - F F'| / |G| in the Frobenius norm."),
  starts: z.int().describe('The starts that were tried.'),
});
export type Solution = z.infer<typeof solutionSchema>;
