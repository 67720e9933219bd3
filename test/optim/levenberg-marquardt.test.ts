import { describe, expect, it } from 'vitest';
import { fromRows } from '../../src/linalg/matrix.js';
import { gram, matTVec } from '../../src/linalg/products.js';
import { dot } from '../../src/linalg/vector.js';
import { levenbergMarquardt } from '../../src/optim/levenberg-marquardt.js';
import { HEARTBEAT, finish } from '../../src/optim/steps.js';
import { expectClose } from '../support/numbers.js';

function minimise(residual, jacobian, start, maxIterations = 100) {
  const r = (x) => Float64Array.from(residual(x));
  const problem = {
    cost: (x) => 0.5 * dot(r(x), r(x)),
    *linearize(x) {
      yield HEARTBEAT;
      const J = fromRows(jacobian(x));
      return { normal: gram(J), gradient: matTVec(J, r(x)) };
    },
  };
  return finish(levenbergMarquardt(problem, Float64Array.from(start), { maxIterations, tolerance: 1e-12 }));
}

describe('levenbergMarquardt', () => {
  const valley = ([a, b]) => [10 * (b - a * a), 1 - a];
  const slopes = ([a]) => [
    [-20 * a, 10],
    [-1, 0],
  ];

  it("reaches the foot of Rosenbrock's valley, and says when it is cut short", () => {
    expectClose(minimise(valley, slopes, [-1.2, 1]).x, [1, 1], 1e-9);
    expect(minimise(valley, slopes, [-1.2, 1], 2).converged).toBe(false);
  });

  it('copes with parameters that the fit does not determine', () => {
    const { x, converged } = minimise(
      ([a, b]) => [a * b - 2, a * b - 4],
      ([a, b]) => [
        [b, a],
        [b, a],
      ],
      [1, 5],
    );
    expect(converged).toBe(true);
    expect(x[0] * x[1]).toBeCloseTo(3, 7);
  });
});
