import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { check } from './checks.js';
import { checkCertificate } from './fixed-modes.js';
import { nonsmooth } from './methods/nonsmooth.js';
import { prepare } from './problem.js';
import { type Input, certificateSchema, schema, solutionSchema } from './schema.js';

function memory({ A, B, C, B1, C1, order }: Input): number {
  const states = order === 'minimal' ? A.rows : order;
  const side = A.rows + states + Math.max(B.cols + (B1?.cols ?? 0), C.rows + (C1?.rows ?? 0));
  const unknowns = (states + B.cols) * (states + C.rows);
  return 8 * (100 * side ** 2 + unknowns ** 2);
}

export const outputFeedback = defineKind({
  name: 'output-feedback',
  summary:
    'Design a static or low-order controller that stabilises a plant, speeds it up, or lowers a closed-loop norm.',
  schema,
  solutionSchema,
  sizes: ({ A, B, C }) => ({ states: A.rows, inputs: B.cols, measurements: C.rows }),
  memory,
  prepare,
  defaults: { tolerance: 1e-6, maxIterations: 1_000_000 },
  methods: [auto, nonsmooth],
  plan: () => nonsmooth.name,
  check,
  unmet: 'not_found',
  certificate: { schema: certificateSchema, check: checkCertificate },
  // Two masses and a spring: push the first, and measure the position of the second.
  // prettier-ignore
  example: {
    A: [[0, 0, 1, 0], [0, 0, 0, 1], [-1, 1, 0, 0], [1, -1, 0, 0]],
    B: [[0], [0], [1], [0]],
    C: [[0, 1, 0, 0]],
    order: 2,
    objective: { type: 'stabilize', decay: 0.2 },
  },
});
