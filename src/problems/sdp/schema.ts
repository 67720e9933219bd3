import { z } from 'zod';
import { vectorField } from '../../formats/fields.js';
import { vectorOutput } from '../../formats/outputs.js';
import { blockSchema, dualFields, infeasibilitySchema, linearFields } from '../lmi/schema.js';

export const problemSchema = z.strictObject({
  c: vectorField().optional().describe("The objective c'x. Without it, any feasible point will do."),
  blocks: z.array(blockSchema).describe('Each F0 + sum x_i F[i] must be positive semidefinite.'),
  ...linearFields,
});

export const solutionSchema = z.object({
  x: vectorOutput().describe('The variables.'),
  objective: z.number().describe("c'x."),
  dualObjective: z.number().describe('The lower bound on the objective that the multipliers give.'),
  ...dualFields,
});

const unboundednessSchema = z.object({
  x: vectorOutput().describe('A feasible point.'),
  direction: vectorOutput().describe("x + t direction is feasible for all t >= 0, and c'direction = -1."),
});

export const certificateSchema = z.union([infeasibilitySchema, unboundednessSchema]);

export type SdpSolution = z.output<typeof solutionSchema>;
export type SdpCertificate = z.output<typeof certificateSchema>;
