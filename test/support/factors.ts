import { fromRows } from '../../src/linalg/matrix.js';

/** The U, s and V of a solution, from the wire's rows back to matrices. */
export function factorsOf({ U, s, V }) {
  return { U: fromRows(U), s: Float64Array.from(s), V: fromRows(V) };
}
