import { z } from 'zod';
import { matrixField, vectorField } from '../../formats/fields.js';
import { indexOutput, vectorOutput } from '../../formats/outputs.js';
import { setSchema } from '../sparse/set.js';

const rowsSchema = z.strictObject({
  A: matrixField().describe('One row per constraint.'),
  b: vectorField().describe('The right-hand sides.'),
});

export const schema = z.strictObject({
  Q: matrixField({ symmetric: true }).describe("The symmetric matrix of 0.5 x'Qx + c'x. It may be indefinite."),
  c: vectorField().optional().describe('The linear term; 0 by default.'),
  maxNonzeros: z.int().min(0).describe('The most entries of x that may differ from 0.'),
  set: setSchema.optional(),
  equalities: rowsSchema.optional().describe('A x = b.'),
  inequalities: rowsSchema.optional().describe('A x <= b.'),
});

const weightsSchema = z.object({
  equalities: vectorOutput().describe('One per equality.'),
  inequalities: vectorOutput().describe('One per inequality, not negative.'),
});

export const solutionSchema = z.object({
  x: vectorOutput().describe('The minimiser.'),
  support: indexOutput().describe('Where x is not 0.'),
  objective: z.number().describe("0.5 x'Qx + c'x."),
  multipliers: weightsSchema
    .optional()
    .describe('The Lagrange multipliers of the linear constraints, on this support.'),
});

export const certificateSchema = z.union([
  z.object({
    weights: weightsSchema.describe(
      'The constraints, added up with these weights, fail at every sparse point of the set.',
    ),
  }),
  z.object({
    x: vectorOutput().describe('A feasible point.'),
    direction: vectorOutput().describe(
      'x + t direction is feasible for all t > 0, and its objective falls without bound.',
    ),
  }),
]);

export type Input = z.output<typeof schema>;
export type Weights = z.output<typeof weightsSchema>;
export type Solution = z.output<typeof solutionSchema>;
export type Certificate = z.output<typeof certificateSchema>;
