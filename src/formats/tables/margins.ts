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

/** Whether the first row, which holds numbers, names the columns: years, ids, or the 0, 1, 2 that pandas writes. */
function isNumericHeader({ body, width, gaps }: Sheet, { rules }: Reading): boolean {
  const [{ line, cells }, ...rest] = body;
  const [corner, ...names] = cells.slice(0, width);
  const below = firstColumn(rest);
  if (rest.length === 0 || cells.length < width) return false;
  const unclear = (): never => rejectLine(line, 'may name the columns or be data; set "header" to true or false');
  const labelled = below.every((cell) => gaps.isText(cell));
  const square = rules.square || rules.symmetric;

  if (corner === '' && labelled) return true;
  if (gaps.isText(corner) && labelled) {
    if (square) return rest.length === names.length;
    if (names.some((name) => gaps.isText(name)) && !rest.some((row) => row.cells.slice(1).some((c) => gaps.isText(c))))
      return unclear();
    if (INDEX_NAME.test(corner)) return true;
    const ascending = body.filter((row) => ascendsInWholeNumbers(row.cells.slice(1, width)));
    return names.length > 2 && ascending[0] === body[0] && ascending.length < body.length && unclear();
  }
  if (corner === '' || gaps.isText(corner)) {
    if (names.length > 1 && names.join() === below.join() && new Set(names).size === names.length && !names.includes('')) return true;
    if (names.length === 0 || !ascendsInWholeNumbers(names)) return false;
    if (corner !== '') return INDEX_NAME.test(corner) || unclear();
    const indexed = [0, 1].some((first) => countsFrom(first, names) && countsFrom(first, below));
    return indexed || !rules.missing || (ascendsInWholeNumbers(below) && unclear());
  }
  if (!countsFrom(0, [corner, ...names])) return false;
  if (square) return rest.length === width;
  return width > 2 && rest.every((row) => row.cells.some((cell) => /\.\d/.test(cell))) && unclear();
}

/** The sheet with its header settled, and as wide as its rows. */
export function withHeader(sheet: Sheet, reading: Reading): Sheet {
  const [first, ...rest] = sheet.body;
  const taken = !sheet.header && (reading.reference.header ?? isNumericHeader(sheet, reading));
  if (taken && rest.length === 0) rejectLine(first.line, 'is the header, and no row of numbers follows it');
  const { header, body } = taken ? { header: first, body: rest } : sheet;
  // R leaves out the cell above the row names.
  const short = header && header.cells.length === sheet.width - 1 && body.some(({ cells }) => cells.length === sheet.width);
  const named = short && new Set(firstColumn(body)).size === body.length && body[0].cells.length === sheet.width;
  return { ...sheet, body, header: named ? { ...header, cells: ['', ...header.cells] } : header };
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
