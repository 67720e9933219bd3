/** The values of expressions, and the arithmetic on them. */
import { fromRows, transpose, zeros } from '../../../linalg/matrix.js';
import { bucketStarts, toSparse } from '../../../linalg/sparse.js';
import { maximum } from '../../../linalg/vector.js';
import { type Affine, affine } from '../../../optim/lmi/affine.js';
import {
  kronLeft,
  kronRight,
  leftTimes,
  plus,
  rightTimes,
  scaledBy,
  timesIdentity,
  transposed,
} from '../../../optim/lmi/algebra.js';
import { fail } from './fault.js';
import type { Budget } from './limits.js';

export interface Value {
  /** For an `identity`, the 1 x 1 factor of I. */
  F: Affine;
  /** Set where the size is still open, to be taken from the neighbours: a multiple of I, or the literal 0. */
  open?: 'identity' | 'zero';
}

/** Where an operation stands in the text, and the budget that it draws on. */
export interface Site {
  column: number;
  budget: Budget;
}

export function numberValue(value: number): Value {
  return { F: affine(fromRows([[value]])) };
}

export function isConstant({ F }: Value): boolean {
  return F.linear.values.length === 0;
}

export function isScalar({ F, open }: Value): boolean {
  return F.rows === 1 && F.cols === 1 && open !== 'identity';
}

export function sizeOf({ rows, cols }: Affine): string {
  return `${rows} x ${cols}`;
}

/** A value whose size must be known by now. */
export function closed({ F, open }: Value, { column }: Site): Affine {
  return open === 'identity' ? fail(column, 'the size of I cannot be told here; write eye(n)') : F;
}

/** Gives an open value the size of its neighbour. */
export function sizedAs({ F, open }: Value, rows: number, cols: number, { column, budget }: Site): Affine {
  if (!open) return F;
  budget.charge(column, rows, cols, rows * F.linear.values.length);
  if (open === 'zero') return affine(zeros(rows, cols));
  return rows === cols
    ? timesIdentity(F, rows)
    : fail(column, `I is square, but a ${rows} x ${cols} matrix is needed here`);
}

/** Applies an operation that keeps the number of coefficients, and leaves an open size open. */
function preserving(value: Value, { column, budget }: Site, operation: (F: Affine) => Affine): Value {
  budget.charge(column, value.F.rows, value.F.cols, value.F.linear.values.length);
  return { ...value, F: operation(value.F) };
}

export function scaleValue(factor: number, value: Value, site: Site): Value {
  return preserving(value, site, (F) => scaledBy(factor, F));
}

export function transposeValue(value: Value, site: Site): Value {
  return preserving(value, site, transposed);
}

/** Two values at one size. `verb` says what is to be done with them. */
export function matched(a: Value, b: Value, site: Site, verb: string): [Affine, Affine] {
  const { rows, cols } = (a.open ? b : a).F;
  const [F, G] = [sizedAs(a, rows, cols, site), sizedAs(b, rows, cols, site)];
  if (F.rows === G.rows && F.cols === G.cols) return [F, G];
  const hint = isScalar(a) || isScalar(b) ? '; a scalar t becomes a matrix as t*I or t*ones(m, n)' : '';
  return fail(site.column, `size mismatch: cannot ${verb} ${sizeOf(F)} and ${sizeOf(G)}${hint}`);
}

export function addValues(a: Value, b: Value, site: Site): Value {
  const [F, G] = matched(a, b, site, 'add or subtract');
  site.budget.charge(site.column, F.rows, F.cols, F.linear.values.length + G.linear.values.length);
  return { F: plus(F, G), open: a.open && b.open && (a.open === 'zero' ? b.open : a.open) };
}

function requireAffine(a: Value, b: Value, { column }: Site): void {
  if (!isConstant(a) && !isConstant(b))
    fail(column, 'a product of two variables is not affine; one factor must be data');
}

export function kronValues(a: Value, b: Value, site: Site): Affine {
  requireAffine(a, b, site);
  const [variable, data] = isConstant(a) ? [b.F, a.F] : [a.F, b.F];
  const coefficients = variable.linear.values.length * toSparse(data.constant).values.length;
  site.budget.charge(site.column, a.F.rows * b.F.rows, a.F.cols * b.F.cols, coefficients);
  return isConstant(a) ? kronLeft(data.constant, variable) : kronRight(variable, data.constant);
}

function matrixProduct(a: Value, b: Value, { column, budget }: Site): Affine {
  const [F, G] = [a.F, b.F];
  if (F.cols !== G.rows) fail(column, `size mismatch: cannot multiply ${sizeOf(F)} by ${sizeOf(G)}`);
  const [variable, data] = isConstant(a) ? [G, F.constant] : [F, transpose(G.constant)];
  // Each coefficient is spread over one column of the data.
  const starts = bucketStarts(toSparse(data).colIndex, data.cols);
  const products =
    variable.linear.values.length * Math.max(0, maximum(starts.subarray(1).map((end, j) => end - starts[j])));
  const occurring = new Set(variable.linear.colIndex).size;
  const dense = (F.rows * F.cols * G.cols) / 25;
  budget.charge(
    column,
    F.rows,
    G.cols,
    Math.min(products, F.rows * G.cols * occurring),
    products + dense + data.data.length,
  );
  return isConstant(a) ? leftTimes(F.constant, G) : rightTimes(F, G.constant);
}

export function multiplyValues(a: Value, b: Value, site: Site): Value {
  requireAffine(a, b, site);
  const isFactor = (value: Value): boolean => value.F.rows === 1 && value.F.cols === 1;
  if (!isFactor(a) || !isFactor(b))
    return { F: isFactor(a) || isFactor(b) ? kronValues(a, b, site) : matrixProduct(a, b, site) };
  // A scalar times I, or times 0, still has no size of its own.
  const opens = [a.open, b.open];
  return { F: kronValues(a, b, site), open: opens.includes('identity') ? 'identity' : (a.open ?? b.open) };
}

function constantOf(value: Value, { column }: Site, what: string): number {
  return isScalar(value) && isConstant(value) ? value.F.constant.data[0] : fail(column, `${what} must be a number`);
}

export function countOf(value: Value, site: Site, what: string): number {
  const count = constantOf(value, site, what);
  return Number.isInteger(count) && count >= 0
    ? count
    : fail(site.column, `${what} must be a whole number from 0 up, not ${count}`);
}

export function divideValues(a: Value, b: Value, site: Site): Value {
  const divisor = constantOf(b, site, 'a divisor');
  return divisor === 0 ? fail(site.column, 'division by zero') : scaleValue(1 / divisor, a, site);
}
