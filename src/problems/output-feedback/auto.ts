import type { Method } from '../method.js';
import { design } from './design.js';
import type { Problem } from './problem.js';
import type { Certificate, Solution } from './schema.js';
import { followCentres, lowerAbscissa } from './search/descents.js';
import { multistart } from './search/multistart.js';

export const auto: Method<Problem, Solution, Certificate> = {
  name: 'auto',
  summary: 'A direct search that alternates a smooth method of centres with nonsmooth descents.',
  reference: 'Burke, Henrion, Lewis and Overton (2006)',
  run: (problem, context) =>
    design(problem, context, (task) =>
      multistart(task, {
        descents: [followCentres, lowerAbscissa],
        starts: 500,
        patience: 10,
        iterations: 3000,
        effort: 1,
      }),
    ),
};
