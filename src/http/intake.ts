/** From the bytes of a body to checked requests that are ready to store. It runs in the API or in a helper process. */
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Upload } from '../formats/files/attachments.js';
import { decodeText } from '../formats/files/text.js';
import { under } from '../formats/input-error.js';
import { parseJson } from '../formats/json.js';
import { parseSchema } from '../formats/parse-schema.js';
import { parseSdpa } from '../formats/sdpa.js';
import type { JobSummary } from '../jobs/job.js';
import { decodeRecord, encodeRecord } from '../jobs/record.js';
import { parseRequestWithFiles } from '../solve/files.js';
import { type ParsedRequest, type RequestLimits, parseRequest } from '../solve/request.js';
import type { Result } from '../solve/result.js';
import { parseWarmStarted, warmStartJob } from '../solve/warm-start.js';
import { HttpError } from './errors.js';
import { readMultipart } from './multipart.js';

export const MAX_BATCH = 1000;

const batchSchema = z.strictObject({ requests: z.array(z.unknown()).min(1).max(MAX_BATCH) });

export interface Submission {
  bytes: Buffer;
  contentType: string;
  /** The body is `{requests: [...]}`. */
  batch: boolean;
  /** Whether to take a digest of the requests. */
  idempotent: boolean;
  limits: RequestLimits;
}

export interface CheckedRequest extends Omit<ParsedRequest, 'request'> {
  summary: JobSummary;
  warnings: string[];
  /** A record of the `SolveRequest`. */
  record: Buffer;
}

export interface Intake {
  requests: CheckedRequest[];
  /** Of the requests as stored, so that spacing, compression and multipart boundaries make no difference. */
  digest?: string;
}

/** What intake may ask of the API, wherever it runs. */
export interface IntakeServices {
  /** The record of the result of one of the caller's own jobs. */
  storedResult(jobId: string): Promise<Buffer | undefined>;
}

interface Content {
  body: unknown;
  upload?: Upload;
}

interface BodyFormat {
  read(bytes: Buffer, contentType: string): Content | Promise<Content>;
  /** Whether a small body is sure to be quick to read. */
  quick: boolean;
}

const JSON_BODY: BodyFormat = { read: (bytes) => ({ body: parseJson(bytes) }), quick: true };

const BODY_FORMATS = new Map<string, BodyFormat>([
  ['application/json', JSON_BODY],
  ['multipart/form-data', { read: readMultipart, quick: false }],
  [
    'text/x-sdpa',
    { read: (bytes) => ({ body: { kind: 'sdp', problem: parseSdpa(decodeText(bytes)) } }), quick: false },
  ],
  // What `curl -d` and bare clients send when they are not told otherwise.
  ['application/x-www-form-urlencoded', JSON_BODY],
  ['', JSON_BODY],
]);

export function bodyFormat(contentType: string): BodyFormat {
  const format = BODY_FORMATS.get(contentType.split(';')[0].trim().toLowerCase());
  if (format) return format;
  throw new HttpError(415, 'Send the request as application/json, multipart/form-data or text/x-sdpa.');
}

function check({ body, upload }: Content, limits: RequestLimits, earlierRecord?: Buffer): CheckedRequest {
  const earlier = earlierRecord && decodeRecord<Result>(earlierRecord);
  const { request, ...estimates } = parseWarmStarted(body, earlier, (whole) =>
    upload ? parseRequestWithFiles(whole, upload, limits) : parseRequest(whole, limits),
  );
  const { kind, method, label, priority, options, warnings } = request;
  const summary = { kind, method, label, priority, timeLimit: options.timeLimit };
  return { ...estimates, summary, warnings, record: encodeRecord(request) };
}

export async function readSubmission(submission: Submission, services: IntakeServices): Promise<Intake> {
  const { bytes, contentType, batch, idempotent, limits } = submission;
  const { body, upload } = await bodyFormat(contentType).read(bytes, contentType);
  const requests: CheckedRequest[] = [];
  for (const [k, item] of (batch ? parseSchema(batchSchema, body).requests : [body]).entries()) {
    const jobId = warmStartJob(item);
    const earlier = jobId === undefined ? undefined : await services.storedResult(jobId);
    requests.push(under(batch ? ['requests', k] : [], () => check({ body: item, upload }, limits, earlier)));
  }
  if (!idempotent) return { requests };
  const hash = createHash('sha256').update(batch ? 'batch' : 'job');
  for (const { record } of requests) hash.update(record);
  return { requests, digest: hash.digest('hex') };
}
