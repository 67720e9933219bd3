/** Reads a matrix from a file. The content decides the format; the name plays no part. */
import type { FileMatrix, Reading } from '../file-reading.js';
import { reject } from '../input-error.js';
import { parseJson } from '../json.js';
import { decodeColumns } from '../matrix-forms.js';
import { readTable } from '../tables/read-table.js';
import { inflate } from './inflate.js';
import { isMatFile, readMat } from './mat.js';
import { isMatrixMarket, readMatrixMarket } from './matrix-market.js';
import { NPY_MAGIC, readNpy } from './npy.js';
import { decodeText } from './text.js';

const UNREADABLE = [
  ['PK\x03\x04', 'is a workbook or an archive (.xlsx, .ods, .npz, .zip); save the sheet as CSV, or the array as .npy'],
  ['\xd0\xcf\x11\xe0', 'is an Excel workbook; save the sheet as CSV'],
  ['\x89HDF', 'is an HDF5 file; save the matrix as .npy, CSV or a -v7 MAT-file'],
  ['# Created by Octave', "is in Octave's own text format; save it with -v7"],
];
const BYTES_PER_JSON_CHARACTER = 24;

/** A setting that the format has no use for is refused, so that none is ever ignored. */
function allowOnly({ reference }: Reading, format: string, ...settings: string[]): void {
  const other = Object.keys(reference).find((key) => key !== 'file' && !settings.includes(key));
  if (other !== undefined) reject([other], `is ${format}, to which "${other}" does not apply`);
}

function readText(text: string, reading: Reading): FileMatrix {
  if (isMatrixMarket(text)) {
    allowOnly(reading, 'a Matrix Market file', 'encoding');
    return { matrix: readMatrixMarket(text, reading.allowance) };
  }
  if (/^\s*(\{\s*"|\[\s*[-\d[n])/.test(text)) {
    allowOnly(reading, 'JSON', 'encoding');
    reading.allowance.spend(BYTES_PER_JSON_CHARACTER * text.length);
    return { matrix: decodeColumns(parseJson(Buffer.from(text)), reading.rules) };
  }
  if (reading.reference.variable !== undefined)
    reject(['variable'], 'is a table, which has no variables; use "columns"');
  return readTable(text, reading);
}

export function readFile(content: Buffer, reading: Reading): FileMatrix {
  const { allowance, reference, warn } = reading;
  const bytes = content[0] === 0x1f && content[1] === 0x8b ? inflate(content, allowance) : content;
  const start = bytes.toString('latin1', 0, 20);
  for (const [magic, advice] of UNREADABLE) if (start.startsWith(magic)) reject([], advice);
  if (start.startsWith(NPY_MAGIC)) {
    allowOnly(reading, 'a .npy file');
    return { matrix: readNpy(bytes, allowance) };
  }
  if (isMatFile(bytes)) {
    allowOnly(reading, 'a MAT-file', 'variable');
    return { matrix: readMat(bytes, reading) };
  }
  allowance.spend(bytes.length);
  return readText(decodeText(bytes, reference.encoding, warn), reading);
}
