/**
 * Supports for a convex quadratic 0.5 x'Qx + c'x with no constraints. The sweep operator (Goodnight, 1979) keeps what
 * every entry would gain or lose, so all swaps are priced exactly in one pass and only k columns of Q are ever read.
 */
import { axpy, scale } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps } from '../steps.js';

export interface QuadraticColumns {
  c: Float64Array;
  diagonal: Float64Array;
  /** Column j of Q. The caller does not change it. */
  column(j: number): Float64Array;
}

/** An entry whose pivot has fallen to this share of its diagonal depends on the support. */
export const DEPENDENT = 1e-11;

/**
 * With S the support, the tableau is -inv(Q_SS) on S x S, Q_jS inv(Q_SS) on the rest of the columns of S, and the Schur
 * complement elsewhere. Only the columns of S, the diagonal and the swept right side are held.
 */
class Tableau {
  readonly members: number[] = [];
  private readonly columns: Float64Array[] = [];
  private readonly pivots: Float64Array;
  /** x on the support, and minus the gradient off it. */
  private readonly right: Float64Array;
  /** How far the objective is below 0, doubled. */
  private explained = 0;

  constructor(private readonly quadratic: QuadraticColumns) {
    this.pivots = quadratic.diagonal.slice();
    this.right = scale(-1, quadratic.c);
  }

  isIndependent(j: number): boolean {
    return this.pivots[j] > DEPENDENT * this.quadratic.diagonal[j];
  }

  add(j: number): void {
    const original = this.quadratic.column(j);
    const column = original.slice();
    this.columns.forEach((swept, p) => axpy(-original[this.members[p]], swept, column));
    this.columns.forEach((swept, p) => (column[this.members[p]] = swept[j]));
    this.sweep(j, column, 1);
    this.columns.push(column);
    this.members.push(j);
  }

  remove(position: number): void {
    this.sweep(this.members.splice(position, 1)[0], this.columns.splice(position, 1)[0], -1);
  }

  /** Sweeps entry j in (sign 1) or out (sign -1). `column` is its column of the tableau, and is swept too. */
  private sweep(j: number, column: Float64Array, sign: number): void {
    const { pivots, right } = this;
    const pivot = pivots[j];
    this.explained += right[j] ** 2 / pivot;
    for (const other of [...this.columns, right]) {
      const ratio = other[j] / pivot;
      axpy(-ratio, column, other);
      other[j] = sign * ratio;
    }
    for (let i = 0; i < column.length; i++) {
      pivots[i] -= (column[i] * column[i]) / pivot;
      column[i] *= sign / pivot;
    }
    column[j] = pivots[j] = -1 / pivot;
  }

  /** The entry that gains most once the member at `position`, if any, has left, and the net gain, doubled. */
  bestEntering(position?: number): { entering: number; gain: number } {
    const { pivots, right } = this;
    const { diagonal } = this.quadratic;
    const leaving = position === undefined ? -1 : this.members[position];
    const column = position === undefined ? right : this.columns[position];
    const inverse = leaving < 0 ? 0 : -1 / pivots[leaving];
    const shift = leaving < 0 ? 0 : right[leaving] * inverse;
    let [entering, gain] = [-1, 0];
    for (let j = 0; j < right.length; j++) {
      const slope = right[j] + shift * column[j];
      const pivot = pivots[j] + inverse * column[j] * column[j];
      if (slope * slope > gain * pivot && pivot > DEPENDENT * diagonal[j] && !this.members.includes(j)) {
        entering = j;
        gain = (slope * slope) / pivot;
      }
    }
    const net = gain - (leaving < 0 ? 0 : shift * right[leaving]);
    return net > 1e-14 * this.explained ? { entering, gain: net } : { entering: -1, gain: 0 };
  }
}

/** Fills `support` up to `count` entries by forward selection, then makes the best swap until none gains. */
export function* descendBySweeps(
  quadratic: QuadraticColumns,
  support: ArrayLike<number>,
  count: number,
  meter: { work: number },
): Steps<Int32Array> {
  const tableau = new Tableau(quadratic);
  const { members } = tableau;
  function* add(j: number): Steps<void> {
    if (tableau.isIndependent(j)) tableau.add(j);
    meter.work += (members.length + 8) * (quadratic.c.length + 200);
    yield HEARTBEAT;
  }
  for (const j of Array.from(support)) yield* add(j);
  // The cap only guards against a cycle that rounding error might cause.
  for (let moves = 0; moves < 10 * count + 20; moves++) {
    let best =
      members.length < count ? { ...tableau.bestEntering(), position: -1 } : { entering: -1, gain: 0, position: -1 };
    if (best.entering < 0) {
      meter.work += 3 * members.length * quadratic.c.length;
      members.forEach((_, position) => {
        const swap = tableau.bestEntering(position);
        if (swap.gain > best.gain) best = { ...swap, position };
      });
    }
    if (best.entering < 0) break;
    if (best.position >= 0) tableau.remove(best.position);
    yield* add(best.entering);
  }
  return Int32Array.from(members);
}
