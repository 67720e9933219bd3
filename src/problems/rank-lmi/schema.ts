import { z } from 'zod';
import { vectorField } from '../../formats/fields.js';
import { vectorOutput } from '../../formats/outputs.js';
import { blockSchema, linearFields } from '../lmi/schema.js';

const maxRank = z.union([z.int().nonnegative(), z.literal('minimal')]);

export const problemSchema = z.strictObject({
  blocks: z
    .array(
      blockSchema.extend({
        maxRank: maxRank.optional().describe('A bound on the rank, or "minimal" for as low a rank as can be found.'),
      }),
    )
    .min(1)
    .describe('Each F0 + sum x_i F[i] must be positive semidefinite.'),
  ...linearFields,
  start: vectorField().optional().describe('The x from which the search starts.'),
});

export const solutionSchema = z.object({
  x: vectorOutput().describe('The variables.'),
  blocks: z
    .array(
      z.object({
        eigenvalues: vectorOutput().describe('In descending order.'),
        rank: z.int().describe('How many of them exceed the tolerance, relative to the size of the block.'),
      }),
    )
    .describe('Each block at x.'),
});

export type RankLmiInput = z.output<typeof problemSchema>;
export type RankLmiSolution = z.output<typeof solutionSchema>;
