/** The request and the solution of `matrix-recovery`. */
import { z } from 'zod';
import { columnsField, indexField, matrixField, numberField, vectorField } from '../../formats/fields.js';
import { vectorOutput } from '../../formats/outputs.js';
import { goalFields } from '../low-rank/problem.js';
import { lowRankSolutionSchema } from '../low-rank/solution.js';

const positions = {
  rows: indexField().describe('The row of each entry.'),
  cols: indexField().describe('The column of each entry.'),
};

const operator = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('matrix').describe('Any linear measurements.'),
    A: matrixField().describe('A row per measurement, acting on the entries of X row by row.'),
  }),
  z.strictObject({ type: z.literal('entries').describe('Entries of X, each at most once.'), ...positions }),
  z.strictObject({
    type: z.literal('dct').describe('Coefficients of the orthonormal two-dimensional DCT-II of X, each at most once.'),
    indices: z
      .union([z.array(z.tuple([z.int().nonnegative(), z.int().nonnegative()])), indexField()])
      .describe('Each coefficient, by its place row by row (row * columns + column), or as [row, column].'),
  }),
  z.strictObject({
    type: z.literal('regression').describe('The product design * X.'),
    design: matrixField().describe('A row per sample, and a column per row of X.'),
  }),
]);

const linear = z.strictObject({
  A: matrixField().describe('A row per constraint, on the entries of X row by row; or one matrix of the shape of X.'),
  b: z.union([numberField(), vectorField()]).describe('The right-hand sides.'),
});
const fixedEntries = z.strictObject({ ...positions, values: vectorField().describe('The value of each entry.') });
const preset = z.enum(['nonnegative', 'stochastic', 'doubly-stochastic', 'doublyStochastic', 'doubly stochastic']);

const constraintGroup = z.strictObject({
  nonnegative: z.boolean().optional().describe('No entry is negative.'),
  stochastic: z.boolean().optional().describe('No entry is negative, and each row sums to 1.'),
  doublyStochastic: z.boolean().optional().describe('No entry is negative, and each row and column sums to 1.'),
  fixed: z
    .union([fixedEntries, matrixField({ missing: true })])
    .optional()
    .describe('Entries that are known exactly: {rows, cols, values}, or a matrix with the others missing.'),
  equalities: linear.optional().describe('A x = b, for x the entries of X row by row.'),
  inequalities: linear.optional().describe('A x <= b, for x the entries of X row by row.'),
});

const constraint = z.union([
  preset,
  constraintGroup,
  z.discriminatedUnion('type', [
    z.strictObject({ type: preset.describe('A preset.') }),
    fixedEntries.extend({ type: z.literal('fixed').describe('Entries that are known exactly.') }),
    linear.extend({ type: z.enum(['equality', 'inequality']).describe('A x = b, or A x <= b.') }),
  ]),
  linear.extend({ sense: z.enum(['=', '==', '<=', '>=']).describe('How A x compares with b.') }),
]);
export type ConstraintInput = z.output<typeof constraint>;

export const recoverySchema = z.strictObject({
  shape: z.tuple([z.int().positive(), z.int().positive()]).describe('The rows and columns of X.'),
  operator: operator.describe('The linear map A that measures X.'),
  b: columnsField().describe('The measurements. In regression, the responses: a row per sample.'),
  ...goalFields,
  constraints: z
    .union([z.array(constraint), constraint])
    .optional()
    .describe('Linear constraints that X must meet exactly: one, or a list.'),
});
export type RecoveryInput = z.output<typeof recoverySchema>;

export const multipliersSchema = z.object({
  measurements: vectorOutput().describe('One per measurement, in the order of b (row by row).'),
  constraints: vectorOutput().describe('One per scalar constraint, as listed; not negative for an inequality.'),
});
export type Multipliers = z.infer<typeof multipliersSchema>;

export const recoverySolutionSchema = lowRankSolutionSchema.extend({
  residual: z.number().describe('The Euclidean norm of A(X) - b.'),
  nuclearNorm: z.number().describe('The sum of s.'),
  lambda: z
    .number()
    .optional()
    .describe('The weight of the nuclear norm that X is optimal for, if the method chose it.'),
  multipliers: multipliersSchema
    .optional()
    .describe('From the methods that take constraints: the proof of optimality.'),
});
export type RecoverySolution = z.infer<typeof recoverySolutionSchema>;

/** What a method finds. The kind adds the rest of the solution. */
export type Recovered = Omit<RecoverySolution, 'residual' | 'nuclearNorm'>;
