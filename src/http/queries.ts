/** The query parameters of the routes. */
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { under } from '../formats/input-error.js';
import { parseSchema } from '../formats/parse-schema.js';
import { JOB_ID, JOB_STATES } from '../jobs/job.js';
import { kinds } from '../problems/registry.js';

/** Text that is no number stays text, so that the error can quote it. */
function numeric<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess((text) => (typeof text === 'string' && /^-?[\d.]+$/.test(text) ? Number(text) : text), schema);
}

export const noQuery = z.strictObject({});

export const waitQuery = z.strictObject({
  wait: numeric(z.number().min(0).max(300)).default(0).describe('Seconds to wait for the job to end.'),
});

export const resultQuery = z.strictObject({
  format: z
    .enum(['json', 'csv', 'npy'])
    .optional()
    .describe(
      'The whole result as JSON, or one array of its solution as a file. By default as the Accept header says, else JSON.',
    ),
  field: z
    .string()
    .optional()
    .describe("For csv and npy: a dotted path in the solution, as controller.D. By default the kind's main array."),
});

export const validateQuery = z.strictObject({
  echo: z.stringbool().default(false).describe('Also give the problem as it was read, with the labels of its files.'),
});

export const listQuery = z.strictObject({
  state: z.enum(JOB_STATES).optional().describe('Only jobs in this state.'),
  kind: z
    .enum(kinds.map(({ name }) => name))
    .optional()
    .describe('Only jobs of this kind.'),
  cursor: z
    .string()
    .regex(JOB_ID, 'must be the next of an earlier page')
    .optional()
    .describe('The next of the page before.'),
  limit: numeric(z.int().min(1).max(1000)).default(50).describe('The most jobs to list.'),
});

export function parseQuery<Schema extends z.ZodType>(schema: Schema, request: FastifyRequest): z.output<Schema> {
  return under(['query'], () => parseSchema(schema, { ...(request.query as object) }));
}
