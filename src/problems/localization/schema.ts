import { z } from 'zod';
import { indexField, matrixField, numberField } from '../../formats/fields.js';
import { matrixOutput } from '../../formats/outputs.js';

/** Without `noise`, a fit is accepted if errors of this relative size would explain it. */
export const DEFAULT_NOISE = 0.2;

export const schema = z.strictObject({
  distances: matrixField({ symmetric: true, missing: true }).describe(
    'The measured distances, not squared. The sparse form lists them; in any other, a pair that was not measured is missing.',
  ),
  dimension: z
    .union([z.int().min(1).max(1000), z.literal('minimal')])
    .optional()
    .describe(
      'The number of coordinates, or "minimal" for the least found that fits. By default that of the anchors, or 3 on a sphere.',
    ),
  anchors: z
    .strictObject({
      indices: indexField().describe('The points whose positions are known.'),
      positions: matrixField().describe('One row of coordinates per anchor.'),
    })
    .optional()
    .describe('Known positions. Without them the answer is fixed only up to a rigid motion.'),
  surface: z
    .literal('sphere')
    .optional()
    .describe('The points lie on a sphere about the origin, and the distances run along great circles.'),
  radius: numberField()
    .positive()
    .optional()
    .describe('Of the sphere. By default that of the anchors, or else 1, which makes the distances radians.'),
  noise: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe(
      `The largest error that the distances may have, relative to their root mean square; a worse fit is not_found. By default ${DEFAULT_NOISE}, but 0 for a minimal dimension.`,
    ),
});
export type Input = z.output<typeof schema>;

export const solutionSchema = z.object({
  positions: matrixOutput().describe('One row of coordinates per point, the anchors included.'),
  dimension: z.int().describe('The number of coordinates.'),
  rmsError: z.number().describe('The root mean square of the fitted less the measured distances.'),
  maxError: z.number().describe('The largest of those errors, in modulus.'),
});
export type Solution = z.infer<typeof solutionSchema>;
