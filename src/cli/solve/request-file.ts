/** The request that the command line names, and the files beside it. */
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileNamesIn } from '../../formats/files/attachments.js';
import { decodeText } from '../../formats/files/text.js';
import { isRecord } from '../../formats/number-arrays.js';
import { parseJson } from '../../formats/json.js';
import type { Files } from '../../solve/solve.js';
import { UsageError } from '../usage.js';

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot read ${path}: ${code === 'ENOENT' ? 'there is no such file' : message}`);
  }
}

export async function loadRequest(path: string): Promise<{ request: Record<string, unknown>; files: Files }> {
  if (/\.(csv|tsv|npy|mat|mtx|xlsx?)$/i.test(path)) {
    throw new UsageError(
      `${path} is data, not a request. Run "ranksolve example KIND" for a request, and put {"file": "${basename(path)}"} in the place of its matrix`,
    );
  }
  const content = path === '-' ? await buffer(process.stdin) : read(path);
  const text = decodeText(content);
  // SDPA text starts with a comment or with the number of variables.
  if (!/\.json$/i.test(path) && /^\s*["*\d]/.test(text))
    return { request: { kind: 'sdp', problem: { file: basename(path) } }, files: { [basename(path)]: content } };
  const request = parseJson(Buffer.from(text));
  if (!isRecord(request)) throw new UsageError('the request must be a JSON object, with "kind" and "problem"');
  const files = fileNamesIn(request).map((name) => [name, read(resolve(dirname(path), name))]);
  return { request, files: Object.fromEntries(files) };
}
