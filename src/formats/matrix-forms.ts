/** Reads the wire forms of a matrix: rows, sparse and binary. What it allocates is bounded by the request's size. */
import { type Matrix, isMatrix, reshape, transpose, zeros } from '../linalg/matrix.js';
import { type AnyMatrix, type SparseMatrix, fromTriplets, isSparse, toDense } from '../linalg/sparse.js';
import { describeValue, reject, requireLength, under } from './input-error.js';
import {
  LARGEST_INDEX,
  decodeBase64,
  decodeIndices,
  decodeNumbers,
  gapOrReject,
  isEntry,
  isList,
  isRecord,
  requireFields,
} from './number-arrays.js';
import { makeSymmetric } from './symmetry.js';

export interface MatrixRules {
  /** Entries may be missing: NaN in a dense matrix. */
  missing?: boolean;
  square?: boolean;
  /** The result is exactly symmetric, and a sparse one lists both triangles. */
  symmetric?: boolean;
  /** It may have no rows or no columns. */
  empty?: boolean;
  /** It is a vector or a record of samples, so one column is a likely shape. */
  series?: boolean;
}

/** A matrix that is not read until its field says what it wants. */
export class DeferredMatrix {
  constructor(readonly read: (rules: MatrixRules) => AnyMatrix) {}
}

/** A vector in sparse form is expanded as it is read, so its declared length is capped. */
const LONGEST_SPARSE_VECTOR = 2 ** 22;

function decodeRows(rows: unknown[], missing: boolean): Matrix {
  const cols = isList(rows[0]) ? rows[0].length : 0;
  rows.forEach((row, i) => {
    if (!isList(row)) reject([i], `must be a row (an array of numbers), not ${describeValue(row)}`);
    requireLength([i], row, cols, 'like row 0');
  });
  const byRow = zeros(cols, rows.length);
  for (let i = 0, k = 0; i < rows.length; i++) {
    const row = rows[i] as ArrayLike<unknown>;
    for (let j = 0; j < cols; j++) {
      const entry = row[j];
      byRow.data[k++] = isEntry(entry) ? entry : gapOrReject(entry, missing, [i, j]);
    }
  }
  return transpose(byRow);
}

function decodeShape(shape: unknown): [number, number] {
  if (!Array.isArray(shape) || shape.length !== 2) reject(['shape'], 'must be [rows, columns]');
  shape.forEach((size, k) => {
    if (!Number.isInteger(size) || size < 0) reject(['shape', k], `must be a count, not ${describeValue(size)}`);
    if (size > LARGEST_INDEX)
      reject(['shape', k], `is ${size}, more than the most allowed, ${LARGEST_INDEX}`, 'too-large');
  });
  return [shape[0], shape[1]];
}

function requireEntries(A: Matrix, missing: boolean): Matrix {
  for (let k = 0; k < A.data.length; k++) {
    const entry = A.data[k];
    if (isEntry(entry) || (missing && Number.isNaN(entry))) continue;
    gapOrReject(entry, missing, [], `entry (${k % A.rows}, ${Math.floor(k / A.rows)}) `);
  }
  return A;
}

function decodeBinary(form: Record<string, unknown>, missing: boolean): Matrix {
  requireFields(form, ['shape', 'base64']);
  const [rows, cols] = decodeShape(form.shape);
  const byRow = new Float64Array(decodeBase64(form.base64, 8));
  requireLength(['base64'], byRow, rows * cols, `to fill ${rows} x ${cols}`);
  return requireEntries(transpose(reshape(byRow, cols, rows)), missing);
}

function rejectRepeat(rowIndex: Int32Array, colIndex: Int32Array, rows: number, cols: number): never {
  const counts = fromTriplets(rows, cols, rowIndex, colIndex, new Float64Array(rowIndex.length).fill(1));
  const repeated = counts.values.findIndex((count) => count > 1);
  const [i, j] = [counts.rowIndex[repeated], counts.colIndex[repeated]];
  const isRepeat = (row: number, k: number): boolean => row === i && colIndex[k] === j;
  reject(
    ['rows', rowIndex.findLastIndex(isRepeat)],
    `position (${i}, ${j}) is repeated: entry ${rowIndex.findIndex(isRepeat)} has it too`,
  );
}

function decodeSparse(form: Record<string, unknown>, missing: boolean): SparseMatrix {
  requireFields(form, ['shape', 'rows', 'cols', 'values']);
  const [rows, cols] = decodeShape(form.shape);
  const rowIndex = under(['rows'], () => decodeIndices(form.rows, rows));
  const colIndex = under(['cols'], () => decodeIndices(form.cols, cols));
  const values = under(['values'], () => decodeNumbers(form.values, missing));
  requireLength(['cols'], colIndex, rowIndex.length, 'like rows');
  requireLength(['values'], values, rowIndex.length, 'like rows');
  const A = fromTriplets(rows, cols, rowIndex, colIndex, values);
  return A.values.length === values.length ? A : rejectRepeat(rowIndex, colIndex, rows, cols);
}

function decodeForm(value: unknown, missing: boolean): AnyMatrix {
  if (Array.isArray(value)) return decodeRows(value, missing);
  // Matrices that are already in memory: read from a file, or handed over by a caller in this process.
  if (isMatrix(value)) return requireEntries(reshape(value.data, value.rows, value.cols), missing);
  if (isSparse(value)) {
    const { rows, cols, rowIndex, colIndex, values } = value;
    return decodeSparse({ shape: [rows, cols], rows: rowIndex, cols: colIndex, values }, missing);
  }
  if (!isRecord(value))
    reject([], `must be a matrix (an array of rows, or the sparse or binary form), not ${describeValue(value)}`);
  if ('file' in value)
    reject(['file'], 'names a file, which needs a multipart/form-data request with a part of that name');
  return 'base64' in value ? decodeBinary(value, missing) : decodeSparse(value, missing);
}

export function decodeMatrix(value: unknown, rules: MatrixRules = {}): AnyMatrix {
  const A = decodeForm(value instanceof DeferredMatrix ? value.read(rules) : value, rules.missing ?? false);
  if (!rules.empty && (A.rows === 0 || A.cols === 0)) reject([], 'must have at least one row and one column');
  if ((rules.square || rules.symmetric) && A.rows !== A.cols)
    reject([], `is ${A.rows} x ${A.cols}, but must be square`);
  return rules.symmetric ? makeSymmetric(A, Array.isArray(value)) : A;
}

function isFlat(value: unknown): boolean {
  return isRecord(value) ? 'base64' in value && !('shape' in value) : isList(value) && !isList(value[0]);
}

/** A flat array, or any matrix form with one row or one column. */
export function decodeVector(value: unknown, { missing = false, empty = false }: MatrixRules = {}): Float64Array {
  if (!isList(value) && !isRecord(value)) reject([], `must be an array of numbers, not ${describeValue(value)}`);
  if (isFlat(value)) {
    const numbers = decodeNumbers(value, missing);
    return numbers.length > 0 || empty ? numbers : reject([], 'must have at least one entry');
  }
  const A = decodeMatrix(value, { missing, empty, series: true });
  if (A.rows > 1 && A.cols > 1) reject([], `is ${A.rows} x ${A.cols}, but must be a vector: one row or one column`);
  if (isSparse(A) && A.rows * A.cols > LONGEST_SPARSE_VECTOR) {
    reject(
      ['shape'],
      `a vector in sparse form may have ${LONGEST_SPARSE_VECTOR} entries; send it as an array`,
      'too-large',
    );
  }
  return toDense(A, missing ? NaN : 0).data;
}

/** As `decodeMatrix`, but a flat array is one column: a record of a single channel. */
export function decodeColumns(value: unknown, rules: MatrixRules = {}): AnyMatrix {
  if (!isFlat(value)) return decodeMatrix(value, { ...rules, series: true });
  const numbers = decodeVector(value, rules);
  return reshape(numbers, numbers.length, 1);
}
