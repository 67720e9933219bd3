/** The routes, as the OpenAPI document describes them. */
import type { z } from 'zod';
import { kinds } from '../../problems/registry.js';
import { listQuery, resultQuery, validateQuery, waitQuery } from '../queries.js';
import { component, jsonSchemaOf } from './components.js';

const ERRORS = {
  400: 'The body cannot be read.',
  401: 'The server has API keys, and the request has none of them.',
  404: 'This key has no such job.',
  409: 'There is no result, or the Idempotency-Key has been used with another request.',
  413: 'The body is too large, or solving it would take too much memory.',
  415: 'The content type or encoding is not one of those accepted.',
  422: 'The request is readable but wrong; errors says where.',
  429: "The queue is full, or the key's rate is used up.",
  503: 'The job store is down or full, or the server is stopping.',
};
type ErrorCode = keyof typeof ERRORS;

const RETRY_AFTER = { 'Retry-After': { description: 'Seconds to wait.', schema: { type: 'integer' } } };

export const ERROR_RESPONSES = Object.fromEntries(
  Object.entries(ERRORS).map(([code, description]) => [
    `Error${code}`,
    {
      description,
      ...(['429', '503'].includes(code) && { headers: RETRY_AFTER }),
      content: { 'application/problem+json': { schema: component('Error') } },
    },
  ]),
);

function errors(...codes: ErrorCode[]): object {
  return Object.fromEntries(codes.map((code) => [code, { $ref: `#/components/responses/Error${code}` }]));
}

function json(description: string, name: string): object {
  return { description, content: { 'application/json': { schema: component(name) } } };
}

function text(description: string, type: string): object {
  return { description, content: { [type]: { schema: { type: 'string' } } } };
}

function query(schema: z.ZodType): object[] {
  return Object.entries(jsonSchemaOf(schema).properties ?? {}).map(([name, property]) => {
    const { description, ...rest } = property as { description?: string };
    return { name, in: 'query', description, schema: rest };
  });
}

const ID = { name: 'id', in: 'path', required: true, description: "The job's id.", schema: { type: 'string' } };

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'Makes the submission safe to repeat: the same key and request give the same job.',
  schema: { type: 'string', minLength: 1, maxLength: 255 },
};

const RESULT = {
  description: 'The result, or one array of its solution.',
  content: {
    'application/json': { schema: component('Result') },
    'text/csv': { schema: { type: 'string' } },
    'application/x-npy': { schema: { type: 'string', format: 'binary' } },
  },
};

const BODY_ERRORS: ErrorCode[] = [400, 401, 413, 415, 422, 429, 503];

function body(name: string, more: object = {}, examples?: object): object {
  const parts = {
    type: 'object',
    properties: { request: { ...component(name), description: 'JSON, in which {"file": NAME} stands for a part.' } },
    required: ['request'],
    additionalProperties: { type: 'string', format: 'binary' },
  };
  return {
    required: true,
    description: 'It may be sent with Content-Encoding: gzip.',
    content: {
      'application/json': { schema: component(name), examples },
      'multipart/form-data': { schema: parts },
      ...more,
    },
  };
}

function operation(operationId: string, summary: string, responses: object, rest: object = {}): object {
  return { operationId, summary, tags: ['Jobs'], ...rest, responses };
}

function probe(operationId: string, summary: string, responses: object): object {
  return { get: operation(operationId, summary, responses, { tags: ['Operations'], security: [] }) };
}

export function paths(): Record<string, object> {
  const sdpa = { 'text/x-sdpa': { schema: { type: 'string', description: 'SDPA sparse text: an sdp request.' } } };
  const examples = Object.fromEntries(
    kinds.map(({ name, example }) => [name, { value: { kind: name, problem: example } }]),
  );
  const location = { Location: { description: "The job's path.", schema: { type: 'string' } } };
  const aboutJob = errors(401, 404, 503);
  return {
    '/v1/jobs': {
      post: operation(
        'submitJob',
        'Submit a problem',
        {
          200: json('The job ended within the wait.', 'EndedJob'),
          202: { ...json('The job has been accepted.', 'Job'), headers: location },
          ...errors(...BODY_ERRORS, 409),
        },
        { parameters: [...query(waitQuery), IDEMPOTENCY_KEY], requestBody: body('Request', sdpa, examples) },
      ),
      get: operation(
        'listJobs',
        'List your jobs, newest first',
        { 200: json('One page.', 'JobPage'), ...errors(401, 422, 503) },
        { parameters: query(listQuery) },
      ),
    },
    '/v1/jobs/{id}': {
      parameters: [ID],
      get: operation(
        'getJob',
        'Look at a job, or wait for it',
        { 200: json('The job.', 'Job'), ...aboutJob, ...errors(422) },
        { parameters: query(waitQuery) },
      ),
      delete: operation('deleteJob', 'Cancel and erase a job', { 204: { description: 'It is gone.' }, ...aboutJob }),
    },
    '/v1/jobs/{id}/result': {
      parameters: [ID],
      get: operation(
        'getResult',
        "Fetch a job's result",
        { 200: RESULT, ...aboutJob, ...errors(409, 422) },
        { parameters: query(resultQuery) },
      ),
    },
    '/v1/jobs/{id}/events': {
      parameters: [ID],
      get: operation('followJob', 'Follow a job', {
        200: text("Events: progress (the job's progress), and at last done (the job).", 'text/event-stream'),
        ...aboutJob,
      }),
    },
    '/v1/jobs/{id}/cancel': {
      parameters: [ID],
      post: operation('cancelJob', 'Stop a job, and keep its best point', {
        200: json('The job has ended.', 'Job'),
        202: json('The solver has been told, and is still stopping.', 'Job'),
        ...aboutJob,
      }),
    },
    '/v1/batches': {
      post: operation(
        'submitBatch',
        'Submit several problems, all or none',
        { 202: json('In the order given.', 'Jobs'), ...errors(...BODY_ERRORS, 409) },
        { parameters: [IDEMPOTENCY_KEY], requestBody: body('Batch') },
      ),
    },
    '/v1/validate': {
      post: operation(
        'validate',
        'Check a request, and queue nothing',
        { 200: json('It would be accepted.', 'Validation'), ...errors(...BODY_ERRORS) },
        { parameters: query(validateQuery), requestBody: body('Request', sdpa) },
      ),
    },
    '/v1/kinds': {
      get: operation('listKinds', 'List the kinds of problem, with methods and examples', {
        200: json('The catalog.', 'Catalog'),
        ...errors(401),
      }),
    },
    '/healthz': probe('health', 'Liveness', { 200: { description: 'The process answers.' } }),
    '/readyz': probe('readiness', 'Readiness', { 200: { description: 'The job store answers.' }, ...errors(503) }),
    '/metrics': probe('metrics', 'Metrics', { 200: text("In Prometheus's format.", 'text/plain') }),
    '/openapi.yaml': probe('openapi', 'This document', { 200: text('OpenAPI 3.1.', 'application/yaml') }),
  };
}
