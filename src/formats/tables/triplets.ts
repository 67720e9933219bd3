/** A table with a line per entry: a row id, a column id and a value, as in (user, item, rating). */
import { type FileMatrix, type Reading, rejectLine } from '../file-reading.js';
import { reject } from '../input-error.js';
import { ListedEntries } from '../listed-entries.js';
import { cellReader, columnName, labelOf, pickColumns, requireFullRows, textShare } from './columns.js';
import { hasIndexColumn } from './margins.js';
import type { Sheet } from './sheet.js';

/** The usual names of the three columns. */
const USUAL_NAMES = [
  /^(user|customer|person|reviewer|row|from|source|i)[ _-]?(id)?s?$/i,
  /^(item|movie|film|product|book|song|joke|col|column|to|target|j)[ _-]?(id)?s?$/i,
  /^(value|rating|score|stars|count|distance|weight|entry)s?$/i,
];

function namedColumns({ header }: Sheet, among: number[]): number[] | undefined {
  const found = USUAL_NAMES.flatMap((name) => among.find((j) => name.test(header?.cells[j] ?? '')) ?? []);
  return found.length === 3 ? found : undefined;
}

/** Whether the table lists entries. It is only guessed for a matrix that may have missing ones. */
export function listsEntries(sheet: Sheet, reading: Reading): boolean {
  const { reference, rules } = reading;
  if (reference.layout) return reference.layout === 'triplets';
  if (!rules.missing || rules.series || reference.rowLabels !== undefined) return false;
  const picked = pickColumns(sheet, reading);
  if (namedColumns(sheet, picked)) return true;
  if (picked.length !== 3 && picked.length !== 4) return false;

  const { body } = sheet;
  const ids = picked.slice(0, 2).map((j) => body.map(({ cells }) => cells[j] ?? ''));
  const isText = picked.slice(0, 2).map((j) => textShare(sheet, j) > 0.5);
  const repeats = ids.map((column) => new Set(column).size < body.length);
  const isId = ids.map((column, k) => isText[k] || column.every((id) => /^\d+$/.test(id)));
  if (!isId[0] || !isId[1]) return false;
  if (isText[1] && (picked.length === 3 || repeats[0])) return true;
  if (isText[0] && repeats[0] && picked.length === 3) return true;
  const pairs = new Set(ids[0].map((id, i) => `${id}\n${ids[1][i]}`));
  const complete = body.every(({ cells }) => !sheet.gaps.has(cells[picked[2]] ?? ''));
  if (repeats.includes(false) || !complete || pairs.size < body.length || body.length <= picked.length + 1)
    return false;
  return rejectLine(
    body[0].line,
    'may be a row of the matrix, or one entry as (row id, column id, value); set "layout" to "grid" or "triplets"',
  );
}

/** Whole-number ids are put in order, and others stay as they first appear. */
function positionsOf(ids: string[]): Map<string, number> {
  const distinct = [...new Set(ids)];
  if (distinct.every((id) => /^\d+$/.test(id))) distinct.sort((a, b) => Number(a) - Number(b));
  return new Map(distinct.map((id, position) => [id, position]));
}

function chooseColumns(sheet: Sheet, reading: Reading): number[] {
  const { reference, warn } = reading;
  const picked = pickColumns(sheet, reading);
  if (reference.columns !== undefined && picked.length === 3) return picked;
  const indexed =
    reference.rowLabels ?? (picked.length > 3 && hasIndexColumn(sheet, reading) && !sheet.header?.cells[0]);
  const columns = picked.filter((j) => !indexed || j > 0);
  const named = namedColumns(sheet, columns);
  if (named) return named;
  if (columns.length < 3) reject([], 'needs three columns to list entries: row id, column id and value');
  if (columns.length > 3) warn('only its first three columns were read, as row id, column id and value');
  return columns.slice(0, 3);
}

export function readTriplets(sheet: Sheet, reading: Reading): FileMatrix {
  const { rules } = reading;
  requireFullRows(sheet);
  const [rowColumn, colColumn, valueColumn] = chooseColumns(sheet, reading);
  const [rowIds, colIds] = [rowColumn, colColumn].map((j) =>
    sheet.body.map(({ line, cells }) => labelOf(cells[j]) || rejectLine(line, `${columnName(sheet, j)} has no id`)),
  );
  // The rows and the columns of a square matrix are the same things.
  const shared = rules.square || rules.symmetric ? positionsOf(rowIds.flatMap((id, k) => [id, colIds[k]])) : undefined;
  const [rowAt, colAt] = [shared ?? positionsOf(rowIds), shared ?? positionsOf(colIds)];

  const read = cellReader(sheet, [valueColumn], reading);
  const entries = new ListedEntries();
  sheet.body.forEach((row, k) => {
    const value = read(row, valueColumn);
    if (!Number.isNaN(value))
      entries.add(rowAt.get(rowIds[k]) as number, colAt.get(colIds[k]) as number, value, row.line);
    else if (!rules.missing) rejectLine(row.line, 'has no value, and this field takes no missing entries');
  });
  return { matrix: entries.toMatrix(rowAt.size, colAt.size), rows: [...rowAt.keys()], cols: [...colAt.keys()] };
}
