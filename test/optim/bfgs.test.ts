import { expect, it } from 'vitest';
import { bfgs } from '../../src/optim/bfgs.js';
import { finish } from '../../src/optim/steps.js';
import { expectClose } from '../support/numbers.js';

/** Rosenbrock's function with a kink along its valley: (1 - x)^2 / 4 + |y - 2 x^2 + 1|, least at (1, 1). */
function valley([x, y], gradient) {
  const side = Math.sign(y - 2 * x * x + 1);
  gradient.set([(x - 1) / 2 - 4 * x * side, side]);
  return (1 - x) ** 2 / 4 + Math.abs(y - 2 * x * x + 1);
}

const settings = { maxIterations: 500, valueTolerance: 0, patience: 20 };

it('follows a kinked valley to its minimiser', () => {
  expectClose(finish(bfgs(valley, Float64Array.of(-0.7, 0.9), settings)).x, [1, 1], 1e-5);
});

it('stops at a target', () => {
  const { stop, value } = finish(bfgs(valley, Float64Array.of(-0.7, 0.9), { ...settings, target: 0.1 }));
  expect(stop).toBe('target');
  expect(value).toBeGreaterThan(1e-4);
});
