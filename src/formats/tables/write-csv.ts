/** A matrix as CSV, which `readTable` reads back as it was. */
import Papa from 'papaparse';
import { row } from '../../linalg/matrix.js';
import { isSparse } from '../../linalg/sparse.js';
import type { FileMatrix } from '../file-reading.js';

/** A spreadsheet would run these as formulas, or change them: 007 to 7, 1E5 to 100000, 3-4 to a date. */
const NOT_KEPT_AS_TEXT = /^([-=+@\t\r]|0\d+$|\d+e\d+$|\d{1,2}[-/]\d{1,2}$|\d{12,}$)/i;

function asText(label: string): string {
  return NOT_KEPT_AS_TEXT.test(label) ? `'${label}` : label;
}

function cellsOf({ matrix, rows, cols }: FileMatrix): (string | number)[][] {
  const [rowNames, colNames] = [rows?.map(asText), cols?.map(asText)];
  if (isSparse(matrix)) {
    const entries = Array.from(matrix.values, (value, k) => {
      const [i, j] = [matrix.rowIndex[k], matrix.colIndex[k]];
      return [rowNames?.[i] ?? i, colNames?.[j] ?? j, value];
    });
    return [['row', 'col', 'value'], ...entries];
  }
  const body = Array.from({ length: matrix.rows }, (_, i) => [...(rowNames ? [rowNames[i]] : []), ...row(matrix, i)]);
  return colNames ? [[...(rowNames ? [''] : []), ...colNames], ...body] : body;
}

export function writeCsv(table: FileMatrix): Buffer {
  // Some spreadsheets split at these too, and a formula could start after them.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  const text = `${Papa.unparse(cellsOf(table), { newline: '\n', quotes })}\n`;
  // Excel takes a file for UTF-8 only by its byte-order mark.
  return Buffer.from(Buffer.byteLength(text) > text.length ? `\ufeff${text}` : text);
}
