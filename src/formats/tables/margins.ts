/** Decides whether a table's first row and first column are labels when they hold numbers. */
import { type Reading, rejectLine } from '../file-reading.js';
import type { Row } from './notation.js';
import type { Sheet } from './sheet.js';

/** Names that people and programs give to a column of row labels. */
const INDEX_NAME = /^(|unnamed: 0|index|#|no\.?|date|name|label|row|user|([a-z]+[ _])?id)$/i;

function ascendsInWholeNumbers(cells: string[]): boolean {
  return cells.every((cell, k) => /^\d+$/.test(cell) && (k === 0 || Number(cell) > Number(cells[k - 1])));
}

function countsFrom(first: number, cells: string[]): boolean {
  return cells.every((cell, k) => cell === String(first + k));
}

function firstColumn(rows: Row[]): string[] {
  return rows.map(({ cells }) => cells[0]);
}

/** Undefined where it could be either. */
type Verdict = boolean | undefined;

/** Every row starts with a text, so the first looks like the others: "country, 2019, 2020" above "Peru, 3, 4". */
function headsLabelledRows({ body, width, gaps }: Sheet, square: boolean): Verdict {
  const hasText = ({ cells }: Row): boolean => cells.slice(1, width).some((cell) => gaps.isText(cell));
  const ascends = ({ cells }: Row): boolean => ascendsInWholeNumbers(cells.slice(1, width));
  const [first, ...rest] = body;
  if (first.cells[0] === '') return true;
  if (rest.some(hasText)) return false;
  if (square) return rest.length === width - 1;
  if (INDEX_NAME.test(first.cells[0])) return true;
  return hasText(first) || (width > 3 && ascends(first) && !rest.every(ascends)) ? undefined : false;
}

/** The first cell is empty or a text, and numbers run both to its right and below it. */
function headsNumberedRows([corner, ...names]: string[], below: string[], mayBeMissing: boolean): Verdict {
  if (names.length > 1 && names.join() === below.join() && !names.includes('')) return true;
  if (names.length === 0 || !ascendsInWholeNumbers(names)) return false;
  if (corner !== '') return INDEX_NAME.test(corner) || undefined;
  if (!mayBeMissing || [0, 1].some((first) => countsFrom(first, names) && countsFrom(first, below))) return true;
  return ascendsInWholeNumbers(below) ? undefined : false;
}

/** Whether the first row, which holds numbers, names the columns: years, ids, or the 0, 1, 2 that pandas writes. */
function isNumericHeader(sheet: Sheet, { rules }: Reading): Verdict {
  const { body, width, gaps } = sheet;
  const [first, ...rest] = body;
  const cells = first.cells.slice(0, width);
  if (rest.length === 0 || cells.length < width) return false;
  const square = Boolean(rules.square || rules.symmetric);
  const below = firstColumn(rest);
  if (cells[0] === '' || gaps.isText(cells[0])) {
    if (below.every((cell) => gaps.isText(cell))) return headsLabelledRows(sheet, square);
    return headsNumberedRows(cells, below, Boolean(rules.missing));
  }
  if (!countsFrom(0, cells)) return false;
  if (square) return rest.length === width;
  return width > 2 && rest.every((row) => row.cells.some((cell) => /\.\d/.test(cell))) ? undefined : false;
}

/** The sheet with its header settled, and as wide as its rows. */
export function withHeader(sheet: Sheet, reading: Reading): Sheet {
  const [first, ...rest] = sheet.body;
  const taken = !sheet.header && (reading.reference.header ?? isNumericHeader(sheet, reading));
  if (taken === undefined) rejectLine(first.line, 'may name the columns or be data; set "header" to true or false');
  if (taken && rest.length === 0) rejectLine(first.line, 'is the header, and no row of numbers follows it');
  const { header, body } = taken ? { header: first, body: rest } : sheet;
  // R leaves out the cell above its row names, which are texts or count from 1.
  const ids = header?.cells.length === sheet.width - 1 ? firstColumn(body) : [];
  const named = reading.reference.rowLabels ?? (countsFrom(1, ids) || ids.every((id) => sheet.gaps.isText(id)));
  return {
    ...sheet,
    body,
    header: header && ids.length > 0 && named ? { ...header, cells: ['', ...header.cells] } : header,
  };
}

/** Whether the first column names the rows even if it holds numbers. */
export function hasIndexColumn({ header, body, width }: Sheet, { rules }: Reading): boolean {
  if (!header || width < 2) return false;
  const square = rules.square || rules.symmetric;
  if (square && body.length === width) return false;
  const ids = firstColumn(body);
  if (square && body.length === width - 1 && ids.join() === header.cells.slice(1, width).join()) return true;
  if (header.cells[0] === '') return true;
  return INDEX_NAME.test(header.cells[0]) && !ids.some((id) => /^-?\d*[.,]\d+$/.test(id));
}
