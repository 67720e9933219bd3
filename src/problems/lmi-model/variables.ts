/** The model's named variables, and their way into and out of the vector x. */
import { reject } from '../../formats/input-error.js';
import { type Matrix, fromRows } from '../../linalg/matrix.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { type Affine, valueAt } from '../../optim/lmi/affine.js';
import { Unknowns } from '../../optim/lmi/unknowns.js';
import { MAX_ENTRIES, MAX_UNKNOWNS } from './language/limits.js';
import type { ModelInput, Quantity } from './schema.js';

export interface Variables {
  unknowns: number;
  byName: Map<string, Affine & { isScalar: boolean }>;
}

export function declareVariables(declarations: ModelInput['variables']): Variables {
  const unknowns = new Unknowns();
  const byName: Variables['byName'] = new Map();
  let entries = 0;
  for (const [name, declared] of Object.entries(declarations)) {
    const { symmetric, diagonal, shape } =
      declared === 'scalar' ? { symmetric: 1, diagonal: undefined, shape: undefined } : declared;
    const order = symmetric ?? diagonal ?? 0;
    const [rows, cols] = shape ?? [order, order];
    const count = symmetric ? (order * (order + 1)) / 2 : (diagonal ?? rows * cols);
    entries += rows * cols;
    if (unknowns.count + count > MAX_UNKNOWNS || entries > MAX_ENTRIES) {
      reject(
        ['variables', name],
        `the variables may have ${MAX_UNKNOWNS} unknowns and ${MAX_ENTRIES} entries in all`,
        'too-large',
      );
    }
    const F = symmetric ? unknowns.symmetric(order) : diagonal ? unknowns.diagonal(order) : unknowns.matrix(rows, cols);
    byName.set(name, { ...F, isScalar: declared === 'scalar' });
  }
  if (byName.size === 0) reject(['variables'], 'must declare at least one variable');
  return { unknowns: unknowns.count, byName };
}

export function asMatrix(quantity: Quantity): Matrix {
  return typeof quantity === 'number' ? fromRows([[quantity]]) : quantity;
}

export function valuesAt({ byName }: Variables, x: Float64Array): Record<string, Quantity> {
  return Object.fromEntries(
    Array.from(byName, ([name, F]) => [name, F.isScalar ? valueAt(F, x).data[0] : valueAt(F, x)]),
  );
}

/** The x at which the variables have these values; zero for those left out. */
export function pointOf({ unknowns, byName }: Variables, values: Record<string, Quantity>): Float64Array {
  const x = new Float64Array(unknowns);
  for (const [name, value] of Object.entries(values)) {
    const { data } = asMatrix(value);
    forEachEntry((byName.get(name) as Affine).linear, (place, unknown) => (x[unknown] = data[place]));
  }
  return x;
}
