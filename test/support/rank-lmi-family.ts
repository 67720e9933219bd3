import { EigenvalueDecomposition, Matrix as MlMatrix } from 'ml-matrix';
import { add, scaled } from '../../src/linalg/arithmetic.js';
import { mirrorLower, toRows } from '../../src/linalg/matrix.js';
import { orthonormalize } from '../../src/linalg/qr.js';
import { Random } from '../../src/linalg/random.js';
import { fromEigenpairs } from '../../src/linalg/symmetric-eigen.js';
import { vectorOf } from '../../src/linalg/vector.js';

/** A block that has the given eigenvalues at the planted x. */
export function plantedBlock(random, x, eigenvalues, scale = 1) {
  const n = eigenvalues.length;
  const F = Array.from(x, () => mirrorLower(random.normalMatrix(n, n)));
  const atPlanted = fromEigenpairs(eigenvalues, orthonormalize(random.normalMatrix(n, n)));
  const F0 = F.reduce((rest, Fi, i) => add(rest, Fi, -x[i]), atPlanted);
  return { F0: scaled(scale, F0), F: F.map((Fi) => scaled(scale, Fi)) };
}

/** The random family of Orsi, Helmke and Moore (2006), section 7.1: two blocks of order 10, the second of rank 5. */
export function orsiProblem(m, seed, scales = [1, 1]) {
  const random = new Random(1000 * seed + m);
  const x = random.normalVector(m);
  const first = plantedBlock(
    random,
    x,
    vectorOf(10, () => Math.max(random.normal(), 0)),
    scales[0],
  );
  const second = plantedBlock(
    random,
    x,
    vectorOf(10, (i) => (i < 5 ? random.uniform() : 0)),
    scales[1],
  );
  return { blocks: [first, { ...second, maxRank: 5 }] };
}

/** The ascending eigenvalues of each block at x, by ml-matrix alone. */
export function spectraAt({ blocks }, x) {
  return blocks.map(({ F0, F }) => {
    const value = F.reduce((total, Fi, i) => total.add(new MlMatrix(toRows(Fi)).mul(x[i])), new MlMatrix(toRows(F0)));
    return new EigenvalueDecomposition(value, { assumeSymmetric: true }).realEigenvalues;
  });
}
