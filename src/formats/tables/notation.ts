/** How a table spells its numbers and its gaps. */
import { quoted, rejectLine } from '../file-reading.js';
import { LARGEST_ENTRY } from '../number-arrays.js';

export type DecimalMark = '.' | ',';

const GAPS = ['', 'na', 'n/a', 'n.a.', '#n/a', '<na>', 'nan', '-nan', 'null', 'none', 'missing'];
const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SPELT = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?|,\d+)([ed][-+]?\d+)?$/i,
};
const TRUTH_VALUES = new Map([
  ['true', 1],
  ['false', 0],
]);
const LONGEST_NUMBER = 400;

/** The value of `cell` where `mark` is the decimal mark, or undefined if it is no number there. */
export function numberIn(cell: string, mark: DecimalMark): number | undefined {
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  if (/^[a-z]/i.test(cell)) return TRUTH_VALUES.get(cell.toLowerCase());
  if (cell.length > LONGEST_NUMBER) return undefined;
  // Full-width digits, no-break spaces and typographic signs become their plain forms.
  const plain = cell.normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'");
  if (!SPELT[mark].test(plain)) return undefined;
  const ungrouped = plain.replace(mark === '.' ? /[, ']/g : /[. ']/g, '');
  return Number(ungrouped.replace(',', '.').replace(/d/i, 'e'));
}

export function isNumber(cell: string): boolean {
  return (numberIn(cell, '.') ?? numberIn(cell, ',')) !== undefined;
}

/** A number, or what is meant as one: 5%, $5, (5), 5- or inf. Such a cell is never taken for a label. */
export function looksNumeric(cell: string): boolean {
  return isNumber(cell) || /^[-+(]?\p{Sc}? ?-?[.,]?\d[\d.,]* ?[-%)\p{Sc}]?$|^[-+]?inf(inity)?$/iu.test(cell);
}

export interface Row {
  line: number;
  cells: string[];
}

/** The mark that the numbers show. 1,234 and 1.234 show nothing by themselves, and then the delimiter may. */
export function decimalMarkOf(rows: readonly Row[], columns: readonly number[], delimiter: string): DecimalMark {
  let unclear: { line: number; cell: string } | undefined;
  for (const { line, cells } of rows) {
    for (const j of columns) {
      const cell = cells[j] ?? '';
      if (!cell.includes('.') && !cell.includes(',')) continue;
      const [withPoint, withComma] = [numberIn(cell, '.'), numberIn(cell, ',')];
      if (withPoint === undefined && withComma === undefined) continue;
      if (withPoint === undefined || withComma === undefined) return withComma === undefined ? '.' : ',';
      if (!cell.includes(delimiter === ';' ? ',' : '.')) unclear ??= { line, cell };
    }
  }
  if (!unclear) return delimiter === ';' ? ',' : '.';
  const { line, cell } = unclear;
  return rejectLine(line, `${quoted(cell)} may have a decimal mark or a thousands mark; set "decimal" to "." or ","`);
}

export class Gaps {
  private readonly spellings: Set<string>;

  constructor(private readonly own: readonly string[] = []) {
    this.spellings = new Set([...GAPS, ...own.map((spelling) => spelling.trim().toLowerCase())]);
  }

  has(cell: string): boolean {
    return this.spellings.has(cell.toLowerCase());
  }

  isText(cell: string): boolean {
    return !looksNumeric(cell) && !this.has(cell);
  }

  /** Reads cells with `mark`. A gap is NaN; `place` names the column in an error. */
  reader(mark: DecimalMark): (cell: string, line: number, place: string) => number {
    // A code such as -999 is a gap however it is spelt.
    const codes = new Set(this.own.map((spelling) => numberIn(spelling, '.')));
    return (cell, line, place) => {
      const value = cell === '' ? NaN : numberIn(cell, mark);
      if (value !== undefined && codes.has(value)) return NaN;
      if (value !== undefined && !(Math.abs(value) > LARGEST_ENTRY)) return value;
      if (this.has(cell)) return NaN;
      const found = `${place} holds ${quoted(cell)}`;
      if (value !== undefined) rejectLine(line, `${found}, beyond the largest size allowed, ${LARGEST_ENTRY}`);
      if (isNumber(cell)) rejectLine(line, `${found}, but the decimal mark of this file is "${mark}"`);
      return rejectLine(line, `${found}, which is not a plain number; correct it, or list it in "missing"`);
    };
  }
}
