/**
 * The binary form of plain data with typed arrays in it: stored requests and results, and messages between processes.
 *
 *   "RKSV" | version: uint32 | outline length: uint32 | outline: JSON | the typed arrays' bytes, in order
 *
 * Everything is little-endian. In the outline every JSON array starts with a tag, so no data can be taken for one.
 */

export const FORMAT_VERSION = 1;

const MAGIC = 'RKSV';
const HEADER_BYTES = 12;
const TYPED_ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array };

export function requireFormat(version: number): void {
  if (version === FORMAT_VERSION) return;
  throw new Error(`a stored record has format ${version}, and this version of ranksolve reads ${FORMAT_VERSION}`);
}

function mapValues(value: object, change: (item: unknown) => unknown): object {
  const changed: Record<string, unknown> = { ...value };
  for (const key of Object.keys(changed)) changed[key] = change(changed[key]);
  return changed;
}

/** The record in pieces, of which the large ones are views of the arrays in `value`. */
export function recordPieces(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const outlineOf = (item: unknown): unknown => {
    if (typeof item === 'number') return Number.isFinite(item) ? item : ['number', String(item)];
    if (typeof item !== 'object' || item === null) return item;
    if (Array.isArray(item)) return ['list', ...item.map(outlineOf)];
    if (!ArrayBuffer.isView(item)) return mapValues(item, outlineOf);
    arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    return [item instanceof Uint8Array ? 'bytes' : item.constructor.name, item.byteLength];
  };
  const outline = JSON.stringify(outlineOf(value));
  const head = Buffer.allocUnsafe(HEADER_BYTES + Buffer.byteLength(outline));
  head.write(MAGIC);
  head.writeUInt32LE(FORMAT_VERSION, 4);
  head.writeUInt32LE(head.write(outline, HEADER_BYTES), 8);
  return [head, ...arrays];
}

export function encodeRecord(value: unknown): Buffer {
  return Buffer.concat(recordPieces(value));
}

/** Bytes come back as views of `record`, at no cost. Every other typed array is a copy that owns its memory. */
export function decodeRecord<T>(record: Buffer): T {
  if (record.toString('latin1', 0, 4) !== MAGIC) throw new Error('these bytes are not a ranksolve record');
  requireFormat(record.readUInt32LE(4));
  let offset = HEADER_BYTES + record.readUInt32LE(8);
  const outline: unknown = JSON.parse(record.toString('utf8', HEADER_BYTES, offset));
  const restore = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    if (!Array.isArray(item)) return mapValues(item, restore);
    if (item[0] === 'list') return item.slice(1).map(restore);
    if (item[0] === 'number') return Number(item[1]);
    const [type, length] = item as [keyof typeof TYPED_ARRAYS | 'bytes', number];
    const bytes = record.subarray(offset, (offset += length));
    if (bytes.length < length) throw new Error('a stored record is cut short');
    return type === 'bytes' ? bytes : new TYPED_ARRAYS[type](new Uint8Array(bytes).buffer);
  };
  return restore(outline) as T;
}
