/**
 * Tao, Liu and Pan (2024), Algorithm 1, for min t1(F(x)) - t2(G(x)) over a box, with constraints by the l1 penalty (46).
 * Its subproblems are small quadratic programs here, and are solved exactly.
 */
import { z } from 'zod';
import { norm } from '../../../linalg/vector.js';
import { type Linearization, ilpa } from '../../../optim/ilpa.js';
import { HEARTBEAT } from '../../../optim/steps.js';
import type { Method } from '../../method.js';
import type { Descent } from '../local-search.js';
import { Model } from '../model.js';
import { multistart } from '../multistart.js';
import { type Problem, type Program, objectiveOf } from '../problem.js';
import type { Solution } from '../schema.js';

const options = z.strictObject({
  gamma: z
    .number()
    .min(1e-8)
    .max(1e8)
    .default(0.01)
    .describe('The proximal weight from which each iteration starts, in scaled units.'),
  alpha: z
    .number()
    .min(1e-6)
    .max(1)
    .default(1e-4)
    .describe('The proximal weight on the change of each nonsmooth term.'),
  starts: z
    .int()
    .min(1)
    .max(10_000)
    .optional()
    .describe('The searches to run: by default 1 with a start, and 10 without.'),
});

function linearization(program: Program, alpha: number, stepTolerance: number): Linearization<Float64Array> {
  return (x) => {
    const model = new Model(program, x);
    return function* (gamma) {
      yield HEARTBEAT;
      const found = model.minimize({ gamma, alpha });
      if (!found) return null;
      const objective = objectiveOf(program, found.x);
      const distance = norm(found.step);
      // Rounding decides the test on a step that is short enough to be the last.
      return {
        x: found.x,
        objective,
        distance,
        majorized: objective < model.value + Math.min(0, found.bound) || distance <= stepTolerance,
      };
    };
  };
}

export const ilpaMethod: Method<Problem, Solution, never, z.output<typeof options>> = {
  name: 'ilpa',
  summary: 'Linearises the quadratics and the subtracted terms, and takes proximal steps on the convex model.',
  reference: 'Tao, Liu and Pan (2024)',
  options,
  run(problem, context) {
    const { gamma, alpha, starts = problem.start ? 1 : 10 } = context.options;
    const descent: Descent = {
      run: (program, start, stepTolerance) =>
        ilpa(linearization(program, alpha, stepTolerance), start, { gamma, stepTolerance }),
      maxIterations: 1000,
    };
    return multistart(problem, context, descent, ({ tried }) => tried < starts);
  },
};
