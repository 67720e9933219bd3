import { matrixOf, mirrorLower, toRows } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import { range } from '../../src/linalg/vector.js';

/** The `sdp` relaxation of the largest cut of a random graph that has a tenth of the possible edges. */
export function maxCut(n: number): object {
  const random = new Random(1);
  const F0 = toRows(mirrorLower(matrixOf(n, n, (i, j) => Number(i > j && random.uniform() < 0.1))));
  const F = range(n).map((i) => ({ shape: [n, n], rows: [i], cols: [i], values: [1] }));
  return { c: Array(n).fill(1), blocks: [{ F0, F }] };
}
