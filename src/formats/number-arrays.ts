/** Flat arrays of numbers, from JSON or base64, through one tight loop into typed arrays. */
import { type Path, describeValue, reject } from './input-error.js';
import { unknownName } from './suggest.js';

/** The square of anything larger overflows. */
export const LARGEST_ENTRY = 1e150;

export const LARGEST_INDEX = 2 ** 31 - 2;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function requireFields(value: Record<string, unknown>, fields: readonly string[]): void {
  for (const key of Object.keys(value)) if (!fields.includes(key)) reject([key], unknownName('field', key, fields));
  for (const field of fields) if (value[field] === undefined) reject([field], 'is required');
}

export function isEntry(value: unknown): value is number {
  return typeof value === 'number' && value <= LARGEST_ENTRY && value >= -LARGEST_ENTRY;
}

/** For a value that is not an ordinary entry: NaN if it marks a gap and gaps are allowed, else an error. */
export function gapOrReject(value: unknown, missing: boolean, path: Path, place: string = ''): number {
  if (value === null || Number.isNaN(value)) {
    return missing ? NaN : reject(path, `${place}is missing (${value}), and this field takes no missing entries`);
  }
  if (typeof value === 'number') reject(path, `${place}is ${value}, beyond the largest size allowed, ${LARGEST_ENTRY}`);
  return reject(path, `${place}must be a number, not ${describeValue(value)}`);
}

/** The bytes of `text`, aligned for a typed array whose entries are `width` bytes long. */
export function decodeBase64(text: unknown, width: number): ArrayBuffer {
  if (typeof text !== 'string') reject(['base64'], `must be a string, not ${describeValue(text)}`);
  let bytes = Buffer.alloc(Buffer.byteLength(text, 'base64'));
  // Node skips what it cannot decode, so a short count means line breaks or damage.
  if (bytes.write(text, 'base64') !== bytes.length) {
    const stray = text.search(/[^A-Za-z0-9+/_\-=\s]|=\s*[^=\s]/);
    if (stray >= 0) reject(['base64'], `is not base64: character ${stray} is ${JSON.stringify(text[stray])}`);
    bytes = Buffer.from(Uint8Array.from(Buffer.from(text, 'base64')).buffer);
  }
  if (bytes.length % width !== 0)
    reject(['base64'], `holds ${bytes.length} bytes, which is not a multiple of ${width}`);
  return bytes.buffer;
}

export function encodeBase64(values: Float64Array | Int32Array): string {
  return Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('base64');
}

function listOrBinary(value: unknown, Binary: typeof Float64Array | typeof Int32Array): ArrayLike<unknown> {
  if (isList(value)) return value;
  if (!isRecord(value)) reject([], `must be an array, not ${describeValue(value)}`);
  requireFields(value, ['base64']);
  return new Binary(decodeBase64(value.base64, Binary.BYTES_PER_ELEMENT));
}

/** An array of numbers, or `{base64}` of little-endian float64. */
export function decodeNumbers(value: unknown, missing: boolean): Float64Array {
  const list = listOrBinary(value, Float64Array);
  const numbers = list instanceof Float64Array ? list : new Float64Array(list.length);
  for (let k = 0; k < list.length; k++) {
    const entry = list[k];
    numbers[k] = isEntry(entry) ? entry : gapOrReject(entry, missing, [k]);
  }
  return numbers;
}

/** An array of whole numbers from 0 to `count - 1`, or `{base64}` of little-endian int32. */
export function decodeIndices(value: unknown, count: number = LARGEST_INDEX + 1): Int32Array {
  const list = listOrBinary(value, Int32Array);
  const indices = list instanceof Int32Array ? list : new Int32Array(list.length);
  for (let k = 0; k < list.length; k++) {
    const index = list[k];
    if (typeof index !== 'number' || !Number.isInteger(index))
      reject([k], `must be a whole number, not ${describeValue(index)}`);
    if (index < 0 || index >= count) reject([k], `is ${index}, outside 0 to ${count - 1} (indices count from 0)`);
    indices[k] = index;
  }
  return indices;
}
