import { z } from 'zod';
import { decodedField, numberField } from '../../formats/fields.js';
import { decodeColumns } from '../../formats/matrix-forms.js';
import { matrixOutput } from '../../formats/outputs.js';
import { type VectorForm, reference } from '../../formats/wire-forms.js';
import type { AnyMatrix } from '../../linalg/sparse.js';
import { MAX_CONSTRAINTS, MAX_TEXT_LENGTH } from './language/limits.js';

const size = z.int().positive();

const declaration = z.union([
  z.literal('scalar'),
  z
    .strictObject({
      symmetric: size.optional().describe('A symmetric matrix of this order.'),
      diagonal: size.optional().describe('A diagonal matrix of this order.'),
      shape: z.tuple([size, size]).optional().describe('A full matrix of [rows, columns].'),
    })
    .refine((form) => Object.keys(form).length === 1, 'must have exactly one of symmetric, diagonal and shape'),
]);

const name = z
  .string()
  .max(64)
  .regex(/^[\p{L}_][\p{L}\p{N}_]*$/u, 'a name is letters, digits and _, and does not start with a digit');
const text = z.string().max(MAX_TEXT_LENGTH);

const datum = decodedField<number | VectorForm, AnyMatrix>(
  { anyOf: [{ type: 'number' }, reference('Vector')] },
  (value) => decodeColumns(typeof value === 'number' ? [value] : value),
);

export const problemSchema = z.strictObject({
  variables: z.record(name, declaration).describe('The unknowns, by name.'),
  data: z.record(name, datum).default({}).describe('Matrices and numbers, by name. A flat array is a column.'),
  constraints: z
    .array(text)
    .max(MAX_CONSTRAINTS)
    .describe('One comparison each, such as "A*X + X*A\' <= -I" or "rank(X) <= 2".'),
  minimize: text.optional().describe('An affine scalar to minimise, or "rank(...)".'),
  maximize: text.optional().describe('An affine scalar to maximise.'),
  margin: numberField().positive().default(1e-6).describe('What strict means: F > 0 is F >= margin I.'),
  start: z
    .record(name, datum)
    .optional()
    .describe('Values of the variables from which a search under rank bounds starts; zero where left out.'),
});

const quantity = z.union([z.number(), matrixOutput()]);
const variables = z.record(z.string(), quantity);

const constraintReport = z.object({
  minEigenvalue: z
    .number()
    .optional()
    .describe('Of the greater side minus the lesser; for .>= and .<=, its least entry.'),
  rank: z.int().optional().describe('Of the same matrix, or of the argument of rank(...).'),
  residual: z.number().optional().describe('For an equality: the largest difference between the sides.'),
  dual: quantity.optional().describe('Its multiplier. A model with rank bounds has none.'),
});

export const solutionSchema = z.object({
  variables: variables.describe('By name; a scalar is a number.'),
  objective: z.number().optional().describe('The value of minimize or maximize.'),
  constraints: z.array(constraintReport).describe('One entry per constraint, in order.'),
  margin: z.number().optional().describe('The margin that the strict inequalities were given.'),
});

export const certificateSchema = z.union([
  z.object({
    duals: z
      .array(quantity)
      .describe(
        'One multiplier per constraint, under which they add up to the constant -1, although each term should be nonnegative.',
      ),
  }),
  z.object({
    variables: variables.describe('A feasible point.'),
    direction: variables.describe('Along it the constraints keep holding, and the objective improves by 1 per unit.'),
  }),
]);

export type ModelInput = z.output<typeof problemSchema>;
export type Quantity = z.output<typeof quantity>;
export type ModelSolution = z.output<typeof solutionSchema>;
export type ModelCertificate = z.output<typeof certificateSchema>;
