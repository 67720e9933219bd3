/** The edges of a table are where totals, footnotes and stray delimiters pass for data, and data for them. */
import { type Labels, type Reading, quoted, rejectLine } from '../file-reading.js';
import type { Sheet } from './sheet.js';

const SUMMARY = /^((grand |sub)?totals?|sum|mean|average|summe|gesamt|totaal|totale):?$/i;

export function reviewEdges(sheet: Sheet, { rows, cols }: Labels, { reference, rules, warn }: Reading): void {
  const { header, body, width, outlying } = sheet;
  const { line, cells } = body[body.length - 1];
  const [lastRow = '', lastColumn = ''] = [rows?.at(-1), cols?.at(-1)];
  const skip = `set "skipLines" to [${line}]`;
  if (SUMMARY.test(lastRow) && lastRow !== lastColumn)
    rejectLine(line, `${quoted(lastRow)} seems to sum up the rows above; rename it, or ${skip}`);
  if (reference.columns === undefined) {
    if (SUMMARY.test(lastColumn))
      warn(`column ${quoted(lastColumn)} was read as data; if it sums up the others, list it in "exclude"`);
    if (rows && new Set(rows).size < rows.length)
      warn('a column was taken for row labels, though they repeat; if it is data, write it as numbers');
  }
  if (!rules.missing || rules.symmetric) return;

  const advice = 'if its entries are missing ones, write NA in it';
  if (rows && cells.filter(Boolean).length === 1)
    warn(`line ${line} was read as a row of missing entries; if it is a note, ${skip}`);
  if (!header && reference.columns === undefined && body.every((row) => row.cells.length > width))
    warn(`the empty column at the end was left out; ${advice}`);
  if (outlying && !rows && body.some((row) => row.cells.slice(0, width).includes('')))
    warn(`line ${outlying.line} is empty, and was left out; ${advice}`);
}
