import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scaled } from '../../../src/linalg/arithmetic.js';
import { combine, dot, norm, scale } from '../../../src/linalg/vector.js';
import { evaluate } from '../../../src/optim/line-search.js';
import { prepare } from '../../../src/problems/output-feedback/problem.js';
import { scalePlant } from '../../../src/problems/output-feedback/scaling.js';
import { schema } from '../../../src/problems/output-feedback/schema.js';
import { abscissa, barrier, logH2, logHinf } from '../../../src/problems/output-feedback/search/measures.js';
import { SearchSpace } from '../../../src/problems/output-feedback/search/space.js';
import { randoms } from '../../support/numbers.js';

describe.each([undefined, 1])('with sampleTime %s, a D and an active maxGain', (sampleTime) => {
  it.each([
    ['abscissa', (plant) => abscissa(plant, 1)],
    ['barrier', (plant) => barrier(plant, 0.1)],
    ['logH2', (plant) => logH2(plant, 10)],
    ['logHinf', (plant) => logHinf(plant, 0)],
  ])('the gradient of %s matches differences', (_, measureOf) => {
    const cases = fc.property(randoms, (random) => {
      const shapes = { B: [3, 2], C: [2, 3], D: [2, 2], B1: [3, 2], C1: [3, 3], D11: [3, 2], D12: [3, 2], D21: [2, 2] };
      const matrices = Object.entries(shapes).map(([name, shape]) => [
        name,
        scaled(0.3, random.normalMatrix(...shape)),
      ]);
      // prettier-ignore
      const A = [[-0.4, 0.5, 0], [-0.5, -0.4, 0.2], [0, 0, -0.6]];
      const problem = prepare(schema.parse({ A, ...Object.fromEntries(matrices), sampleTime, maxGain: 0.2 }));
      const space = new SearchSpace({ problem, scaled: scalePlant(problem), order: 1 });
      const f = space.objective(measureOf(space.plant), 0.1);
      const [x, direction] = [scale(0.05, random.normalVector(space.size)), random.normalVector(space.size)];
      const [ahead, behind] = [1e-5, -1e-5].map((step) => evaluate(f, combine(1, x, step, direction)).value);
      const { gradient } = evaluate(f, x);
      expect(Math.abs((ahead - behind) / 2e-5 - dot(gradient, direction))).toBeLessThan(1e-3 * norm(gradient));
    });
    fc.assert(cases, { numRuns: 10 });
  });
});
