/**
 * Orsi, Helmke and Moore (2006), section 7.2: solve the rank-constrained conditions on X and Y by tangent and lift, from
 * their solution of least trace. Every inequality is shifted, so that a point within the tolerance meets it.
 */
import { z } from 'zod';
import { range } from '../../../linalg/vector.js';
import { newtonSearch } from '../../../optim/rank-lmi/newton.js';
import type { StepSettings } from '../../../optim/rank-lmi/tangent-lift.js';
import type { Steps } from '../../../optim/steps.js';
import type { Method } from '../../method.js';
import { type Searched, type Task, design } from '../design.js';
import { levelIterationsOption, marginOption } from '../lmi/options.js';
import { type Attempt, refusesLmi, synthesise } from '../lmi/synthesis.js';
import type { Problem } from '../problem.js';
import type { Certificate, Solution } from '../schema.js';

/**
 * The shift of [X I; I Y], as a share of eps. The paper's is eps itself; but the inverse of Y magnifies it, and the
 * controller then falls just short of the decay asked for.
 */
const COUPLING_SHARE = 1e-4;

const options = z.strictObject({
  eps: marginOption(1e-4),
  levelIterations: levelIterationsOption(2000),
  patience: z
    .int()
    .min(1)
    .max(1e6)
    .default(1000)
    .describe('Give up after this many steps that take less than a tenth off the least violation.'),
  restarts: z
    .int()
    .min(0)
    .max(100)
    .default(2)
    .describe('After a failure, how often to begin again from a disturbed point with a smaller eps.'),
});

type Options = z.output<typeof options>;

export function searchByNewton(
  task: Task,
  { eps, patience, restarts, levelIterations }: Options,
): Steps<Searched, Solution> {
  const disturb = (entry: number): number => entry * (1 + 0.1 * task.context.random.normal());
  const attempts = range(1 + restarts).map((restart): Attempt => {
    const margin = Math.max(eps / 30 ** restart, 1e-12);
    const tolerance = COUPLING_SHARE * margin;
    // An eigenvalue that the last step put at zero must stay there, whichever sign rounding has given it.
    const stepAt = (): StepSettings => ({ threshold: margin / 100 });
    return {
      margins: { dissipation: margin, coupling: tolerance },
      search: (conditions, previous) =>
        newtonSearch(conditions, { tolerance, patience, stepAt }, previous?.map(disturb)),
    };
  });
  return synthesise(task, attempts, levelIterations);
}

export const newton: Method<Problem, Solution, Certificate, Options> = {
  name: 'newton',
  summary: 'Newton-like tangent-and-lift steps on the rank-constrained LMIs, then an SDP for the controller.',
  reference: 'Orsi, Helmke and Moore (2006)',
  options,
  refuses: refusesLmi,
  run: (problem, context) => design(problem, context, (task) => searchByNewton(task, context.options)),
};
