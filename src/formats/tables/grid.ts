/** A table with a cell per entry. */
import { type Matrix, get, matrixOf, set, zeros } from '../../linalg/matrix.js';
import { type FileMatrix, type Reading, rejectLine } from '../file-reading.js';
import { reject } from '../input-error.js';
import { cellReader, columnName, labelOf, pickColumns, requireFullRows, textShare } from './columns.js';
import { reviewEdges } from './edges.js';
import { hasIndexColumn } from './margins.js';
import type { Row } from './notation.js';
import type { Sheet } from './sheet.js';

/** One triangle of a symmetric matrix may be written without the empty cells of the other. */
function padTriangle(sheet: Sheet, labelled: boolean): Sheet {
  const { body } = sheet;
  const offset = Number(labelled);
  const width = body.length + offset;
  const lengths = body.map(({ cells }) => cells.length - offset);
  const lower = [0, 1].some((diagonal) => lengths.every((length, i) => length === i + diagonal));
  const upper = [0, 1].some((diagonal) => lengths.every((length, i) => length === body.length - 1 - i + diagonal));
  if (body.length < 2 || sheet.width > width || !(lower || upper)) return sheet;
  const pad = ({ line, cells }: Row): Row => {
    const blanks = new Array<string>(width - cells.length).fill('');
    return { line, cells: cells.toSpliced(lower ? cells.length : offset, 0, ...blanks) };
  };
  return { ...sheet, width, body: body.map(pad) };
}

/** The column that names the rows, if any, and the columns of numbers. */
function sortColumns(sheet: Sheet, indexed: boolean, reading: Reading): { labels?: number; columns: number[] } {
  const { reference, warn } = reading;
  const picked = pickColumns(sheet, reading);
  const free = (j: number): boolean => reference.columns === undefined || !picked.includes(j);
  const all = Array.from({ length: sheet.width }, (_, j) => j);

  // "5 kg" is a number with a fault, not a remark to pass over.
  const isRemark = (j: number): boolean =>
    textShare(sheet, j) === 1 && !sheet.body.some(({ cells }) => /^[-+]?[\d.,]+ ?[^\d\s]{0,4}$/.test(cells[j]));
  const found = indexed && free(0) ? 0 : all.find((j) => free(j) && isRemark(j));
  const labels = reference.rowLabels === false ? undefined : found;
  if (reference.columns !== undefined) return { labels, columns: picked };

  const others = picked.filter((j) => j !== labels);
  for (const j of others.filter(isRemark)) warn(`${columnName(sheet, j)} holds text, and was left out`);
  if (labels === 0 && reference.rowLabels === undefined && sheet.header?.cells[0] && textShare(sheet, 0) === 0)
    warn(`${columnName(sheet, 0)} was taken for row labels; if it is data, set "rowLabels" to false`);
  return { labels, columns: others.filter((j) => !isRemark(j)) };
}

/** An empty row is spacing, unless it could be a sample or a user of which nothing is known. */
function withEmptyRows(sheet: Sheet, labelled: boolean, { reference, rules, warn }: Reading): Row[] {
  const { body, empty, width } = sheet;
  if (reference.emptyRows === 'missing') return [...body, ...empty].sort((a, b) => a.line - b.line);
  if (empty.length === 0 || reference.emptyRows === 'skip' || labelled || !rules.missing) return body;
  if (rules.symmetric && body.length === width) return body;
  const advice = 'set "emptyRows" to "skip" or "missing"';
  if (width === 1 || body.some(({ cells }) => cells.slice(0, width).includes('')))
    rejectLine(empty[0].line, `is empty, and may be spacing or missing entries; ${advice}`);
  warn(`line ${empty[0].line} is empty, and was skipped; to choose, ${advice}`);
  return body;
}

function fillFromMirror(A: Matrix): Matrix {
  return matrixOf(A.rows, A.cols, (i, j) => (Number.isNaN(get(A, i, j)) ? get(A, j, i) : get(A, i, j)));
}

/** A square matrix whose columns have the rows' labels in another order is put in the rows' order. */
function alignColumns(columns: number[], colLabels?: string[], rowLabels?: string[]): number[] {
  if (!colLabels || rowLabels?.length !== columns.length) return columns;
  const positions = new Map(colLabels.map((label, k) => [label, columns[k]]));
  const aligned = rowLabels.flatMap((label) => positions.get(label) ?? []);
  return new Set(aligned).size === columns.length ? aligned : columns;
}

export function readGrid(whole: Sheet, reading: Reading): FileMatrix {
  const { reference, rules, allowance } = reading;
  const indexed =
    reference.rowLabels ?? (hasIndexColumn(whole, reading) || (whole.width > 1 && textShare(whole, 0) > 0.5));
  const sheet = rules.symmetric ? padTriangle(whole, indexed) : whole;
  requireFullRows(sheet);
  const sorted = sortColumns(sheet, indexed, reading);
  const { labels } = sorted;
  const body = withEmptyRows(sheet, labels !== undefined, reading);
  if (sorted.columns.length === 0) reject([], 'has no column of numbers');

  const { header } = sheet;
  const namesOf = (columns: number[]): string[] | undefined => header && columns.map((j) => labelOf(header.cells[j]));
  const rows = labels === undefined ? undefined : body.map(({ cells }) => labelOf(cells[labels] ?? ''));
  const square = rules.square || rules.symmetric;
  const columns = square ? alignColumns(sorted.columns, namesOf(sorted.columns), rows) : sorted.columns;
  const cols = namesOf(columns);
  reviewEdges({ ...sheet, body }, { rows, cols }, reading);

  allowance.spend(8 * body.length * columns.length);
  const read = cellReader(sheet, columns, reading);
  const A = zeros(body.length, columns.length);
  body.forEach((row, i) => columns.forEach((j, k) => set(A, i, k, read(row, j))));
  const mirrored = rules.symmetric && A.rows === A.cols;
  const matrix = mirrored ? fillFromMirror(A) : A;
  const gap = rules.missing ? -1 : matrix.data.findIndex(Number.isNaN);
  if (gap >= 0) {
    const place = columnName(sheet, columns[Math.floor(gap / A.rows)]);
    rejectLine(body[gap % A.rows].line, `${place} has no value, and this field takes no missing entries`);
  }
  return mirrored ? { matrix, rows: rows ?? cols, cols: cols ?? rows } : { matrix, rows, cols };
}
