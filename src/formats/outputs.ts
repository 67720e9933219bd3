/** Zod fields for the numerical parts of a solution, and the solution's way onto the wire. */
import { z } from 'zod';
import { type Matrix, isMatrix, toRows, transpose } from '../linalg/matrix.js';
import { type SparseMatrix, isSparse } from '../linalg/sparse.js';
import { allFinite } from '../linalg/vector.js';
import { encodeBase64 } from './number-arrays.js';
import { type BinaryForm, reference } from './wire-forms.js';

export const ENCODINGS = ['rows', 'base64'] as const;
export type Encoding = (typeof ENCODINGS)[number];

export function matrixOutput(): z.ZodType<Matrix> {
  return z.custom<Matrix>(isMatrix).meta({ anyOf: [reference('RowsMatrix'), reference('BinaryMatrix')] });
}

export function sparseOutput(): z.ZodType<SparseMatrix> {
  return z.custom<SparseMatrix>(isSparse).meta(reference('SparseMatrix'));
}

export function vectorOutput(): z.ZodType<Float64Array> {
  return z
    .custom<Float64Array>((value) => value instanceof Float64Array)
    .meta({ type: 'array', items: { type: 'number' } });
}

export function indexOutput(): z.ZodType<Int32Array> {
  return z
    .custom<Int32Array>((value) => value instanceof Int32Array)
    .meta({ type: 'array', items: { type: 'integer' } });
}

/** A list of complex numbers, each [re, im]. */
export function complexOutput(): z.ZodType<[number, number][]> {
  return z.array(z.tuple([z.number(), z.number()]));
}

/** What `encode` makes of a value of type T. */
export type Encoded<T, E extends Encoding = 'rows'> = T extends Matrix
  ? E extends 'base64'
    ? BinaryForm
    : number[][]
  : T extends SparseMatrix
    ? { shape: [number, number]; rows: number[]; cols: number[]; values: number[] }
    : T extends Float64Array | Int32Array
      ? number[]
      : T extends object
        ? { [Key in keyof T]: Encoded<T[Key], E> }
        : T;

function toJson(value: unknown, encoding: Encoding): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float64Array || value instanceof Int32Array) return Array.from(value);
  if (Array.isArray(value)) return value.map((item) => toJson(item, encoding));
  if (isMatrix(value)) {
    if (encoding === 'rows' || value.rows === 0) return toRows(value);
    return { shape: [value.rows, value.cols], base64: encodeBase64(transpose(value).data) };
  }
  if (isSparse(value)) {
    return toJson(
      { shape: [value.rows, value.cols], rows: value.rowIndex, cols: value.colIndex, values: value.values },
      encoding,
    );
  }
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(present.map(([key, item]) => [key, toJson(item, encoding)]));
}

/** Plain JSON data. Dense matrices follow `encoding`; vectors are always flat arrays, and a matrix of no rows is `[]`. */
export function encode<T, E extends Encoding>(value: T, encoding: E): Encoded<T, E> {
  return toJson(value, encoding) as Encoded<T, E>;
}

/** Whether every number anywhere inside `value` is finite. */
export function isFiniteThroughout(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value instanceof Float64Array) return allFinite(value);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return true;
  return Object.values(value).every(isFiniteThroughout);
}
