/** The limits within which a model is read and compiled. docs/lmi-model.md states them. */
import { fail } from './fault.js';

export const MAX_TEXT_LENGTH = 20_000;
export const MAX_CONSTRAINTS = 10_000;
export const MAX_DEPTH = 50;
export const MAX_UNKNOWNS = 100_000;
/** The entries of any one matrix. */
export const MAX_ENTRIES = 4_000_000;
/** The nonzero coefficients of any one expression. */
const MAX_COEFFICIENTS = 20_000_000;
/** Multiplications and copied numbers, over the whole model. */
const MAX_WORK = 200_000_000;

/** Each operation declares its cost before it allocates. */
export class Budget {
  private spent = 0;

  /** For a `rows` x `cols` result with at most `coefficients` nonzero coefficients, which takes `work` besides. */
  charge(column: number, rows: number, cols: number, coefficients: number = 0, work: number = 0): void {
    const refuse = (reason: string, limit: number): never =>
      fail(column, `${reason}; the limit is ${limit.toLocaleString('en-US')}`, 'too-large');
    if (Math.max(rows, 1) * Math.max(cols, 1) > MAX_ENTRIES)
      refuse(`a ${rows} x ${cols} matrix has too many entries`, MAX_ENTRIES);
    if (coefficients > MAX_COEFFICIENTS) refuse('this expression has too many nonzero coefficients', MAX_COEFFICIENTS);
    this.spent += 2 * rows * cols + 4 * coefficients + work;
    if (this.spent > MAX_WORK) refuse('the model takes too many operations to compile', MAX_WORK);
  }
}
