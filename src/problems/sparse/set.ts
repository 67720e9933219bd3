/** The `set` field of the sparse kinds, and the checks that concern it. */
import { z } from 'zod';
import { type Entries, entriesField, entriesOf } from '../../formats/entries.js';
import { reject } from '../../formats/input-error.js';
import { countNonzeros } from '../../linalg/selection.js';
import { combine, gather, hadamard, maxAbs } from '../../linalg/vector.js';
import type { Bound } from '../../optim/projections/convex.js';
import { type VectorSet, WHOLE_SPACE, isWholeSpace, project, restrictSet } from '../../optim/projections/sets.js';
import { type Check, atMost } from '../check.js';

const boundField = entriesField({ missing: true });

export const setSchema = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('nonnegative').describe('x >= 0.') }),
    z.strictObject({ type: z.literal('simplex').describe('x >= 0, and its entries sum to 1.') }),
    z.strictObject({ type: z.literal('unit-sum').describe('The entries sum to 1.') }),
    z.strictObject({
      type: z.literal('ball').describe('The lp norm of x is at most `radius`.'),
      p: z
        .union([z.number().min(1), z.enum(['inf', 'infinity', 'Infinity'])])
        .default(2)
        .describe('Which norm: a number from 1 up, or "inf".'),
      radius: z.number().min(1e-100).max(1e100).default(1).describe('The largest norm allowed.'),
    }),
    z.strictObject({
      type: z.literal('box').describe('lower <= x <= upper. The box must hold 0.'),
      lower: boundField.optional().describe('One bound for every entry, or one each. Null or absent: no bound.'),
      upper: boundField.optional().describe('As `lower`.'),
    }),
  ])
  .describe('A convex set that x must lie in.');

/** One number stays one, so that the whole space and the orthant are recognised. */
function prepareBound(name: 'lower' | 'upper', given: Entries | undefined, size: number): Bound {
  const [sign, isEach] = [name === 'lower' ? -1 : 1, typeof given === 'object'];
  const bounds = entriesOf(given, isEach ? size : 1, ['set', name], sign * Infinity);
  const wrong = bounds.findIndex((bound) => sign * bound < 0);
  if (wrong >= 0) {
    const path = ['set', name, ...(isEach ? [wrong] : [])];
    reject(path, `is ${bounds[wrong]}, but the box must hold 0, or no entry could be left out`);
  }
  return isEach ? bounds : bounds[0];
}

export function prepareSet(input: z.output<typeof setSchema> | undefined, size: number): VectorSet {
  switch (input?.type) {
    case undefined:
      return WHOLE_SPACE;
    case 'nonnegative':
      return { type: 'box', lower: 0, upper: Infinity };
    case 'simplex':
      return { type: 'simplex', total: 1 };
    case 'unit-sum':
      return { type: 'sum', total: 1 };
    case 'ball':
      return typeof input.p === 'number'
        ? { type: 'ball', p: input.p, radius: input.radius }
        : { type: 'box', lower: -input.radius, upper: input.radius };
    case 'box':
      return {
        type: 'box',
        lower: prepareBound('lower', input.lower, size),
        upper: prepareBound('upper', input.upper, size),
      };
  }
}

export function requireRoom(set: VectorSet, maxNonzeros: number): void {
  if (maxNonzeros === 0 && 'total' in set) reject(['maxNonzeros'], 'must be at least 1 for the entries to sum to 1');
}

/** From scaled units back to the caller's. A bound that was met stays met exactly. */
export function unscalePoint(set: VectorSet, x: Float64Array, units: Float64Array): Float64Array {
  const unscaled = hadamard(x, units);
  return set.type === 'box' && !isWholeSpace(set) ? project(set, unscaled) : unscaled;
}

/** That x lies in the set, that `support` lists its nonzeros, and that they are few enough. */
export function checkSparsePoint(
  set: VectorSet,
  { x, support }: { x: Float64Array; support: Int32Array },
  maxNonzeros?: number,
): Check[] {
  const outside = isWholeSpace(set) ? 0 : maxAbs(combine(1, x, -1, project(set, x)));
  const nonzeros = countNonzeros(x);
  const isListed = support.length === nonzeros && support.every((j, k) => Math.abs(x[j]) > 0 && !(support[k - 1] >= j));
  return [
    ...(maxNonzeros === undefined ? [] : [atMost('nonzeros', nonzeros, maxNonzeros)]),
    atMost('supportMismatch', Number(!isListed), 0),
    atMost('setViolation', outside === 0 ? 0 : outside / maxAbs(x), 1e-10, { loose: 1e-7 }),
  ];
}

/** (x - P(x - step g)) / step on `indices`: the part of the gradient that the set lets x follow. Only a box takes steps that differ. */
export function projectedSlopes(
  set: VectorSet,
  x: Float64Array,
  gradient: Float64Array,
  steps: Float64Array,
  indices: ArrayLike<number>,
): Float64Array {
  const [part, step] = [gather(x, indices), gather(steps, indices)];
  const moved = project(restrictSet(set, indices), combine(1, part, -1, hadamard(step, gather(gradient, indices))));
  return part.map((value, k) => (value - moved[k]) / step[k]);
}
