/** MATLAB's level 5 MAT-files (save -v6 and -v7): a 128-byte header, then one tagged element per variable. */
import { reshape } from '../../linalg/matrix.js';
import { type AnyMatrix, type SparseMatrix, fromTriplets } from '../../linalg/sparse.js';
import { type Allowance, type Reading, listed, quoted } from '../file-reading.js';
import { reject } from '../input-error.js';
import { unpackNumbers } from './binary-numbers.js';
import { inflate } from './inflate.js';

const NUMBER_TYPES: Record<number, string | undefined> = {
  ...{ 1: 'i1', 2: 'u1', 3: 'i2', 4: 'u2', 5: 'i4', 6: 'u4' },
  ...{ 7: 'f4', 9: 'f8', 12: 'i8', 13: 'u8' },
};
const [MATRIX, COMPRESSED] = [14, 15];
const [SPARSE_CLASS, LAST_NUMBER_CLASS, OPAQUE_CLASS] = [5, 15, 17];
const [LOGICAL_FLAG, COMPLEX_FLAG] = [0x200, 0x800];
/** Enough compressed bytes to hold a variable's class, shape and name. */
const HEAD_BYTES = 1024;

function damaged(): never {
  return reject([], 'is a damaged or incomplete MAT-file');
}

/** Walks a run of elements, each a type, a length and data. */
class Elements {
  constructor(
    private rest: Buffer,
    private readonly littleEndian: boolean,
    private readonly allowance: Allowance,
  ) {}

  get done(): boolean {
    return this.rest.length === 0;
  }

  inside(bytes: Buffer): Elements {
    return new Elements(bytes, this.littleEndian, this.allowance);
  }

  private word(offset: number): number {
    if (this.rest.length < offset + 4) damaged();
    return this.littleEndian ? this.rest.readUInt32LE(offset) : this.rest.readUInt32BE(offset);
  }

  next(): { type: number; data: Buffer } {
    // Up to four bytes of data share the tag, whose upper half is then their count.
    const [type, shortLength] = [this.word(0) & 0xffff, this.word(0) >>> 16];
    const [start, length] = shortLength > 0 ? [4, shortLength] : [8, this.word(4)];
    const end = start + length;
    if (end > this.rest.length) damaged();
    const data = this.rest.subarray(start, end);
    this.rest = this.rest.subarray(type === COMPRESSED ? end : Math.ceil(end / 8) * 8);
    return { type, data };
  }

  /** MATLAB tags the values of a logical sparse matrix as doubles, but writes a byte each: hence `as`. */
  numbers(as?: string): Float64Array {
    const { type, data } = this.next();
    return unpackNumbers(data, as ?? NUMBER_TYPES[type] ?? damaged(), this.littleEndian, this.allowance);
  }
}

interface Head {
  name: string;
  flags: number;
  shape: Float64Array;
}

function readHead(parts: Elements): Head {
  const [flags] = parts.numbers();
  const shape = (flags & 0xff) === OPAQUE_CLASS ? new Float64Array() : parts.numbers();
  return { flags, shape, name: parts.next().data.toString('latin1') };
}

function isNumeric({ flags }: Head): boolean {
  return (flags & 0xff) >= SPARSE_CLASS && (flags & 0xff) <= LAST_NUMBER_CLASS;
}

/** Compressed columns: the row of each entry, where each column starts, and the values. */
function readSparse(parts: Elements, rows: number, cols: number, logical: boolean): SparseMatrix {
  const [rowIndex, starts] = [parts.numbers(), parts.numbers()];
  const count = starts[cols];
  const ascends = starts.every((start, j) => Number.isInteger(start) && start >= (starts[j - 1] ?? 0));
  if (starts.length !== cols + 1 || starts[0] !== 0 || !ascends || count > rowIndex.length) damaged();
  const values = logical ? new Float64Array(count).fill(1) : parts.numbers();
  const used = rowIndex.subarray(0, count);
  if (values.length < count || !used.every((i) => i >= 0 && i < rows)) damaged();
  const colIndex = new Int32Array(count);
  for (let j = 0; j < cols; j++) colIndex.fill(j, starts[j], starts[j + 1]);
  return fromTriplets(rows, cols, used, colIndex, values);
}

function readVariable(parts: Elements): AnyMatrix {
  const head = readHead(parts);
  const { flags, shape } = head;
  const name = `variable ${quoted(head.name)}`;
  if (!isNumeric(head)) reject([], `${name} is text, a cell array, a struct or an object; save the matrix by itself`);
  if (flags & COMPLEX_FLAG) reject([], `${name} is complex, but entries must be real`);
  if (shape.length !== 2) reject([], `${name} has ${shape.length} dimensions, but a matrix has two`);
  if (!shape.every((size) => size >= 0 && size === (size | 0))) damaged();
  const [rows, cols] = shape;
  if ((flags & 0xff) === SPARSE_CLASS) return readSparse(parts, rows, cols, (flags & LOGICAL_FLAG) !== 0);
  const numbers = parts.numbers();
  if (numbers.length !== rows * cols || !parts.done) damaged();
  return numbers.length > 0 ? reshape(numbers, rows, cols) : reshape(numbers, 0, 0);
}

interface Variable extends Head {
  open(): Elements;
}

function listVariables(file: Elements, allowance: Allowance): Variable[] {
  const variables: Variable[] = [];
  while (!file.done) {
    const { type, data } = file.next();
    if (type !== MATRIX && type !== COMPRESSED) damaged();
    const unpack = (packed: Buffer): Buffer => inflate(packed, allowance, packed !== data).subarray(8);
    const head = readHead(file.inside(type === MATRIX ? data : unpack(data.subarray(0, HEAD_BYTES))));
    // The nameless variable is MATLAB's own store of objects.
    if (head.name !== '') variables.push({ ...head, open: () => file.inside(type === MATRIX ? data : unpack(data)) });
  }
  return variables;
}

export function isMatFile(bytes: Buffer): boolean {
  const mark = bytes.toString('latin1', 124, 128);
  // The version, then the byte order.
  return ['\0\x01IM', '\x01\0MI', '\0\x02IM'].includes(mark);
}

export function readMat(bytes: Buffer, { reference, field, allowance }: Reading): AnyMatrix {
  if (bytes[125] === 2) reject([], 'is a version 7.3 MAT-file (HDF5); save it with -v7');
  const littleEndian = bytes.toString('latin1', 126, 128) === 'IM';
  const variables = listVariables(new Elements(bytes.subarray(128), littleEndian, allowance), allowance);
  const matrices = variables.filter(isNumeric);
  const wanted = reference.variable ?? (matrices.length === 1 ? matrices[0].name : field);
  const variable = variables.find(({ name }) => name === wanted);
  if (variable) return readVariable(variable.open());
  const names = listed(variables.map(({ name }) => name)) || 'none';
  return reject([], `has no variable ${quoted(wanted)}; set "variable" to one that it has: ${names}`);
}
