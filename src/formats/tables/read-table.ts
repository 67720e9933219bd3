/** Reads CSV, TSV and columns set apart by blanks, as people and spreadsheets save them. */
import { type FileMatrix, type Reading, quoted, rejectLine } from '../file-reading.js';
import { readGrid } from './grid.js';
import { withHeader } from './margins.js';
import { type Sheet, readSheet } from './sheet.js';
import { listsEntries, readTriplets } from './triplets.js';

/** With no semicolon to show it, one column with decimal commas looks like two columns of whole numbers. */
function requireClearCommas({ header, body, width, delimiter }: Sheet, { reference, rules }: Reading): void {
  if (delimiter !== ',' || width !== 2 || header || !rules.series) return;
  if (reference.delimiter ?? reference.decimal ?? reference.columns) return;
  if (!body.every(({ cells }) => /^-?\d+(,\d+(e[-+]?\d+)?)?$/i.test(cells.join()))) return;
  const { line, cells } = body.find((row) => row.cells.length === 2) ?? body[0];
  if (body.length > 1)
    rejectLine(line, `${quoted(cells.join())} may be one number or two; set "decimal" or "delimiter" to ","`);
}

export function readTable(text: string, reading: Reading): FileMatrix {
  const found = readSheet(text, reading);
  requireClearCommas(found, reading);
  // A first line such as "ann, Alien, 5" is an entry, never a header.
  const sheet =
    reading.reference.layout === 'triplets' && !reading.reference.header ? found : withHeader(found, reading);
  return listsEntries(sheet, reading) ? readTriplets(sheet, reading) : readGrid(sheet, reading);
}
