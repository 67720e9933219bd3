/** Splits the text of a table into rows of trimmed cells. */
import Papa from 'papaparse';
import { type Reading, rejectLine } from '../file-reading.js';
import { countOf } from '../files/text.js';
import { reject } from '../input-error.js';
import { type Row, isNumber, numberIn } from './notation.js';

/** Stands for any run of spaces and tabs. */
const BLANKS = ' ';
/** For a table of one column. */
const NO_DELIMITER = '\x1f';
/** Of two that do equally well, the earlier is taken. */
const DELIMITERS = [NO_DELIMITER, '\t', ';', '|', '::', ',', BLANKS];
const [BYTES_PER_CELL, BYTES_PER_ROW] = [24, 100];
const SAMPLE_CHARACTERS = 2 ** 16;

function split(text: string, delimiter: string): Papa.ParseResult<string[]> | { data: string[][]; errors: [] } {
  if (delimiter !== BLANKS) return Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  return { data: text.split('\n').map((line) => line.match(/"[^"]*"|[^ \t]+/g) ?? ['']), errors: [] };
}

function tidy(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.length > 1 && trimmed.startsWith('"') && trimmed.endsWith('"') ? trimmed.slice(1, -1) : trimmed;
}

/** How many digits of `sample` fall into cells that are numbers. */
function score(sample: string, delimiter: string): number {
  if (delimiter !== NO_DELIMITER && !sample.includes(delimiter)) return -1;
  const reads = (cell: string): boolean =>
    delimiter === NO_DELIMITER ? !/[, ]/.test(cell) && numberIn(cell, '.') !== undefined : isNumber(cell);
  const rows = split(sample, delimiter).data.filter((cells) => delimiter === NO_DELIMITER || cells.length > 1);
  return rows.flat().map(tidy).filter(reads).join('').replace(/\D/g, '').length;
}

function detectDelimiter(text: string, decimalComma: boolean): string {
  // The start and the end: a wide header may fill the one, and a triangle's last lines hold little.
  const sample =
    text.length <= 2 * SAMPLE_CHARACTERS
      ? text
      : `${text.slice(0, SAMPLE_CHARACTERS)}\n${text.slice(-SAMPLE_CHARACTERS).replaceAll('"', '')}`;
  const candidates = DELIMITERS.filter((mark) => !(decimalComma && mark === ',' && !/"[-\d.]+,\d+"/.test(sample)));
  const scores = candidates.map((mark) => score(sample, mark));
  const best = Math.max(...scores);
  // A delimiter that most lines have may lose a few digits to a title, or to a cell that is at fault.
  const lines = sample.split('\n').filter((line) => line.trim() !== '');
  const usual = (mark: string): boolean => 2 * lines.filter((line) => line.includes(mark)).length > lines.length;
  const firm = candidates.find((mark, k) => mark !== BLANKS && usual(mark) && scores[k] >= 0.8 * best);
  const winner = firm ?? candidates[scores.indexOf(best)];
  // "Sensor 12,5" is a label and a number. Blanks prevail over commas only where they stand between numbers.
  return winner === BLANKS && !decimalComma && usual(',') && !/\d +[-+]?\d/.test(sample) ? ',' : winner;
}

/** `sep=;` is Excel's way to name the delimiter, and a pasted table may keep its Markdown fence. */
function isMarkup(cell: string): boolean {
  return cell.startsWith('```') || /^sep=.?$/i.test(cell);
}

export function readCells(text: string, { reference, allowance }: Reading): { rows: Row[]; delimiter: string } {
  const delimiter =
    reference.delimiter ?? /^"?sep=(.)"?\n/i.exec(text)?.[1] ?? detectDelimiter(text, reference.decimal === ',');
  if (Papa.BAD_DELIMITERS.some((mark) => mark !== NO_DELIMITER && delimiter.includes(mark)))
    reject(['delimiter'], 'cannot be split at a quote or a line end');
  const breaks = countOf(text, delimiter) + (delimiter === BLANKS ? countOf(text, '\t') : 0);
  allowance.spend(BYTES_PER_CELL * breaks + BYTES_PER_ROW * countOf(text, '\n'));

  // In a table of one column, pandas writes a missing entry as a pair of quotes.
  const { data, errors } = split(text.replace(/^""$/gm, 'NA'), delimiter);
  const skipped = new Set(reference.skipLines);
  const rows: Row[] = [];
  let line = 1;
  data.forEach((cells, index) => {
    if (errors[0]?.row === index) rejectLine(line, 'a quotation mark is not closed, or has text after it');
    const row = { line: line++, cells };
    for (let j = 0; j < cells.length; j++) {
      if (cells[j].includes('\n')) line += countOf(cells[j], '\n');
      cells[j] = tidy(cells[j]);
    }
    if (!skipped.has(row.line) && !isMarkup(cells[0])) rows.push(row);
  });
  return { rows, delimiter };
}
