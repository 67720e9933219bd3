/** What a solver of the convex problem is. Each is written once, and becomes a method of all three kinds. */
import { z } from 'zod';
import type { Steps } from '../../optim/steps.js';
import type { Monitor } from './monitor.js';
import type { NuclearFit, Pair } from './nuclear-fit.js';

/** What a problem has that not every solver can serve. */
export interface Variant {
  gaps: boolean;
  bounds: boolean;
}

export interface Solver<Options = unknown> {
  name: string;
  summary: string;
  options: z.ZodType<Options>;
  refuses?(variant: Variant): string | undefined;
  /** Iterates from `start`, which it may overwrite, for as long as the monitor says. The monitor keeps the answer. */
  iterate(fit: NuclearFit, start: Pair, monitor: Monitor, options: Options): Steps<void, Pair>;
}

export function defineSolver<Options>(solver: Solver<Options>): Solver<Options> {
  return solver;
}

export const admmOptions = z.strictObject({
  beta: z
    .number()
    .min(1e-30)
    .max(1e30)
    .optional()
    .describe("The penalty; by default the paper's, from mu and the size of the data."),
  tau: z.number().positive().max(1.618).default(1.61).describe('The step of the multiplier, in units of beta.'),
});

export function refusesBounds({ bounds }: Variant): string | undefined {
  return bounds ? 'it takes no stepBounds' : undefined;
}

export function refusesGaps({ gaps }: Variant): string | undefined {
  return gaps ? 'its dual is smooth only when every entry is given and has a positive weight' : undefined;
}
