/** The schemas of the OpenAPI document, from the Zod schemas that check requests and describe answers. */
import { z } from 'zod';
import { WIRE_FORM_SCHEMAS } from '../../formats/wire-forms.js';
import { jobSchema } from '../../jobs/job.js';
import type { Kind } from '../../problems/kind.js';
import { kinds } from '../../problems/registry.js';
import { envelopeSchema } from '../../solve/request.js';
import { resultSchema } from '../../solve/result.js';
import { catalogSchema, validationSchema } from '../answers.js';
import { problemSchema } from '../errors.js';
import { MAX_BATCH } from '../intake.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

export function component(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

/** Zod gives every integer the bounds of a safe one, which says nothing to a reader. */
function dropIdleBounds({ jsonSchema }: { jsonSchema: JsonSchema }): void {
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
}

export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override: dropIdleBounds,
  });
  return rest;
}

/** `schema`, with more said about some of its properties. */
function refine(schema: JsonSchema, more: Record<string, object>): JsonSchema {
  const properties = { ...schema.properties };
  for (const [name, extra] of Object.entries(more)) properties[name] = { ...(properties[name] as object), ...extra };
  return { ...schema, properties };
}

function title(kind: Kind): string {
  return kind.name.replace(/(?:^|-)(\w)/g, (_match, letter: string) => letter.toUpperCase());
}

function requestOf(kind: Kind): JsonSchema {
  const methods = kind.methods.map(({ name, summary, reference }) => `- \`${name}\`: ${summary} (${reference})`);
  const parameters = kind.methods.flatMap(({ name, options }) =>
    options ? { title: name, ...jsonSchemaOf(options) } : [],
  );
  return refine(
    { description: kind.summary, ...jsonSchemaOf(envelopeSchema) },
    {
      kind: { const: kind.name },
      problem: component(`${title(kind)}Problem`),
      method: { enum: kind.methods.map(({ name }) => name), description: methods.join('\n') },
      methodOptions: parameters.length > 0 ? { anyOf: parameters } : { maxProperties: 0 },
    },
  );
}

function solutionOf({ solutionSchema, certificate }: Kind): JsonSchema {
  if (!certificate) return jsonSchemaOf(solutionSchema);
  const proof = z.object({ certificate: certificate.schema.describe('The proof of infeasible or unbounded.') });
  return jsonSchemaOf(z.union([solutionSchema, proof]));
}

export function componentSchemas(): Record<string, object> {
  const ofEachKind = (part: string): { $ref: string }[] => kinds.map((kind) => component(title(kind) + part));
  const mapping = Object.fromEntries(kinds.map((kind) => [kind.name, component(`${title(kind)}Request`).$ref]));
  const jobs = { type: 'array', items: component('Job'), description: 'The jobs.' };
  const next = { type: ['string', 'null'], description: 'The cursor of the next page; null on the last.' };
  const requests = { type: 'array', items: component('Request'), minItems: 1, maxItems: MAX_BATCH };
  return {
    Request: { oneOf: ofEachKind('Request'), discriminator: { propertyName: 'kind', mapping } },
    Batch: {
      type: 'object',
      properties: { requests: { ...requests, description: 'All are queued, or none.' } },
      required: ['requests'],
      additionalProperties: false,
    },
    Job: jsonSchemaOf(jobSchema),
    EndedJob: refine(jsonSchemaOf(jobSchema), {
      result: { ...component('Result'), description: 'Absent if the job failed, or was cancelled before it ran.' },
    }),
    Jobs: { type: 'object', properties: { jobs }, required: ['jobs'] },
    JobPage: { type: 'object', properties: { jobs, next }, required: ['jobs', 'next'] },
    Result: refine(jsonSchemaOf(resultSchema), { solution: { anyOf: ofEachKind('Solution') } }),
    Validation: jsonSchemaOf(validationSchema),
    Catalog: jsonSchemaOf(catalogSchema),
    Error: jsonSchemaOf(problemSchema),
    ...WIRE_FORM_SCHEMAS,
    ...Object.fromEntries(
      kinds.flatMap((kind) => [
        [`${title(kind)}Request`, requestOf(kind)],
        [`${title(kind)}Problem`, jsonSchemaOf(kind.schema)],
        [`${title(kind)}Solution`, solutionOf(kind)],
      ]),
    ),
  };
}
