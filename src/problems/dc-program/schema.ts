import { z } from 'zod';
import { matrixField, numberField, vectorField } from '../../formats/fields.js';
import { vectorOutput } from '../../formats/outputs.js';
import { entriesField } from '../../formats/entries.js';

const quadraticSchema = z.strictObject({
  Q: matrixField({ symmetric: true })
    .optional()
    .describe("The function is 0.5 x'Qx + c'x + constant. Q may be indefinite."),
  c: vectorField().optional().describe('Its linear part.'),
  constant: numberField().default(0).describe('Its value at 0.'),
});
export type QuadraticInput = z.output<typeof quadraticSchema>;

const termSchema = z.strictObject({
  type: z
    .enum(['l1', 'max', 'linear'])
    .describe('The sum of the absolute values of the functions, their maximum, or their sum.'),
  functions: z.array(quadraticSchema).min(1).describe('Quadratic functions of x.'),
  weight: numberField().nonnegative().default(1).describe('A factor on the term.'),
});
export type TermInput = z.output<typeof termSchema>;

export const schema = z.strictObject({
  objective: quadraticSchema.optional().describe('The smooth part of what is minimised.'),
  plus: z.array(termSchema).default([]).describe('Terms that are added to it.'),
  minus: z.array(termSchema).default([]).describe('Terms that are subtracted from it.'),
  constraints: z
    .array(
      quadraticSchema.extend({
        sense: z.enum(['<=', '>=', '=']).default('<=').describe('How the function compares with 0.'),
      }),
    )
    .default([])
    .describe('Quadratic constraints, convex or not.'),
  bounds: z
    .strictObject({
      lower: entriesField({ missing: true })
        .optional()
        .describe('One number for every variable, or one each; null is no bound.'),
      upper: entriesField({ missing: true }).optional().describe('As lower.'),
    })
    .default({})
    .describe('A box, which every iterate respects.'),
  penalty: numberField()
    .positive()
    .optional()
    .describe('A fixed weight on the violation of the constraints. By default it is raised until they hold.'),
  start: vectorField().optional().describe('The first point to search from.'),
});
export type Input = z.output<typeof schema>;

export const solutionSchema = z.object({
  x: vectorOutput().describe('The best point found.'),
  objective: z.number().describe('Its objective, without any penalty.'),
  violation: z.number().describe('The sum of the amounts by which it misses the constraints.'),
  starts: z
    .object({
      tried: z.int().describe('Searches that ran to their end.'),
      reachedBest: z.int().describe('Those that ended feasible at this objective.'),
    })
    .describe('How often the searches agreed.'),
});
export type Solution = z.infer<typeof solutionSchema>;
