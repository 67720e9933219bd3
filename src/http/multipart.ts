/** A multipart/form-data body: the JSON in the part `request`, and the files that it names. */
import { Busboy } from '@fastify/busboy';
import { Allowance, listed, quoted } from '../formats/file-reading.js';
import { type Upload, fileNamesIn } from '../formats/files/attachments.js';
import { decodeText } from '../formats/files/text.js';
import { reject } from '../formats/input-error.js';
import { parseJson } from '../formats/json.js';

const MOST_PARTS = 1000;

/** A small upload may unpack to the floor, and a larger one in proportion, up to the ceiling. */
const UNPACKED = { floor: 2 ** 26, perByte: 200, ceiling: 2 ** 31 };

interface Part {
  name: string;
  filename?: string;
  content: Buffer;
}

function splitParts(bytes: Buffer, contentType: string): Promise<Part[]> {
  return new Promise((resolve, fail) => {
    const parts: Part[] = [];
    // Every part is taken as bytes, so that a text's code page is still there to be found out.
    const parser = new Busboy({
      headers: { 'content-type': contentType },
      isPartAFile: () => true,
      preservePath: true,
      limits: { parts: MOST_PARTS },
    });
    parser.on('file', (name, stream, filename) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', fail);
      stream.on('end', () => parts.push({ name: name ?? '', filename, content: Buffer.concat(chunks) }));
    });
    parser.on('partsLimit', () => fail(new Error(`it has more than ${MOST_PARTS} parts`)));
    parser.on('error', fail).on('finish', () => resolve(parts));
    parser.end(bytes);
  });
}

/** By the part's name or, failing that, its file name. */
function findPart(parts: Part[], name: string): Part | undefined {
  const named = parts.filter((part) => part.name === name);
  const found = named.length > 0 ? named : parts.filter((part) => part.filename === name);
  return found.length > 1 ? reject([], `${found.length} parts of the form are named ${quoted(name)}`) : found[0];
}

export async function readMultipart(bytes: Buffer, contentType: string): Promise<{ body: unknown; upload: Upload }> {
  const parts = await splitParts(bytes, contentType).catch((error: Error) =>
    reject([], `the multipart/form-data body cannot be read: ${error.message}`, 'unreadable'),
  );
  const request =
    findPart(parts, 'request') ?? reject([], 'the form needs a part named "request", with the JSON', 'unreadable');
  const body = parseJson(Buffer.from(decodeText(request.content)));

  const files = parts.filter((part) => part !== request);
  const used = new Map(fileNamesIn(body).map((name) => [name, findPart(files, name)]));
  const wanted = new Set(used.values());
  const spare = files.find((part) => !wanted.has(part));
  // A file that is missing is the more useful thing to hear of, and that comes with its field.
  if (spare && !wanted.has(undefined))
    reject(
      [],
      `the request does not use the part ${quoted(spare.name)}; put {"file": ${quoted(spare.name)}} where it belongs`,
    );

  const names = listed(files.map(({ name }) => name)) || 'none';
  const open = (name: string): Buffer =>
    used.get(name)?.content ?? reject([], `the form has no part ${quoted(name)}; beside the request it has: ${names}`);
  const allowance = new Allowance(Math.min(UNPACKED.floor + UNPACKED.perByte * bytes.length, UNPACKED.ceiling));
  return { body, upload: { open, allowance } };
}
