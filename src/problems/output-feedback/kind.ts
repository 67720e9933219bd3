import { defineKind } from '../kind.js';
import { auto, plan } from './auto.js';
import { check } from './checks.js';
import { checkCertificate } from './fixed-modes.js';
import { memory } from './memory.js';
import { alternatingProjection } from './methods/alternating-projection.js';
import { coneComplementarity } from './methods/cone-complementarity.js';
import { newton } from './methods/newton.js';
import { nonsmooth } from './methods/nonsmooth.js';
import { prepare } from './problem.js';
import { certificateSchema, schema, solutionSchema } from './schema.js';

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
  methods: [auto, newton, alternatingProjection, coneComplementarity, nonsmooth],
  plan,
  check,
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
