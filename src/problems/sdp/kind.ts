import { SDP_TOLERANCE } from '../../optim/sdp/solve-sdp.js';
import { defineKind } from '../kind.js';
import { infeasibilityChecks, optimalityChecks, unboundednessChecks } from '../lmi/checks.js';
import { fromDuals } from '../lmi/constraints.js';
import { interiorPointMemory, shapeOf, sizesOf } from '../lmi/memory.js';
import { interiorPoint } from './methods/interior-point.js';
import { prepare } from './problem.js';
import { certificateSchema, problemSchema, solutionSchema } from './schema.js';
import { runMethod } from '../method.js';

export const sdp = defineKind({
  name: 'sdp',
  summary: "Semidefinite programming: minimise c'x with every F0 + sum x_i F[i] positive semidefinite.",
  schema: problemSchema,
  solutionSchema,
  sizes: sizesOf,
  memory: (input) => interiorPointMemory(shapeOf(input)),
  prepare,
  defaults: { tolerance: SDP_TOLERANCE, maxIterations: 600 },
  methods: [
    {
      ...interiorPoint,
      name: 'auto',
      summary: 'The interior-point method.',
      run: (problem, context) => runMethod(interiorPoint, problem, context),
    },
    interiorPoint,
  ],
  plan: () => interiorPoint.name,
  check: (problem, solution, { tolerance }) =>
    optimalityChecks(problem.system, solution.x, fromDuals(problem, solution), tolerance),
  isConvex: () => true,
  certificate: {
    schema: certificateSchema,
    check: (problem, certificate, { tolerance }) =>
      'direction' in certificate
        ? unboundednessChecks(problem.system, certificate.x, certificate.direction, tolerance)
        : infeasibilityChecks(problem.system, fromDuals(problem, certificate)),
  },
  // The largest eigenvalue of a matrix is the least t for which t I minus the matrix is semidefinite: here 2 + sqrt(2).
  example: {
    c: [1],
    blocks: [
      {
        F0: [
          [-2, 1, 0],
          [1, -2, 1],
          [0, 1, -2],
        ],
        F: [
          [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
          ],
        ],
      },
    ],
  },
});
