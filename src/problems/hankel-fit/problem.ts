import { type Path, reject, requireLength } from '../../formats/input-error.js';
import { vectorOf } from '../../linalg/vector.js';
import type { RunningSumBounds } from '../../optim/projections/running-sum.js';
import { type NuclearFit, withGaps } from '../signals/nuclear-fit.js';
import { type Layout, type SequenceInput, layoutOf, valuesOf } from '../signals/sequence.js';
import { Structure } from '../signals/structure.js';
import type { Input } from './schema.js';

export interface Problem {
  layout: Layout;
  fit: Omit<NuclearFit, 'mu'>;
  mu?: number;
  /** The nuclear norm alone is minimised, although the sequence holds data. */
  unusedData: boolean;
}

/** A value per entry of the first terms of the sequence, from one given per term or per entry. */
function perEntry(given: SequenceInput, { height, width }: Layout, path: Path): Float64Array {
  const [own, values, size] = [layoutOf(given), valuesOf(given), height * width];
  if (own.height === height && own.width === width) return values;
  if (own.height * own.width > 1) {
    reject(
      path,
      `has terms of ${own.height} x ${own.width}, but they must be numbers, or ${height} x ${width} like those of sequence`,
    );
  }
  return vectorOf(size * own.length, (i) => values[Math.floor(i / size)]);
}

function weightsOf(weights: SequenceInput, layout: Layout): Float64Array {
  requireLength(['weights'], layoutOf(weights), layout.length, 'like sequence');
  const values = perEntry(weights, layout, ['weights']).map((weight) => weight || 0);
  const wrong = values.findIndex((weight) => weight !== 0 && !(weight >= 1e-50 && weight <= 1e50));
  if (wrong >= 0) {
    reject(
      ['weights'],
      `term ${Math.floor(wrong / (layout.height * layout.width))} has ${values[wrong]}, but a weight must be 0, or from 1e-50 to 1e50`,
    );
  }
  return values;
}

function boundsOf(stepBounds: NonNullable<Input['stepBounds']>, layout: Layout): RunningSumBounds {
  if (stepBounds.lower === undefined && stepBounds.upper === undefined)
    reject(['stepBounds'], 'must have lower, upper or both');
  const stride = layout.height * layout.width;
  const side = (name: 'lower' | 'upper', none: number): Float64Array => {
    const given = stepBounds[name] ?? none;
    if (typeof given === 'number') return vectorOf(stride * layout.length, () => given);
    const { length } = layoutOf(given);
    if (length > layout.length)
      reject(['stepBounds', name], `has ${length} terms, but sequence has only ${layout.length}`);
    const values = perEntry(given, layout, ['stepBounds', name]);
    return vectorOf(stride * layout.length, (i) => (Number.isFinite(values[i]) ? values[i] : none));
  };
  const [lower, upper] = [side('lower', -Infinity), side('upper', Infinity)];
  const crossed = lower.findIndex((bound, i) => bound > upper[i]);
  if (crossed >= 0) {
    reject(
      ['stepBounds', 'lower'],
      `is ${lower[crossed]} at term ${Math.floor(crossed / stride)}, above the upper bound of ${upper[crossed]}`,
    );
  }
  return { lower, upper, stride };
}

export function prepare({ sequence, blockRows, mu, weights, structure, stepBounds }: Input): Problem {
  const layout = layoutOf(sequence);
  const { length, height, width } = layout;
  if (blockRows > length) reject(['blockRows'], `is ${blockRows}, but the sequence has only ${length} terms`);
  const H = new Structure({
    height,
    width,
    blockRows,
    blockCols: length - blockRows + 1,
    toeplitz: structure === 'toeplitz',
  });
  const given = withGaps(valuesOf(sequence), weights && weightsOf(weights, layout));
  const bounds = stepBounds && boundsOf(stepBounds, layout);
  const known = given.curvature.some((value) => value > 0);
  if (!bounds && !known)
    reject([weights ? 'weights' : 'sequence'], 'leaves nothing to fit: every entry is missing or has weight 0');
  if (!bounds || mu !== undefined) return { layout, fit: { H, ...given, bounds }, mu, unusedData: false };
  if (weights && known) reject(['weights'], 'need mu: with stepBounds and no mu, the sequence is not fitted');
  const nothing = new Float64Array(given.data.length);
  return {
    layout,
    fit: { H, data: nothing, curvature: nothing, bounds },
    mu: 1,
    unusedData: given.data.some((value) => value !== 0),
  };
}
