/** Finds the table among a file's rows: past its title and comments, under its header, without its empty edges. */
import { type Reading, quoted, rejectLine } from '../file-reading.js';
import { reject } from '../input-error.js';
import { readCells } from './cells.js';
import { Gaps, type Row, looksNumeric } from './notation.js';

export interface Sheet {
  /** The names of the columns, if a row of text gives them. */
  header?: Row;
  /** The rows below it that hold anything. */
  body: Row[];
  /** The empty rows among those. */
  empty: Row[];
  /** A row of bare delimiters before or after them all. */
  outlying?: Row;
  width: number;
  delimiter: string;
  gaps: Gaps;
}

/** How far down a header is looked for. */
const TOP_ROWS = 50;

function usedWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

function filled({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== '');
}

function isComment({ cells }: Row): boolean {
  return /^(#+|%+|\/\/)($|\s)/.test(cells[0]) || (cells.length === 1 && /^[#%](?![A-Z/0]+[!?]?$)/.test(cells[0]));
}

/** Drops comments, but NumPy writes its header as one. "#" alone may also head a column of row numbers. */
function withoutComments(rows: Row[], delimiter: string): Row[] {
  const first = rows.findIndex((row) => !isComment(row));
  return rows.flatMap((row, k) => {
    if (!isComment(row)) return [row];
    const [mark, ...others] = row.cells;
    const cells = delimiter === ' ' ? others : [mark.replace(/^\S+\s*/, ''), ...others];
    const heads = k === first - 1 && cells.length > 1 && cells.length === rows[first].cells.length;
    return heads && others.every((cell) => cell !== '' && !looksNumeric(cell)) ? [{ ...row, cells }] : [];
  });
}

/** The rows above the data: titles, notes such as "Version, 2", headers and units. */
function topMatter(rows: Row[], gaps: Gaps, delimiter: string): Row[] {
  const width = Math.max(...rows.slice(0, 2 * TOP_ROWS).map(usedWidth));
  const isWords = (row: Row): boolean => !row.cells.some(looksNumeric) && row.cells.some((cell) => gaps.isText(cell));
  // Split at blanks, a title is several words, perhaps with a year among them.
  const isNote = (row: Row): boolean =>
    gaps.isText(row.cells[0]) &&
    (delimiter === ' '
      ? gaps.isText(row.cells[1] ?? '') && !gaps.isText(rows[rows.length - 1].cells[1] ?? '')
      : width > 2 && usedWidth(row) <= 2);
  const run = rows.slice(0, TOP_ROWS);
  const end = run.findIndex((row) => !isWords(row) && !isNote(row));
  const candidates = end < 0 ? run : run.slice(0, end);
  const top = candidates.slice(0, candidates.findLastIndex((row) => isWords(row) || delimiter === ' ') + 1);
  // Below the header, a label with nothing but gaps beside it is data.
  const last = top.findLastIndex((row) => row.cells.slice(1).some((cell) => gaps.isText(cell)));
  return width > 1 && last >= 0 && usedWidth(top[last]) >= width - 1 ? top.slice(0, last + 1) : top;
}

/** Of several rows of text, the header has the columns that were asked for, or else the most different names. */
function chooseHeader(top: Row[], firstLine: number, width: number, { reference }: Reading): Row | undefined {
  if (width === 1) return top.at(-1);
  const asked = [reference.columns ?? [], reference.exclude ?? []].flat().map((key) => String(key).toLowerCase());
  const adjoins = (row: Row): boolean => firstLine - row.line === top.length - top.indexOf(row);
  const merit = (row: Row): number =>
    new Set(row.cells.slice(1).filter(Boolean)).size +
    Number(adjoins(row)) / 2 +
    width * row.cells.filter((cell) => asked.includes(cell.toLowerCase())).length;
  const fits = (row: Row): boolean =>
    !row.cells.some(looksNumeric) &&
    usedWidth(row) > 1 &&
    row.cells.length >= width - 1 &&
    2 * filled(row).length >= width - 1;
  const exact = top.filter((row) => fits(row) && row.cells.length <= width);
  return (exact.length > 0 ? exact : top.filter(fits)).sort((a, b) => merit(b) - merit(a))[0];
}

/** A table that starts in the second column of a spreadsheet has an empty first one. */
function trimLeft(rows: Row[]): void {
  const margin = rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ''),
      ),
    Infinity,
  );
  if (margin > 0) for (const { cells } of rows) cells.splice(0, margin);
}

/** A triangle of distances without its diagonal has an empty row and an empty column, and both count. */
function hollowSquare(rows: Row[]): Row[] | undefined {
  const square = rows.filter(({ cells }) => cells.length > 1);
  const hollow = square.every(({ cells }, i) => cells.length === square.length && cells[i] === '');
  return hollow && square.length > 1 ? square : undefined;
}

export function readSheet(text: string, reading: Reading): Sheet {
  const { reference, warn } = reading;
  const { rows: all, delimiter } = readCells(text, reading);
  const rows = withoutComments(all, delimiter);
  const gaps = new Gaps(reference.missing);
  const used = rows.filter((row) => usedWidth(row) > 0);
  const top = topMatter(used, gaps, delimiter);
  const body = used.slice(top.length);
  if (used.length === 0) reject([], 'is empty');
  if (body.length === 0) rejectLine(used[used.length - 1].line, 'the file ends, and no row of numbers was found');

  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const header = chooseHeader(top, body[0].line, width, reading);
  if (header && reference.header === false) rejectLine(header.line, 'is a row of text, but "header" is false');
  for (const row of top) {
    if (row.line > (header?.line ?? 0)) warn(`line ${row.line}, ${quoted(filled(row).join(' '))}, was skipped as text`);
  }
  const square = reading.rules.symmetric
    ? hollowSquare(rows.filter((row) => row.line > (top.at(-1)?.line ?? 0)))
    : undefined;
  if (square) return { header, body: square, empty: [], delimiter, gaps, width: square.length };
  const table = header ? [header, ...body] : body;
  if (header && header.cells.length === width) trimLeft(table);
  const [from, to] = [table[0].line, body[body.length - 1].line];
  const isRow = ({ line, cells }: Row): boolean => cells.length > 1 || (width === 1 && line < to);
  const empty = rows.filter((row) => usedWidth(row) === 0 && row.line > from && row.line < to && isRow(row));
  const outlying = rows.find(
    (row) => row.cells.length > 1 && usedWidth(row) === 0 && (row.line > to || (row.line < from && top.length === 0)),
  );
  return {
    header,
    body,
    empty,
    outlying,
    delimiter,
    gaps,
    width: table.reduce((most, row) => Math.max(most, usedWidth(row)), 0),
  };
}
