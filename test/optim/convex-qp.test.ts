import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shiftDiagonal } from '../../src/linalg/arithmetic.js';
import { gram, matVec } from '../../src/linalg/products.js';
import { axpy, combine, dot, maxAbs, range } from '../../src/linalg/vector.js';
import { solveConvexQp } from '../../src/optim/convex-qp.js';
import { randoms } from '../support/numbers.js';

it('ends at a KKT point or with a Farkas proof, repeated constraints included', () => {
  const seen = new Set();
  fc.assert(
    fc.property(randoms, fc.integer({ min: 1, max: 6 }), fc.nat(12), (random, n, m) => {
      const [Q, c] = [shiftDiagonal(gram(random.normalMatrix(n, n)), 0.01), random.normalVector(n)];
      const drawn = range(m).map((k) => ({ normal: random.normalVector(n), bound: random.normal(), equality: k < 2 }));
      const constraints = [...drawn, ...drawn.slice(1, 4)];
      const { status, x, multipliers } = solveConvexQp(Q, c, constraints);
      seen.add(status);
      const balance = status === 'optimal' ? combine(1, matVec(Q, x), 1, c) : new Float64Array(n);
      const limit = 1e-9 * (1 + maxAbs(multipliers));
      constraints.forEach(({ normal, bound, equality }, k) => {
        axpy(multipliers[k], normal, balance);
        if (!equality) expect(multipliers[k]).toBeGreaterThan(-limit);
        if (status !== 'optimal') return;
        const excess = dot(normal, x) - bound;
        expect(equality || multipliers[k] > 0 ? Math.abs(excess) : excess).toBeLessThan(1e-9);
      });
      expect(maxAbs(balance)).toBeLessThan(limit);
      if (status === 'infeasible') {
        expect(constraints.reduce((total, { bound }, k) => total + multipliers[k] * bound, 0)).toBeLessThan(-1e-6);
      }
    }),
    { numRuns: 300 },
  );
  expect([...seen].sort()).toEqual(['infeasible', 'optimal']);
});
