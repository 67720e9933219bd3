import { sum } from '../../linalg/vector.js';
import { SDP_TOLERANCE } from '../../optim/sdp/solve-sdp.js';
import { defineKind } from '../kind.js';
import { type LmiShape, interiorPointMemory, tangentLiftMemory } from '../lmi/memory.js';
import { runMethod } from '../method.js';
import { rankLmi } from '../rank-lmi/kind.js';
import { checkCertificate, checkSolution } from './checks.js';
import { type ModelMethod, interiorPoint } from './methods/interior-point.js';
import { rankBounded } from './methods/rank-bounded.js';
import { type Model, hasRankBounds, modelOf } from './problem.js';
import { certificateSchema, problemSchema, solutionSchema } from './schema.js';

const [restarted, ...namedSearches] = rankLmi.methods.map(rankBounded);

function plan(model: Model): string {
  return hasRankBounds(model) ? 'newton' : interiorPoint.name;
}

const auto: ModelMethod = {
  name: 'auto',
  summary: "The interior-point method; under rank bounds, rank-lmi's auto with a search on the objective's level.",
  reference: restarted.reference,
  defaults: restarted.defaults,
  *run(model, context) {
    return {
      ...(yield* runMethod(hasRankBounds(model) ? restarted : interiorPoint, model, context)),
      method: plan(model),
    };
  },
};

function shapeOf({ system: { unknowns, blocks, nonnegative, zero } }: Model): LmiShape {
  return {
    unknowns,
    entries: sum(blocks.map(({ rows }) => rows ** 2)) + nonnegative.rows,
    equalities: zero.rows,
    nonzeros: sum([...blocks, nonnegative, zero].map(({ linear }) => linear.values.length)),
  };
}

function warnings(model: Model): string[] {
  return [
    ...(model.mayCountFromOne
      ? ['Indices count from 0, and no entry written X(i, j) here has an index 0: check that they do not count from 1.']
      : []),
    ...(model.start && !hasRankBounds(model) ? ['The model is convex, so start has no effect.'] : []),
  ];
}

export const lmiModel = defineKind({
  name: 'lmi-model',
  summary: 'LMIs as they are written on paper, with named matrix variables, an objective and rank bounds.',
  schema: problemSchema,
  solutionSchema,
  sizes(input) {
    const model = modelOf(input);
    const { blocks, nonnegative } = model.system;
    const { unknowns, equalities, nonzeros } = shapeOf(model);
    const largestBlock = blocks.reduce((most, { rows }) => Math.max(most, rows), 0);
    return {
      variables: unknowns,
      blocks: blocks.length,
      largestBlock,
      equalities,
      inequalities: nonnegative.rows,
      nonzeros,
    };
  },
  memory(input) {
    const model = modelOf(input);
    return (hasRankBounds(model) ? tangentLiftMemory : interiorPointMemory)(shapeOf(model));
  },
  slowToEstimate: true,
  prepare: modelOf,
  warnings,
  defaults: { tolerance: SDP_TOLERANCE, maxIterations: 600 },
  methods: [auto, interiorPoint, ...namedSearches],
  plan,
  check: checkSolution,
  isConvex: (model) => !hasRankBounds(model),
  certificate: { schema: certificateSchema, check: checkCertificate },
  warmStart: ({ variables }) => ({ start: variables }),
  // The least P is the solution of the Lyapunov equation A'P + PA + I = 0: [5/4 1/4; 1/4 1/4].
  example: {
    variables: { P: { symmetric: 2 } },
    data: {
      A: [
        [0, 1],
        [-2, -3],
      ],
    },
    constraints: ["A'*P + P*A <= -I", 'P >= 0'],
    minimize: 'trace(P)',
  },
});
