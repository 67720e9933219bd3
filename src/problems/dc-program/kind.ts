/** `dc-program`: small programs built from quadratics, absolute values and maxima, added or subtracted. */
import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { check } from './checks.js';
import { ilpaMethod } from './methods/ilpa.js';
import { functionsOf, prepare, sizeOf } from './problem.js';
import { type Input, schema, solutionSchema } from './schema.js';

/** Copies of each function, and a quadratic program with up to a variable and two constraints for each. */
function memory(input: Input): number {
  const [n, functions] = [sizeOf(input), functionsOf(input)];
  const curved = functions.filter(({ Q }) => Q).length;
  return 8 * (6 * curved * n ** 2 + 30 * (n + functions.length) ** 2);
}

export const dcProgram = defineKind({
  name: 'dc-program',
  summary: 'Minimises a small nonsmooth difference of functions built from quadratics, under quadratic constraints.',
  schema,
  solutionSchema,
  sizes: (input) => ({
    variables: sizeOf(input),
    functions: functionsOf(input).length,
    constraints: input.constraints.length,
  }),
  memory,
  prepare,
  defaults: { tolerance: 1e-6, maxIterations: 100_000 },
  methods: [auto, ilpaMethod],
  plan: () => ilpaMethod.name,
  check,
  warmStart: ({ x }) => ({ start: x }),
  // |x1 - 1| + 200 max(0, |x1| - x2) + 100 x2 - 100 |x1|, which is least at (1, 1).
  example: {
    objective: { c: [0, 100] },
    plus: [
      { type: 'l1', functions: [{ c: [1, 0], constant: -1 }] },
      { type: 'max', weight: 200, functions: [{ constant: 0 }, { c: [1, -1] }, { c: [-1, -1] }] },
    ],
    minus: [{ type: 'l1', weight: 100, functions: [{ c: [1, 0] }] }],
  },
});
