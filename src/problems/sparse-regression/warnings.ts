/** What is odd about the columns of A. */
import type { Random } from '../../linalg/random.js';
import { rankedIndices } from '../../linalg/selection.js';
import { range, vectorOf } from '../../linalg/vector.js';
import { firstFew } from '../first-few.js';
import type { Scaled } from './scaling.js';

const SAME_ANGLE = 1e-11;

function hasTies(angles: Float64Array): boolean {
  return angles.toSorted().some((angle, k, sorted) => k > 0 && angle >= 0 && angle - sorted[k - 1] <= SAME_ANGLE);
}

/** Parallel columns make the same angle with any vector, so only neighbours by that angle are compared. */
function parallelPairs(scaled: Scaled, random: Random): string[] {
  const { operator, diagonal, design } = scaled;
  const anglesOf = (products: Float64Array): Float64Array =>
    vectorOf(products.length, (j) => (diagonal[j] > 0 ? Math.abs(products[j]) / Math.sqrt(diagonal[j]) : -1));
  // The gradient at 0 is needed anyway, and as a rule spares a pass over A.
  if (!hasTies(anglesOf(scaled.origin.gradient))) return [];
  const angles = anglesOf(operator.adjoint(random.normalVector(operator.rows)));
  const order = rankedIndices(angles);
  const pairs: string[] = [];
  for (let k = 1; k < order.length && angles[order[k]] >= 0; k++) {
    const pair = [order[k - 1], order[k]].sort((i, j) => i - j);
    if (angles[order[k - 1]] - angles[order[k]] > SAME_ANGLE) continue;
    // Past the pairs that are named, the angle is trusted.
    const [aa, ab, , bb] = pairs.length < 10 ? scaled.hessian(design.select(pair)).data : [1, 1, 1, 1];
    if (ab * ab >= (1 - 1e-12) * aa * bb) pairs.push(`(${pair.join(', ')})`);
  }
  return pairs;
}

export function columnWarnings(scaled: Scaled, random: Random): string[] {
  const { norms, spreads } = scaled.measures.statistics;
  const flat = range(scaled.size).filter((j) => spreads[j] === 0);
  const role = scaled.problem.intercept ? 'add nothing to the intercept' : 'act as an intercept';
  const findings: [readonly (number | string)[], string][] = [
    [flat.filter((j) => norms[j] === 0), 'These columns of A are all zero, and explain nothing'],
    [flat.filter((j) => norms[j] > 0), `These columns of A are constant, and ${role}`],
    [
      parallelPairs(scaled, random),
      'These pairs of columns of A are duplicates up to scale, so the choice within each is arbitrary',
    ],
  ];
  return findings.filter(([items]) => items.length > 0).map(([items, what]) => `${what}: ${firstFew(items)}.`);
}
