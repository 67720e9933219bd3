/** The fields that `sdp` and `rank-lmi` share. */
import { z } from 'zod';
import { matrixField, vectorField } from '../../formats/fields.js';
import { matrixOutput, sparseOutput, vectorOutput } from '../../formats/outputs.js';

export const blockSchema = z.strictObject({
  F0: matrixField({ symmetric: true }).describe('The constant term: a symmetric matrix.'),
  F: z
    .array(matrixField({ symmetric: true }).nullable())
    .min(1)
    .describe('One symmetric coefficient per variable; null is a zero matrix.'),
});

const linearSchema = z.strictObject({
  A: matrixField({ empty: true }).describe('A row per constraint, and a column per variable.'),
  b: vectorField({ empty: true }).describe('An entry per constraint.'),
});

export const linearFields = {
  equalities: linearSchema.optional().describe('A x = b.'),
  inequalities: linearSchema.optional().describe('A x <= b.'),
};

export type BlockInput = z.output<typeof blockSchema>;
export type LinearInput = z.output<typeof linearSchema>;

export interface LmiInput {
  blocks: BlockInput[];
  equalities?: LinearInput;
  inequalities?: LinearInput;
}

export const dualFields = {
  duals: z
    .array(z.union([matrixOutput(), sparseOutput()]))
    .describe(
      'The positive semidefinite multiplier Z of each block. That of a diagonal block of over 1,000 rows is sparse.',
    ),
  equalityDuals: vectorOutput().describe('The multipliers y of b - A x = 0.'),
  inequalityDuals: vectorOutput().describe('The nonnegative multipliers of b - A x >= 0.'),
};

export const infeasibilitySchema = z
  .object(dualFields)
  .describe(
    'Multipliers under which the constraints add up to the constant -1, although each term should be nonnegative.',
  );

export type Duals = z.output<typeof infeasibilitySchema>;
