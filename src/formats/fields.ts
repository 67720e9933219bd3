/** Zod fields for the numerical parts of a request. Zod sees a matrix as one value; its entries never pass through it. */
import { z } from 'zod';
import type { AnyMatrix } from '../linalg/sparse.js';
import { InputError } from './input-error.js';
import { type MatrixRules, decodeColumns, decodeMatrix, decodeVector } from './matrix-forms.js';
import { LARGEST_ENTRY, decodeIndices } from './number-arrays.js';
import { type MatrixForm, type VectorForm, type IndexForm, reference } from './wire-forms.js';

/** A field that `decode` reads. Its `InputError`s become issues of the schema. */
export function decodedField<Wire, Value>(
  jsonSchema: Record<string, unknown>,
  decode: (value: unknown) => Value,
): z.ZodType<Value, Wire> {
  return z
    .custom<Wire>((value) => value !== undefined)
    .meta(jsonSchema)
    .transform((value, context) => {
      try {
        return decode(value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const { path, message } of error.issues) {
          context.issues.push({
            code: 'custom',
            path: [...path],
            message,
            input: null,
            params: { fault: error.fault },
          });
        }
        return z.NEVER;
      }
    });
}

/** A matrix in any wire form. It stays sparse if it came sparse: expand it in `prepare`, once its size has been judged. */
export function matrixField(rules: MatrixRules = {}): z.ZodType<AnyMatrix, MatrixForm> {
  return decodedField(reference('Matrix'), (value) => decodeMatrix(value, rules));
}

export function vectorField(rules: Pick<MatrixRules, 'missing' | 'empty'> = {}): z.ZodType<Float64Array, VectorForm> {
  return decodedField(reference('Vector'), (value) => decodeVector(value, rules));
}

/** A matrix, or a flat array that stands for one column. */
export function columnsField(rules: Pick<MatrixRules, 'missing' | 'empty'> = {}): z.ZodType<AnyMatrix, VectorForm> {
  return decodedField({ anyOf: [reference('Matrix'), reference('Vector')] }, (value) => decodeColumns(value, rules));
}

export function indexField(): z.ZodType<Int32Array, IndexForm> {
  return decodedField(reference('Indices'), (value) => decodeIndices(value));
}

/** A number in the range allowed to matrix entries. */
export function numberField(): z.ZodNumber {
  return z.number().min(-LARGEST_ENTRY).max(LARGEST_ENTRY);
}
