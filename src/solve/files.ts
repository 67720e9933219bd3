/** Reads a request that names files. */

import { Attachments, type Upload, inFile, isFileReference } from '../formats/files/attachments.js';
import { decodeText } from '../formats/files/text.js';
import { reject, under } from '../formats/input-error.js';
import { isRecord, requireFields } from '../formats/number-arrays.js';
import { type SdpaProblem, parseSdpa } from '../formats/sdpa.js';
import { findKind } from '../problems/registry.js';
import { positionFields, requireSameOrder, resolvePositions } from './labels.js';
import { type ParsedRequest, type RequestLimits, parseRequest } from './request.js';

/** A file in the place of the whole problem is SDPA text. */
function readWholeProblem(kind: string, reference: { file: string }, upload: Upload): SdpaProblem {
  if (kind !== 'sdp') reject([], 'only an sdp problem can be one file (SDPA); name a file for each matrix instead');
  requireFields(reference, ['file']);
  const content = under(['file'], () => upload.open(reference.file));
  upload.allowance.spend(content.length);
  return inFile(reference.file, () => parseSdpa(decodeText(content)));
}

/** As `parseRequest`, and the request also gets the files' labels, and any warnings about them. */
export function parseRequestWithFiles(body: unknown, upload: Upload, limits: RequestLimits = {}): ParsedRequest {
  const kind = isRecord(body) ? findKind(String(body.kind)) : undefined;
  if (!isRecord(body) || !kind) return parseRequest(body, limits);
  const attachments = new Attachments(upload);
  const { labels, warnings } = attachments;
  const problem = under(['problem'], () =>
    isFileReference(body.problem)
      ? readWholeProblem(kind.name, body.problem, upload)
      : attachments.attach(body.problem),
  );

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
