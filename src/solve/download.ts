/** One array of a result, as a CSV or .npy file. */
import { writeNpy } from '../formats/files/npy.js';
import { reject } from '../formats/input-error.js';
import { decodeColumns } from '../formats/matrix-forms.js';
import { isList } from '../formats/number-arrays.js';
import { arrayFields, valueAt } from '../formats/paths.js';
import { writeCsv } from '../formats/tables/write-csv.js';
import { fromColumns, transpose } from '../linalg/matrix.js';
import { type AnyMatrix, isSparse } from '../linalg/sparse.js';
import { AXES, labelsAlong } from '../problems/axes.js';
import type { Result } from './result.js';

export type DownloadFormat = 'csv' | 'npy';

/** A sparse matrix is written as rows of (row, column, value). */
function npyOf(A: AnyMatrix, flat: boolean): Buffer {
  const dense = isSparse(A) ? fromColumns([A.rowIndex, A.colIndex, A.values]) : A;
  return writeNpy(flat ? [dense.rows] : [dense.rows, dense.cols], transpose(dense).data);
}

/** `result` is as the wire has it. `asked` is a dotted path in its solution; by default, the kind's main array. */
export function download(result: Result, format: DownloadFormat, asked?: string): { field: string; bytes: Buffer } {
  const axes = AXES[result.kind]?.solution ?? {};
  const fields = arrayFields(result.solution);
  if (fields.length === 0) reject(['field'], `this result is ${result.status}, and holds no array to download`);
  const field = asked ?? Object.keys(axes).find((name) => fields.includes(name)) ?? fields[0];
  if (!fields.includes(field)) reject(['field'], `must be one of: ${fields.slice(0, 40).join(', ')}`);

  const value = valueAt(result.solution, field);
  const matrix = decodeColumns(value, { empty: true });
  if (format === 'npy') return { field, bytes: npyOf(matrix, isList(value) && !isList(value[0])) };
  const [rows, cols] = [matrix.rows, matrix.cols].map((count, side) => {
    const names = labelsAlong(result.labels, axes[field]?.[side]);
    return names?.length === count ? names : undefined;
  });
  return { field, bytes: writeCsv({ matrix, rows, cols }) };
}
