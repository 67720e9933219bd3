/** The terms to be realised, and the shape of their Hankel matrix. */
import { reject } from '../../formats/input-error.js';
import type { HankelShape } from '../../linalg/hankel.js';
import type { Matrix } from '../../linalg/matrix.js';
import { type NuclearFit, withGaps } from '../signals/nuclear-fit.js';
import { bySample } from '../signals/records.js';
import { type Layout, layoutOf, valuesOf } from '../signals/sequence.js';
import { Structure } from '../signals/structure.js';
import { covariances, horizonOf } from './covariances.js';
import type { Input } from './schema.js';

export interface Problem extends Pick<Input, 'order' | 'mu' | 'feedthrough' | 'sampleTime'> {
  layout: Layout;
  shape: HankelShape;
  /** The terms as given, or a series with a column per sample. */
  source: { values: Float64Array; series?: undefined } | { series: Matrix };
}

export function layoutFor({ sequence, series, lags, order = 0 }: Input): Layout {
  if (sequence || !series) return layoutOf(sequence ?? new Float64Array(0));
  const { rows: samples, cols: channels } = series;
  const last = lags ?? 2 * Math.max(horizonOf(samples, channels), Math.ceil(order / channels) + 1);
  return { form: channels > 1 ? 'blocks' : 'numbers', length: last + 1, height: channels, width: channels };
}

/** By default one block row more than makes it square, which the shift for A gives up; but not needlessly many. */
export function shapeFor(input: Input): HankelShape {
  const { length, height, width } = layoutFor(input);
  const terms = length - Number(input.feedthrough);
  const square = Math.ceil((terms * width) / (height + width)) + 1;
  const enough = Math.max(10, Math.ceil(Math.max(100, 2 * (input.order ?? 0)) / height) + 1);
  const blockRows = input.blockRows ?? Math.min(square, enough, terms);
  return { height, width, blockRows, blockCols: terms - blockRows + 1 };
}

export function largestOrder({ height, width, blockRows, blockCols }: HankelShape): number {
  return Math.min((blockRows - 1) * height, blockCols * width);
}

function sourceOf(
  { sequence, series, lags, feedthrough }: Input,
  { length, height, width }: Layout,
): Problem['source'] {
  if (sequence && series) reject(['series'], 'cannot be given together with sequence');
  if (series) {
    if (series.rows < 2 * length) {
      reject(
        [lags ? 'lags' : 'series'],
        `the series is too short: it has ${series.rows} samples, and covariances up to lag ${length - 1} need at least ${2 * length}`,
      );
    }
    return { series: bySample(series, 0) };
  }
  if (!sequence) reject(['sequence'], 'is required, unless series is given');
  if (lags) reject(['lags'], 'goes with series; for a sequence, blockRows shapes the Hankel matrix');
  const first = Number(feedthrough);
  if (length < first + 2) reject(['sequence'], `is too short: it has ${length} terms, and needs at least ${first + 2}`);
  const values = valuesOf(sequence);
  if (values.subarray(first * height * width).every(Number.isNaN))
    reject(['sequence'], 'has only gaps, apart from any first term');
  return { values };
}

export function prepare(input: Input): Problem {
  const { order, mu, feedthrough, sampleTime } = input;
  const layout = layoutFor(input);
  const source = sourceOf(input, layout);
  const shape = shapeFor(input);
  if (shape.blockCols < 1)
    reject(
      ['blockRows'],
      `is ${shape.blockRows}, but there are only ${shape.blockRows + shape.blockCols - 1} terms to fill the matrix`,
    );
  if (order !== undefined && order > largestOrder(shape)) {
    const rows = Math.ceil(order / shape.height) + 1;
    const needed = rows + Math.ceil(order / shape.width) - 1 + Number(feedthrough);
    reject(
      ['order'],
      `is ${order}, but the Hankel matrix can show at most ${largestOrder(shape)}; it takes at least ${needed} terms and ${rows} block rows`,
    );
  }
  return { order, mu, feedthrough, sampleTime, layout, shape, source };
}

export interface Terms {
  /** All of them, with NaN in the gaps. */
  values: Float64Array;
  /** The entries of D, which are none without a feedthrough. */
  head: Float64Array;
  /** The convex problem on the rest. */
  fit: Omit<NuclearFit, 'mu'>;
}

export function termsOf({ source, layout, shape, feedthrough }: Problem): Terms {
  const values = source.series ? covariances(source.series, layout.length - 1) : source.values;
  const split = Number(feedthrough) * layout.height * layout.width;
  const head = values.slice(0, split).map((value) => value || 0);
  return { values, head, fit: { H: new Structure(shape), ...withGaps(values.subarray(split)) } };
}
