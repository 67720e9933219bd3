import { z } from 'zod';
import { matrixField } from '../../formats/fields.js';
import { matrixOutput, sparseOutput } from '../../formats/outputs.js';

export const schema = z.strictObject({
  matrix: matrixField({ symmetric: true, missing: true }).describe(
    'The symmetric matrix C to repair. A missing entry has weight zero; an entry that the sparse form does not list is 0.',
  ),
  rank: z.int().positive().optional().describe('The greatest rank allowed.'),
  weights: matrixField({ symmetric: true })
    .optional()
    .describe('Symmetric nonnegative weights H: the distance is the Frobenius norm of H times X - C, entry by entry.'),
  fixed: matrixField({ symmetric: true })
    .optional()
    .describe('A symmetric mask: 1 where an entry must not move, else 0.'),
  minEigenvalue: z.number().min(0).max(1).optional().describe('A floor on the eigenvalues; 0 by default.'),
});
export type Input = z.output<typeof schema>;

const changeSchema = z.object({
  row: z.int().describe('The row of the entry.'),
  col: z.int().describe('Its column, which is above the diagonal.'),
  from: z.number().describe('The value that was sent.'),
  to: z.number().describe('The value in the answer.'),
});
export type Change = z.infer<typeof changeSchema>;

export const solutionSchema = z.object({
  matrix: matrixOutput().describe('The correlation matrix X.'),
  distance: z.number().describe('The weighted Frobenius norm of X - C.'),
  factor: matrixOutput().optional().describe("With a rank bound: loadings R, with rows of length 1 and X = R R'."),
  largestChanges: z.array(changeSchema).describe('Up to ten entries that moved most, the largest move first.'),
  multipliers: sparseOutput()
    .optional()
    .describe('For a global optimum: the multipliers Y of the diagonal and the fixed entries, which prove it.'),
});
export type Solution = z.infer<typeof solutionSchema>;

export const certificateSchema = z.object({
  entry: z
    .tuple([z.int(), z.int()])
    .optional()
    .describe('The row and column of a fixed entry whose value is impossible on its own.'),
  multipliers: sparseOutput()
    .optional()
    .describe(
      'Otherwise a matrix Y on the diagonal and the fixed entries. They force <Y, X - floor I> above n (1 - floor) times the largest eigenvalue of Y, which no X with trace n can reach.',
    ),
});
export type Certificate = z.infer<typeof certificateSchema>;
