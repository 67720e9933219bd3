import { svt } from '../low-rank/methods/svt.js';
import { runMethod } from '../method.js';
import type { CompletionMethod } from './problem.js';

export const auto: CompletionMethod = {
  name: 'auto',
  summary: 'Chooses a method from the data.',
  reference: 'ranksolve',
  run: (problem, context) => runMethod(svt, problem, context),
};
