/**
 * Burke, Henrion, Lewis and Overton (2006), with the BFGS of Lewis and Overton (2013): minimise the spectral abscissa
 * over the entries of the controller and then, once the loop is stable, the norm, from many starts.
 */
import { z } from 'zod';
import type { Method } from '../../method.js';
import { design } from '../design.js';
import type { Problem } from '../problem.js';
import type { Certificate, Solution } from '../schema.js';
import { lowerAbscissa } from '../search/descents.js';
import { multistart } from '../search/multistart.js';

const options = z.strictObject({
  starts: z.int().min(1).max(1e6).default(500).describe('The most starts at each order.'),
  patience: z
    .int()
    .min(1)
    .max(1e6)
    .default(100)
    .describe(
      'Stop after this many starts in a row that gain nothing; five times as many while the objective is unmet.',
    ),
  iterations: z.int().min(1).max(1e5).default(1000).describe('The most BFGS iterations of one descent.'),
  effort: z
    .number()
    .min(0.01)
    .max(1e4)
    .default(1)
    .describe('Scales the budget of closed-loop evaluations at each order.'),
});

export const nonsmooth: Method<Problem, Solution, Certificate, z.output<typeof options>> = {
  name: 'nonsmooth',
  summary: 'BFGS directly on the spectral abscissa or the closed-loop norm, from seeded starts. Serves every variant.',
  reference: 'Burke, Henrion, Lewis and Overton (2006); Lewis and Overton (2013)',
  options,
  run: (problem, context) =>
    design(problem, context, (task) => multistart(task, { ...context.options, descents: [lowerAbscissa] })),
};
