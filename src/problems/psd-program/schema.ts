import { z } from 'zod';
import { matrixField, numberField, vectorField } from '../../formats/fields.js';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';

const symmetric = matrixField({ symmetric: true });

const leastSquares = z.strictObject({
  A: z.array(symmetric).min(1).optional().describe('Symmetric matrices: entry k of A(X) is <A[k], X>. They go with b.'),
  b: vectorField().optional().describe('The value that each entry of A(X) should have.'),
  target: matrixField({ symmetric: true, missing: true })
    .optional()
    .describe(
      'In place of A and b: the term is half the sum of (X - target)^2 over the entries that are given, in both triangles. The sparse form lists those.',
    ),
});

const constraint = z.strictObject({
  A: symmetric.describe('A symmetric matrix.'),
  sense: z
    .enum(['=', '<=', '>=', '==', 'eq', 'le', 'ge'])
    .default('=')
    .describe('How <A, X> compares with b; ==, eq, le and ge are other spellings.'),
  b: numberField().describe('The right-hand side.'),
});

export const schema = z.strictObject({
  size: z.int().positive().describe('The order n of X.'),
  leastSquares: z
    .union([leastSquares, z.array(constraint.omit({ sense: true }))])
    .optional()
    .describe('The term 0.5 |A(X) - b|^2: {A, b}, {target}, or a list of {A, b} with one number each.'),
  C: symmetric.optional().describe('The linear term <C, X>.'),
  constraints: z.array(constraint).default([]).describe('Linear constraints on X.'),
  maxRank: z
    .union([z.int().nonnegative(), z.literal('minimal')])
    .optional()
    .describe(
      'The greatest rank allowed, or "minimal": the least rank found that meets the constraints and keeps the optimal value.',
    ),
  rankPenalty: numberField().nonnegative().optional().describe('Added to the objective for each unit of rank.'),
  maxEigenvalue: numberField().positive().optional().describe('A cap on the eigenvalues of X.'),
});
export type Input = z.output<typeof schema>;

export const solutionSchema = z.object({
  factor: matrixOutput().describe("R with X = R R': n rows, and orthogonal columns of descending length."),
  rank: z.int().describe('The number of columns of the factor.'),
  objective: z.number().describe('0.5 |A(X) - b|^2 + <C, X> + rankPenalty rank.'),
  eigenvalues: vectorOutput().describe('The positive eigenvalues of X, descending.'),
  multipliers: vectorOutput()
    .optional()
    .describe(
      'For a global optimum: one y per constraint, such that the gradient less the sum of y A is semidefinite.',
    ),
});
export type Solution = z.infer<typeof solutionSchema>;

export const certificateSchema = z.union([
  z.object({
    multipliers: vectorOutput().describe(
      "Infeasible: one y per constraint, with y'b above the greatest <sum of y A, X>. It is positive only at = or >=, and negative only at = or <=.",
    ),
  }),
  z.object({
    factor: matrixOutput().describe("Unbounded: R such that R R' is feasible."),
    direction: matrixOutput().describe("D such that R R' + t D D' stays feasible while the objective falls for ever."),
  }),
]);
export type Certificate = z.infer<typeof certificateSchema>;
