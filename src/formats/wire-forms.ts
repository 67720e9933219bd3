/** The wire forms of matrices and vectors, as TypeScript types and as JSON Schema. */
import { z } from 'zod';
import type { AnyMatrix } from '../linalg/sparse.js';
import { type FileReference, fileReferenceSchema } from './file-reference.js';

type Numbers = readonly (number | null)[] | Float64Array;
type Shape = readonly [number, number] | readonly number[];

export type IndexForm = readonly number[] | Int32Array | { base64: string };

export interface SparseForm {
  shape: Shape;
  rows: IndexForm;
  cols: IndexForm;
  values: Numbers | { base64: string };
}

export interface BinaryForm {
  shape: Shape;
  base64: string;
}

export type MatrixForm = readonly Numbers[] | SparseForm | BinaryForm | FileReference | AnyMatrix;
export type VectorForm = Numbers | { base64: string } | MatrixForm;

type ComponentName = 'Matrix' | 'Vector' | 'Indices' | 'RowsMatrix' | 'SparseMatrix' | 'BinaryMatrix' | 'FileMatrix';

export function reference(name: ComponentName): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

function object(
  description: string,
  properties: Record<string, object>,
  required: string[] = Object.keys(properties),
): object {
  return { type: 'object', description, properties, required, additionalProperties: false };
}

function packed(type: string): object {
  return object(`Packed ${type}.`, { base64: { type: 'string', description: `Little-endian ${type}, in base64.` } });
}

const shape = {
  type: 'array',
  items: { type: 'integer', minimum: 0 },
  minItems: 2,
  maxItems: 2,
  description: '[rows, columns].',
};
const numbers = { type: 'array', items: { type: ['number', 'null'] } };
const { $schema, ...fileForm } = z.toJSONSchema(fileReferenceSchema);

/** The components that `reference` points at. */
export const WIRE_FORM_SCHEMAS: Record<ComponentName, object> = {
  Matrix: {
    description: 'A matrix in any of its forms. Indices count from 0.',
    anyOf: [reference('RowsMatrix'), reference('SparseMatrix'), reference('BinaryMatrix'), reference('FileMatrix')],
  },
  Vector: {
    description: 'A flat array, or a matrix of one row or one column.',
    anyOf: [numbers, packed('float64'), reference('Matrix')],
  },
  Indices: {
    description: 'Positions, counted from 0.',
    anyOf: [{ type: 'array', items: { type: 'integer', minimum: 0 } }, packed('int32')],
  },
  RowsMatrix: {
    type: 'array',
    items: numbers,
    description: 'An array of rows. null is a missing entry, where the kind allows them.',
  },
  SparseMatrix: object(
    'Listed entries, each position once. For a symmetric matrix give one triangle, or both in agreement.',
    {
      shape,
      rows: { ...reference('Indices'), description: 'The row of each entry.' },
      cols: { ...reference('Indices'), description: 'The column of each entry.' },
      values: { anyOf: [numbers, packed('float64')], description: 'The value of each entry.' },
    },
  ),
  BinaryMatrix: object('All entries, packed.', {
    shape,
    base64: { type: 'string', description: 'Little-endian float64, row by row. NaN is a missing entry.' },
  }),
  FileMatrix: fileForm,
};
