/** Every error leaves as RFC 9457 problem details. */
import { STATUS_CODES } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { InputError, type InputFault } from '../formats/input-error.js';
import { type Refusal, StoreError } from '../jobs/store.js';

export const problemSchema = z.object({
  type: z.string().describe('Always about:blank: the status says what sort of error it is.'),
  title: z.string().describe("The status's name."),
  status: z.int().describe('The HTTP status.'),
  detail: z.string().describe('What went wrong.'),
  requestId: z.string().describe("Finds this request in the server's log."),
  errors: z
    .array(
      z.object({
        pointer: z.string().describe('A JSON Pointer into the request; /query/NAME is a query parameter.'),
        message: z.string().describe('What is wrong there.'),
      }),
    )
    .optional()
    .describe('For bad input: each fault, and its place.'),
});

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
    readonly headers: Record<string, string | number> = {},
  ) {
    super(message);
  }
}

export function tryLater(status: 429 | 503, message: string, seconds: number = 1): HttpError {
  return new HttpError(status, message, { 'retry-after': Math.max(1, Math.ceil(seconds)) });
}

const INPUT_STATUSES: Record<InputFault, number> = { unreadable: 400, 'too-large': 413, invalid: 422 };

const REFUSALS: Record<Refusal, (message: string) => HttpError> = {
  'key-reused': (message) => new HttpError(409, message),
  'queue-full': (message) => tryLater(429, message),
  'store-full': (message) => tryLater(503, message, 5),
  unavailable: (message) => tryLater(503, message),
};

function toHttpError(error: Error & { statusCode?: number }, request: FastifyRequest): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InputError) return new HttpError(INPUT_STATUSES[error.fault], error.message);
  if (error instanceof StoreError) return REFUSALS[error.refusal](error.message);
  // Fastify's own complaints about a request.
  if (error.statusCode && error.statusCode < 500) return new HttpError(error.statusCode, error.message);
  request.log.error({ err: error }, 'internal error');
  return new HttpError(500, 'The server met an internal error; its log has the details.');
}

export function sendError(error: Error, request: FastifyRequest, reply: FastifyReply): void {
  const { statusCode: status, message: detail, headers } = toHttpError(error, request);
  const problem: z.infer<typeof problemSchema> = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    detail,
    requestId: request.id,
    errors: error instanceof InputError ? error.errors : undefined,
  };
  void reply.code(status).headers(headers).type('application/problem+json').send(problem);
}
