/** Brings every spelling of a constraint to rows of one sparse system. */
import { reject, requireLength, requireShape, under } from '../../formats/input-error.js';
import { decodeIndices } from '../../formats/number-arrays.js';
import { type AnyMatrix, type SparseMatrix, forEachEntry, fromTriplets, observedEntries } from '../../linalg/sparse.js';
import { range } from '../../linalg/vector.js';
import type { ConstraintInput, RecoveryInput } from './schema.js';

/** B x = d, or B x >= d where `isInequality`, for x the entries of X column by column. Rows of B have length 1. */
export interface Constraints {
  B: SparseMatrix;
  d: Float64Array;
  isInequality: Uint8Array;
  /** The length that each row had. */
  lengths: Float64Array;
}

type Sense = '=' | '==' | '<=' | '>=';
type Fixed = { rows: Int32Array; cols: Int32Array; values: Float64Array };

class Builder {
  private readonly entries: Record<'row' | 'col' | 'value', number[]> = { row: [], col: [], value: [] };
  private readonly d: number[] = [];
  private readonly isInequality: number[] = [];
  private hasSigns = false;

  constructor(
    private readonly rows: number,
    private readonly cols: number,
  ) {}

  add(input: ConstraintInput): void {
    if (typeof input === 'string') return this.preset(input);
    if ('sense' in input) return this.linear(input, input.sense);
    if ('A' in input) return this.linear(input, input.type === 'equality' ? '=' : '<=');
    if ('type' in input) return input.type === 'fixed' ? this.fixed(input) : this.preset(input.type);
    const { fixed, equalities, inequalities } = input;
    for (const name of ['nonnegative', 'stochastic', 'doublyStochastic'] as const) if (input[name]) this.preset(name);
    if (fixed) under(['fixed'], () => this.fixed(this.listed(fixed)));
    if (equalities) under(['equalities'], () => this.linear(equalities, '='));
    if (inequalities) under(['inequalities'], () => this.linear(inequalities, '<='));
  }

  build(unit: number): Constraints | undefined {
    const { row, col, value } = this.entries;
    if (this.d.length === 0) return undefined;
    const squares = new Float64Array(this.d.length);
    row.forEach((i, k) => (squares[i] += value[k] ** 2));
    const lengths = squares.map((square) => Math.sqrt(square) || 1);
    const values = Float64Array.from(value, (entry, k) => entry / lengths[row[k]]);
    return {
      B: fromTriplets(this.d.length, this.rows * this.cols, row, col, values),
      d: Float64Array.from(this.d, (side, i) => side / lengths[i] / unit),
      isInequality: Uint8Array.from(this.isInequality),
      lengths,
    };
  }

  /** Starts a constraint, and returns its row. */
  private open(side: number, isInequality: boolean): number {
    this.isInequality.push(Number(isInequality));
    return this.d.push(side) - 1;
  }

  private term(row: number, i: number, j: number, value: number): void {
    this.entries.row.push(row);
    this.entries.col.push(i + j * this.rows);
    this.entries.value.push(value);
  }

  private preset(name: string): void {
    const [rows, cols] = [range(this.rows), range(this.cols)];
    if (!this.hasSigns) for (const i of rows) for (const j of cols) this.term(this.open(0, true), i, j, 1);
    this.hasSigns = true;
    if (name === 'nonnegative') return;
    const rowSums = rows.map(() => this.open(1, false));
    for (const i of rows) for (const j of cols) this.term(rowSums[i], i, j, 1);
    if (name === 'stochastic') return;
    if (this.rows !== this.cols)
      reject([], `a doubly stochastic matrix is square, and X is ${this.rows} x ${this.cols}`);
    const colSums = cols.map(() => this.open(1, false));
    for (const i of rows) for (const j of cols) this.term(colSums[j], i, j, 1);
  }

  private listed(given: Fixed | AnyMatrix): Fixed {
    if (typeof given.rows !== 'number') return given as Fixed;
    requireShape([], given as AnyMatrix, this.rows, this.cols, 'like X');
    const { rowIndex, colIndex, values } = observedEntries(given as AnyMatrix);
    return { rows: rowIndex, cols: colIndex, values };
  }

  private fixed({ rows, cols, values }: Fixed): void {
    requireLength(['cols'], cols, rows.length, 'like rows');
    requireLength(['values'], values, rows.length, 'like rows');
    under(['rows'], () => decodeIndices(rows, this.rows));
    under(['cols'], () => decodeIndices(cols, this.cols));
    values.forEach((value, k) => this.term(this.open(value, false), rows[k], cols[k], 1));
  }

  private linear({ A, b }: { A: AnyMatrix; b: number | Float64Array }, sense: Sense): void {
    const sides = typeof b === 'number' ? [b] : Array.from(b);
    const isSingle = sides.length === 1 && A.rows === this.rows && A.cols === this.cols;
    if (!isSingle) requireShape(['A'], A, sides.length, this.rows * this.cols, 'to match b and the entries of X');
    const sign = sense === '<=' ? -1 : 1;
    const opened = sides.map((side) => this.open(sign * side, sense === '<=' || sense === '>='));
    forEachEntry(A, (i, j, value) => {
      if (value === 0) return;
      if (isSingle) this.term(opened[0], i, j, sign * value);
      else this.term(opened[i], Math.floor(j / this.cols), j % this.cols, sign * value);
    });
  }
}

/** d is divided by `unit`, like b. */
export function readConstraints({ shape, constraints = [] }: RecoveryInput, unit: number): Constraints | undefined {
  const builder = new Builder(...shape);
  if (Array.isArray(constraints)) constraints.forEach((item, k) => under([k], () => builder.add(item)));
  else builder.add(constraints);
  return builder.build(unit);
}
