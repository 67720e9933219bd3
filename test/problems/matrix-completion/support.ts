import { plant } from '../../../bench/completion/planted.js';
import { fromRows, toRows } from '../../../src/linalg/matrix.js';
import { toDense } from '../../../src/linalg/sparse.js';

export const KIND = 'matrix-completion';

/** A planted problem, with its matrix also as rows, and the error of a solution as the wire has it. */
export function planted(planting) {
  const instance = plant(planting);
  const rows = toRows(toDense(instance.matrix, NaN)).map((row) => row.map((x) => (Number.isNaN(x) ? null : x)));
  const errorOf = ({ U, s, V }) => instance.error({ U: fromRows(U), s: Float64Array.from(s), V: fromRows(V) });
  return { ...instance, rows, errorOf };
}

export const small = planted({ rows: 30, cols: 24, rank: 2, share: 0.6 });
export const smallNoisy = planted({ rows: 30, cols: 24, rank: 2, share: 0.6, noise: 0.1 });
