/** Reads a request that names files. */
import { Allowance } from '../formats/file-reading.js';
import { Attachments, type FileSource } from '../formats/files/attachments.js';
import { under } from '../formats/input-error.js';
import { isRecord } from '../formats/number-arrays.js';
import { findKind } from '../problems/registry.js';
import { positionFields, requireSameOrder, resolvePositions } from './labels.js';
import { type ParsedRequest, type RequestLimits, parseRequest } from './request.js';

/** As `parseRequest`. The files may unpack to `allowedBytes` in all. */
export function parseRequestWithFiles(
  body: unknown,
  source: FileSource,
  limits: RequestLimits = {},
  allowedBytes: number = Infinity,
): ParsedRequest {
  const kind = isRecord(body) ? findKind(String(body.kind)) : undefined;
  if (!isRecord(body) || !kind) return parseRequest(body, limits);
  const attachments = new Attachments(source, new Allowance(allowedBytes));
  const { labels, warnings } = attachments;
  const problem = under(['problem'], () => attachments.attach(body.problem));

  const fields = positionFields(kind.name, problem);
  // Parsing reads the files, once, and so makes their labels known.
  if (fields.length > 0) kind.schema.safeParse(problem);
  for (const field of fields) resolvePositions(problem, field, labels, warnings);

  const parsed = parseRequest({ ...body, problem }, limits);
  requireSameOrder(labels);
  parsed.request.warnings.push(...warnings);
  if (Object.keys(labels).length > 0) parsed.request.labels = labels;
  return parsed;
}
