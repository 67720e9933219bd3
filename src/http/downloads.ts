/** Stored records as files and echoes. The rendering runs in a helper process. */
import type { FastifyRequest } from 'fastify';
import { reject, under } from '../formats/input-error.js';
import { encode } from '../formats/outputs.js';
import { decodeRecord } from '../jobs/record.js';
import { type DownloadFormat, download } from '../solve/download.js';
import type { SolveRequest } from '../solve/request.js';
import type { Result } from '../solve/result.js';
import { parseQuery, resultQuery } from './queries.js';
import { largeJson } from './render.js';

const MEDIA_TYPES = { csv: 'text/csv', npy: 'application/x-npy' } as const;

interface FileRequest {
  format: DownloadFormat;
  field?: string;
}

/** Undefined if the caller wants the whole result, as JSON. */
export function fileAskedFor(request: FastifyRequest): FileRequest | undefined {
  const accepted = (['csv', 'npy'] as const).find((name) => request.headers.accept?.startsWith(MEDIA_TYPES[name]));
  const { format = accepted ?? 'json', field } = parseQuery(resultQuery, request);
  if (format !== 'json') return { format, field };
  return field === undefined ? undefined : reject(['query', 'field'], 'needs format=csv or format=npy');
}

export function renderDownload({ record, format, field: asked }: FileRequest & { record: Buffer }): {
  headers: Record<string, string>;
  bytes: Buffer;
} {
  const result = encode(decodeRecord<Result>(record), 'base64');
  const { field, bytes } = under(['query'], () => download(result, format, asked));
  const headers = {
    'content-type': format === 'csv' ? `${MEDIA_TYPES.csv}; charset=utf-8` : MEDIA_TYPES[format],
    'content-disposition': `attachment; filename="${field.replace(/[^\w.]/g, '_')}.${format}"`,
  };
  return { headers, bytes };
}

/** The verdict of a validation, with the problem as it was read. */
export function renderProblem({ record, verdict }: { record: Buffer; verdict: object }): Buffer {
  const { problem, labels } = decodeRecord<SolveRequest>(record);
  return largeJson(encode({ ...verdict, problem, labels }, 'rows'));
}
