/** The answers that are not a job, a result or an error. */
import { z } from 'zod';

export const validationSchema = z.object({
  valid: z.literal(true).describe('A request that is not valid gets the error that submitting it would.'),
  kind: z.string().describe('The kind of problem.'),
  sizes: z.record(z.string(), z.number()).describe("The problem's dimensions."),
  method: z.string().describe('The method asked for, or the one that auto starts with.'),
  memoryBytes: z.int().describe('The estimated peak memory of solving.'),
  warnings: z.array(z.string()).describe('What the caller should know about how the request was read.'),
  problem: z.unknown().optional().describe('With echo: the problem as it was read.'),
  labels: z.unknown().optional().describe("With echo: the labels of the request's files."),
});
export type Validation = z.infer<typeof validationSchema>;

const methodSchema = z.object({
  name: z.string().describe("For a request's method."),
  summary: z.string().describe('What it does.'),
  reference: z.string().describe('Its source.'),
});

const kindSchema = z.object({
  kind: z.string().describe("For a request's kind."),
  summary: z.string().describe('What it solves.'),
  methods: z.array(methodSchema).describe('auto first.'),
  example: z.looseObject({}).describe('A whole request, ready to submit.'),
});

export const catalogSchema = z.object({ kinds: z.array(kindSchema).describe('By name.') });
export type Catalog = z.infer<typeof catalogSchema>;
