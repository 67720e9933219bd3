/** From a stored result to the bytes of an answer. It runs in the API or in a helper process. */
import { encode } from '../formats/outputs.js';
import { decodeRecord } from '../jobs/record.js';
import type { Result } from '../solve/result.js';

/** Beyond this, the JSON might not fit in one string. */
const WHOLE_RECORD_BYTES = 2 ** 20;

/** The JSON of `value`, a row of a matrix at a time. */
function* jsonPieces(value: unknown): Generator<string> {
  const isList = Array.isArray(value);
  if (typeof value !== 'object' || value === null || (isList && typeof value[0] !== 'object')) {
    yield JSON.stringify(value) ?? 'null';
    return;
  }
  yield isList ? '[' : '{';
  for (const [k, [key, item]] of Object.entries(value).entries()) {
    yield (k > 0 ? ',' : '') + (isList ? '' : `${JSON.stringify(key)}:`);
    yield* jsonPieces(item);
  }
  yield isList ? ']' : '}';
}

export function largeJson(value: unknown): Buffer {
  return Buffer.concat(Array.from(jsonPieces(value), (piece) => Buffer.from(piece)));
}

export function renderResult(record: Buffer): Buffer {
  const result = decodeRecord<Result>(record);
  const wire = encode(result, result.options.encoding);
  return record.length <= WHOLE_RECORD_BYTES ? Buffer.from(JSON.stringify(wire)) : largeJson(wire);
}
