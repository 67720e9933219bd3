/** The result of a solve, and the progress on the way to it. */
import { z } from 'zod';
import { BACKEND_NAMES } from '../linalg/backend/backend.js';
import { OPTIMALITIES } from '../problems/method.js';
import { requestOptionsSchema } from './request.js';

export const STATUSES = [
  'solved',
  'inaccurate',
  'infeasible',
  'unbounded',
  'not_found',
  'iteration_limit',
  'time_limit',
  'cancelled',
  'numerical_error',
] as const;
export type Status = (typeof STATUSES)[number];

const historyPointSchema = z.object({
  phase: z.string().describe('What the method is doing.'),
  iteration: z.int().describe('Iterations taken so far.'),
  objective: z.number().optional().describe('The objective at this iteration.'),
  residual: z.number().optional().describe("The method's distance from its stopping test."),
});
export type HistoryPoint = z.infer<typeof historyPointSchema>;

export const progressSchema = historyPointSchema.extend({ seconds: z.number().describe('Seconds of solving so far.') });
export type Progress = z.infer<typeof progressSchema>;

const checkSchema = z.object({
  name: z.string().describe('What was measured.'),
  value: z.number().describe("Recomputed from the caller's data and the returned numbers."),
  limit: z.number().describe('The bound that the value must meet.'),
  passed: z.boolean().describe('Whether it does.'),
  looseLimit: z
    .number()
    .optional()
    .describe('For a failed check of an inaccurate result: the looser bound that it meets.'),
});
export type ReportedCheck = z.infer<typeof checkSchema>;

const labelsSchema = z.object({
  rows: z.array(z.string()).optional().describe('The name of each row.'),
  cols: z.array(z.string()).optional().describe('The name of each column.'),
});

export const resultSchema = z.object({
  status: z.enum(STATUSES).describe('How the mathematics ended. solved means converged, with every check passed.'),
  message: z.string().describe('Why it stopped, and what to try next.'),
  optimality: z.enum(OPTIMALITIES).optional().describe('What is proved of the point; absent if nothing is.'),
  kind: z.string().describe('The kind of problem.'),
  method: z.string().describe('The method whose answer this is.'),
  iterations: z.int().describe('Iterations taken.'),
  seconds: z.number().describe('Seconds of solving and checking, without queueing.'),
  backend: z.enum(BACKEND_NAMES).describe('The linear algebra that ran.'),
  solution: z
    .unknown()
    .optional()
    .describe('By kind. At a limit, the best point so far; for infeasible and unbounded, {certificate}.'),
  labels: z
    .record(z.string(), labelsSchema)
    .optional()
    .describe("The names of rows and columns in the request's files, by field of the problem."),
  checks: z.array(checkSchema).describe('The evidence for the status.'),
  warnings: z.array(z.string()).describe('What the caller should know before acting on the answer.'),
  options: requestOptionsSchema.required().describe('The options as applied.'),
  methodOptions: z.unknown().describe("The method's parameters as applied."),
  history: z.array(historyPointSchema).describe('The course of the iterations, thinned to at most 200 points.'),
});

/** Its matrices are still typed arrays; `encode` puts it on the wire. */
export type Result = z.infer<typeof resultSchema>;
