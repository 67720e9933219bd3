/** NumPy's .npy format, versions 1 to 3: a magic string, a Python dictionary, then the packed entries. */
import { type Matrix, reshape, transpose } from '../../linalg/matrix.js';
import { type Allowance, quoted } from '../file-reading.js';
import { reject } from '../input-error.js';
import { isNumberType, unpackNumbers } from './binary-numbers.js';

export const NPY_MAGIC = '\x93NUMPY';
const LONGEST_HEADER = 10_000;

/** A one-dimensional array is a column. */
export function readNpy(bytes: Buffer, allowance: Allowance): Matrix {
  if (bytes.length < 12) reject([], 'is cut short within its .npy header');
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)];
  const header = bytes.toString('latin1', start, start + Math.min(length, LONGEST_HEADER)).replaceAll('"', "'");
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  const sizes = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1];
  if (order === undefined || sizes === undefined) reject([], 'has a damaged .npy header');
  const [, endianness, type = 'structured'] = /'descr': *'([<>|=]?)([^']*)'/.exec(header) ?? [];
  if (!isNumberType(type)) reject([], `has the dtype ${quoted(type)}; save real numbers, as with array.astype(float)`);

  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length > 2) reject([], `has ${shape.length} dimensions, but a matrix has two`);
  const [rows = 1, cols = 1] = shape;
  const numbers = unpackNumbers(bytes.subarray(start + length), type, endianness !== '>', allowance);
  if (numbers.length !== rows * cols) reject([], `declares ${rows} x ${cols} entries, but holds ${numbers.length}`);
  if (numbers.length === 0) reject([], 'holds no entries');
  return order === 'True' ? reshape(numbers, rows, cols) : transpose(reshape(numbers, cols, rows));
}

/** `numbers` holds the entries row by row. */
export function writeNpy(shape: readonly number[], numbers: Float64Array): Buffer {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const dictionary = `{'descr': '<f8', 'fortran_order': False, 'shape': (${tuple}), }`;
  // The data start at a multiple of 64 bytes.
  const length = Math.ceil((dictionary.length + 11) / 64) * 64 - 10;
  const header = Buffer.from(`${NPY_MAGIC}\x01\x00\x00\x00${dictionary.padEnd(length - 1)}\n`, 'latin1');
  header.writeUInt16LE(length, 8);
  return Buffer.concat([header, Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength)]);
}
