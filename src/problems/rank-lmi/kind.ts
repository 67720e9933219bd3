import { defineKind } from '../kind.js';
import { infeasibilityChecks, rankChecks } from '../lmi/checks.js';
import { fromDuals } from '../lmi/constraints.js';
import { interiorPointMemory, shapeOf, sizesOf, tangentLiftMemory } from '../lmi/memory.js';
import { infeasibilitySchema } from '../lmi/schema.js';
import { auto } from './auto.js';
import { alternatingProjection } from './methods/alternating-projection.js';
import { logdet } from './methods/logdet.js';
import { newton } from './methods/newton.js';
import { trace } from './methods/trace.js';
import { hasRankBound, prepare } from './problem.js';
import { problemSchema, solutionSchema } from './schema.js';

export const rankLmi = defineKind({
  name: 'rank-lmi',
  summary: 'Find x with every F0 + sum x_i F[i] positive semidefinite, and chosen ones of bounded or minimal rank.',
  schema: problemSchema,
  solutionSchema,
  sizes: sizesOf,
  memory(input, method) {
    const shape = shapeOf(input, hasRankBound(input));
    return method === trace.name || method === logdet.name ? interiorPointMemory(shape) : tangentLiftMemory(shape);
  },
  prepare,
  defaults: { tolerance: 1e-8, maxIterations: 20_000 },
  methods: [auto, newton, alternatingProjection, trace, logdet],
  plan: () => newton.name,
  check: (problem, { x }, { tolerance }) => rankChecks(problem, x, tolerance),
  certificate: {
    schema: infeasibilitySchema,
    check: (problem, duals) => infeasibilityChecks(problem.system, fromDuals(problem, duals)),
  },
  warmStart: ({ x }) => ({ start: x }),
  // Complete [1 x0 x1; x0 4 x2; x1 x2 9] to rank one, with x0 + x1 + x2 >= 1. The answers are v v' for v = (1, +-2, +-3).
  example: {
    blocks: [
      {
        F0: [
          [1, 0, 0],
          [0, 4, 0],
          [0, 0, 9],
        ],
        F: [
          [
            [0, 1, 0],
            [1, 0, 0],
            [0, 0, 0],
          ],
          [
            [0, 0, 1],
            [0, 0, 0],
            [1, 0, 0],
          ],
          [
            [0, 0, 0],
            [0, 0, 1],
            [0, 1, 0],
          ],
        ],
        maxRank: 1,
      },
    ],
    inequalities: { A: [[-1, -1, -1]], b: [-1] },
  },
});
