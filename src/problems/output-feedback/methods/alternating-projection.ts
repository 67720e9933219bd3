/**
 * Nagahara, Iwai and Sebe (2022): from X = Y = 0, project in turn on rank [X I; I Y] <= n + order and on the LMIs.
 */
import type { z } from 'zod';
import { projectionSearch } from '../../../optim/rank-lmi/alternating-projection.js';
import { projectionOptions } from '../../lmi/projection-options.js';
import type { Method } from '../../method.js';
import { design } from '../design.js';
import { levelIterationsOption, marginOption } from '../lmi/options.js';
import { type Attempt, refusesLmi, synthesise } from '../lmi/synthesis.js';
import type { Problem } from '../problem.js';
import type { Certificate, Solution } from '../schema.js';

const options = projectionOptions.extend({
  eps: marginOption(1e-6),
  rounds: projectionOptions.shape.rounds.unwrap().default(100).describe('The most pairs of projections in one search.'),
  levelIterations: levelIterationsOption(15),
});

export const alternatingProjection: Method<Problem, Solution, Certificate, z.output<typeof options>> = {
  name: 'alternating-projection',
  summary: 'Projects in turn on the rank bound, by ADMM, and on the LMIs, by an SDP; then an SDP for the controller.',
  reference: 'Nagahara, Iwai and Sebe (2022)',
  options,
  refuses: refusesLmi,
  run(problem, context) {
    const { eps, levelIterations, ...settings } = context.options;
    const attempt: Attempt = {
      margins: { dissipation: eps, coupling: 0 },
      search: (conditions) => projectionSearch(conditions, { ...settings, tolerance: eps / 10 }),
    };
    return design(problem, context, (task) => synthesise(task, [attempt], levelIterations));
  },
};
