/** The columns of a table: what each holds, and which were asked for. */
import { type Reading, listed, quoted, rejectLine } from '../file-reading.js';
import { reject } from '../input-error.js';
import { decimalMarkOf, looksNumeric } from './notation.js';
import type { Sheet } from './sheet.js';

/** Composed accents, and without the apostrophe that keeps a label as text in a spreadsheet. */
export function labelOf(cell: string): string {
  return cell.normalize('NFC').replace(/^'(?=[-=+@\d])/, '');
}

export function columnName({ header }: Sheet, j: number): string {
  return header?.cells[j] ? `column ${quoted(header.cells[j])}` : `cell ${j + 1}`;
}

/** The share of text among the first hundred cells of column j that are not gaps. */
export function textShare({ body, gaps }: Sheet, j: number): number {
  let [texts, numbers] = [0, 0];

  for (let i = 0; i < body.length && texts + numbers < 100; i++) {
    const cell = body[i].cells[j] ?? '';
    if (looksNumeric(cell)) numbers++;
    else if (!gaps.has(cell)) texts++;
  }
  return texts / (texts + numbers || 1);
}

function findColumn({ header, width }: Sheet, key: string | number, setting: string): number {
  if (typeof key === 'number')
    return key < width ? key : reject([setting], `has no column ${key}: it has ${width}, counted from 0`);
  if (!header) reject([setting], `has no header to find ${quoted(key)} in; give positions, counted from 0`);
  const names = header.cells.slice(0, width).map(labelOf);
  const wanted = labelOf(key.trim());
  const fold = (name: string): string => (names.includes(wanted) ? name : name.toLowerCase());
  const matches = names.flatMap((name, j) => (fold(name) === fold(wanted) ? [j] : []));
  if (matches.length === 1) return matches[0];
  const fault = matches.length === 0 ? 'no column is' : `${matches.length} columns are`;
  return reject([setting], `line ${header.line}: ${fault} named ${quoted(key)}; the header has ${listed(names)}`);
}

/** The positions that `columns` and `exclude` leave, in order. */
export function pickColumns(sheet: Sheet, { reference, allowance }: Reading): number[] {
  const find = (setting: 'columns' | 'exclude'): number[] | undefined => {
    const keys = reference[setting] === undefined ? undefined : [reference[setting]].flat();
    allowance.spend((keys?.length ?? 0) * sheet.width);
    return keys?.map((key) => findColumn(sheet, key, setting));
  };
  const excluded = new Set(find('exclude'));
  return (find('columns') ?? Array.from({ length: sheet.width }, (_, j) => j)).filter((j) => !excluded.has(j));
}

/** Every row must reach the table's last column; a short one has lost a cell, and which is not known. */
export function requireFullRows({ header, body, width }: Sheet): void {
  const rows = header ? [header, ...body] : body;
  const short = rows.find(({ cells }) => cells.length < width);
  const long = rows.find(({ cells }) => cells.length >= width);
  if (!short || !long) return;
  const [usual, odd] = short === rows[0] ? [short, long] : [long, short];
  rejectLine(
    odd.line,
    `has ${odd.cells.length} ${odd.cells.length === 1 ? 'cell' : 'cells'}, but line ${usual.line} has ${usual.cells.length}`,
  );
}

/** Reads the cell of a row in one of `columns`, in the notation that those columns show. */
export function cellReader(
  sheet: Sheet,
  columns: readonly number[],
  { reference }: Reading,
): (row: Sheet['body'][number], j: number) => number {
  const read = sheet.gaps.reader(reference.decimal ?? decimalMarkOf(sheet.body, columns, sheet.delimiter));
  const places = new Map(columns.map((j) => [j, columnName(sheet, j)]));
  return ({ line, cells }, j) => read(cells[j] ?? '', line, places.get(j) as string);
}
