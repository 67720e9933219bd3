import type { Method } from '../method.js';
import type { Problem } from './problem.js';
import type { Certificate, Solution } from './schema.js';

export type CorrelationMethod<Options = unknown> = Method<Problem, Solution, Certificate, Options>;
