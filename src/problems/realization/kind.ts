/** `realization`: from an impulse response, covariances or a series to a state-space model. */
import { defineKind } from '../kind.js';
import { convexMemory, modelMemory } from '../signals/memory.js';
import { PLANNED_METHOD, signalMethods } from '../signals/method-list.js';
import { withoutLargeDual } from '../signals/report.js';
import { check } from './checks.js';
import { horizonOf } from './covariances.js';
import { MAX_ORDER_TRIED } from './order.js';
import { type Problem, layoutFor, prepare, shapeFor } from './problem.js';
import { realizeTerms } from './realize.js';
import { type Input, schema, solutionSchema } from './schema.js';

function memory(input: Input): number {
  const { length, height, width } = layoutFor(input);
  const { rows: samples = 0, cols: channels = 1 } = input.series ?? {};
  // An order or lags beyond the data is refused later, with a better reason.
  const terms = input.series ? Math.min(length, samples) : length;
  const blockRows = Math.max(1, Math.min(shapeFor(input).blockRows, terms));
  const order = Math.min(input.order ?? MAX_ORDER_TRIED, blockRows * height);
  const windows = 8 * (2 * horizonOf(samples, channels) + 4) * channels * samples;
  return (
    convexMemory(blockRows * height, (terms - blockRows + 1) * width) + modelMemory(order, width, height) + windows
  );
}

export const realization = defineKind({
  name: 'realization',
  summary: 'A state-space model of low order from an impulse response, from covariances or from a series.',
  schema,
  solutionSchema,
  sizes(input) {
    const { length, height, width } = layoutFor(input);
    return { terms: length, outputs: height, inputs: width, blockRows: shapeFor(input).blockRows };
  },
  memory,
  prepare,
  defaults: { tolerance: 1e-4, maxIterations: 20_000 },
  methods: signalMethods(
    'The convex problem by adaptive-admm. Without mu, goes on to choose the order and to refine the model.',
    ({ source, layout, feedthrough }: Problem) => ({
      gaps: !source.series && source.values.includes(NaN, Number(feedthrough) * layout.height * layout.width),
      bounds: false,
    }),
    realizeTerms,
  ),
  plan: () => PLANNED_METHOD,
  check,
  isConvex: () => true,
  abridge: withoutLargeDual,
  // The impulse response of a resonance and a lag, rounded to three decimals, with gaps.
  example: {
    sequence: Array.from({ length: 40 }, (_, t) =>
      t % 9 === 6 ? null : Number((0.9 ** t * Math.sin(0.7 * t) + 0.5 * 0.8 ** t).toFixed(3)),
    ),
  },
});
