import { readFileSync } from 'node:fs';
import { Allowance } from '../../src/formats/file-reading.js';
import { Attachments } from '../../src/formats/files/attachments.js';
import { decodeMatrix } from '../../src/formats/matrix-forms.js';
import { toRows } from '../../src/linalg/matrix.js';
import { toDense } from '../../src/linalg/sparse.js';

/** Files written by NumPy, SciPy and Octave, of the matrix [1 2 3; 4 5 6] and its like. */
export function fixture(name) {
  return readFileSync(new URL(`../formats/fixtures/${name}`, import.meta.url));
}

/** Reads `content` as the field A, which has `rules`. */
export function decodeFile(content, rules: any = {}, settings = {}, allowedBytes = 2 ** 24) {
  const attachments = new Attachments({ open: () => Buffer.from(content), allowance: new Allowance(allowedBytes) });
  const { A } = attachments.attach({ A: { file: 'data', ...settings } }) as any;
  return { matrix: decodeMatrix(A, rules), ...attachments.labels.A, warnings: [...attachments.warnings] };
}

/** As `decodeFile`, with the entries as rows. */
export function read(content, rules: any = {}, settings = {}) {
  const { matrix, ...rest } = decodeFile(content, rules, settings);
  return { entries: toRows(toDense(matrix, rules.missing ? NaN : 0)), ...rest };
}
