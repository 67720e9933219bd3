/** The observed entries in the two orders that alternating least squares reads them in. */
import type { Columns, SparseOperator } from '../../../linalg/sparse-pattern.js';
import type { EntrySampling } from '../../low-rank/entry-sampling.js';

export class Entries {
  readonly byColumn: SparseOperator;
  private transposed: Columns | undefined;

  constructor(
    readonly A: EntrySampling,
    readonly b: Float64Array,
  ) {
    this.byColumn = A.pattern.operator(b);
  }

  get byRow(): Columns {
    return (this.transposed ??= this.A.pattern.transposed(this.b));
  }
}
