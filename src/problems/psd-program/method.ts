import type { Method, Outcome } from '../method.js';
import type { Problem } from './problem.js';
import type { Certificate, Solution } from './schema.js';

export type PsdMethod<Options = unknown> = Method<Problem, Solution, Certificate, Options>;
export type PsdOutcome = Outcome<Solution, Certificate>;
