import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countNonzeros, rankedIndices } from '../../../src/linalg/selection.js';
import { combine, distance, dot, minimum, range, scale, sum } from '../../../src/linalg/vector.js';
import { lpNorm, projectSimplex } from '../../../src/optim/projections/convex.js';
import { WHOLE_SPACE, project, projectOnSupport, projectSparse } from '../../../src/optim/projections/sets.js';
import { lqThreshold } from '../../../src/optim/proximal.js';
import { expectClose, randoms } from '../../support/numbers.js';
import { subsets } from '../../support/subsets.js';

const lower = Float64Array.of(-1, 0, -0.2, -3, 0, -0.5);
const sets: [string, any, (x) => boolean][] = [
  ['the whole space', WHOLE_SPACE, () => true],
  ['the orthant', { type: 'box', lower: 0, upper: Infinity }, (x) => minimum(x) >= 0],
  ['an uneven box', { type: 'box', lower, upper: 0.7 }, (x) => x.every((v, i) => v >= lower[i] && v <= 0.7)],
  ['the simplex', { type: 'simplex', total: 1 }, (x) => minimum(x) >= 0 && Math.abs(sum(x) - 1) < 1e-12],
  ['a hyperplane', { type: 'sum', total: 1 }, (x) => Math.abs(sum(x) - 1) < 1e-12],
  ...[1, 1.3, 2, 5, Infinity].map((p): any => [
    `the l${p} ball`,
    { type: 'ball', p, radius: 0.8 },
    (x) => lpNorm(x, p) <= 0.8 + 1e-12,
  ]),
];

describe.each(sets)('the projection on %s', (_, set, holds) => {
  it('lands in the set, at an obtuse angle to every other point of it', () => {
    fc.assert(
      fc.property(randoms, (random) => {
        const v = random.normalVector(6);
        const x = project(set, v);
        expect(holds(x)).toBe(true);
        const other = project(set, combine(1, v, 0.3, random.normalVector(6)));
        expect(dot(combine(1, v, -1, x), combine(1, other, -1, x))).toBeLessThan(1e-10);
      }),
    );
  });

  it('with few nonzeros, is as near as the best of all supports', () => {
    fc.assert(
      fc.property(randoms, fc.integer({ min: 1, max: 6 }), (random, k) => {
        const v = random.normalVector(6);
        const x = projectSparse(set, v, k);
        expect(holds(x) && countNonzeros(x) <= k).toBe(true);
        const least = minimum(subsets(6, k).map((support) => distance(projectOnSupport(set, v, support), v)));
        expect(distance(x, v)).toBeCloseTo(least, 10);
      }),
      { numRuns: 15 },
    );
  });
});

it('reaches the simplex from far away', () => {
  expectClose(projectSimplex(Float64Array.of(1e20, 3, -1e20)), [1, 0, 0], 0);
});

it('ranks entries as a stable sort does', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -3, max: 3 })), fc.nat(12), (values, k) => {
      const sorted = range(values.length).sort((i, j) => values[j] - values[i]);
      expect([...rankedIndices(Float64Array.from(values), k)]).toEqual(sorted.slice(0, k));
    }),
  );
});

it.each([0, 0.2, 0.5, 0.9, 1])('thresholds for q = %d no worse than a fine grid', (q) => {
  fc.assert(
    fc.property(randoms, (random) => {
      const [v, weight] = [2 * random.normal(), random.uniform(0, 2)];
      const cost = (x) => 0.5 * (x - v) ** 2 + (x === 0 ? 0 : weight * Math.abs(x) ** q);
      const grid = scale(v / 1000, Float64Array.from(range(1001)));
      expect(cost(lqThreshold(v, weight, q))).toBeLessThanOrEqual(minimum(grid.map(cost)) + 1e-12);
    }),
  );
});
