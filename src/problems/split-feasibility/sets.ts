/** The menu of sets, each as its projection. A matrix is held row by row. */
import { reject } from '../../formats/input-error.js';
import { type Matrix, reshape } from '../../linalg/matrix.js';
import { combine } from '../../linalg/vector.js';
import { projectBall, projectBox, projectNonnegative } from '../../optim/projections/convex.js';
import { projectOrthogonal, projectRank } from '../../optim/projections/matrices.js';
import { keepLargest, projectSparse } from '../../optim/projections/sets.js';
import { boxOf, entriesOf } from '../../formats/entries.js';
import type { SetInput } from './schema.js';

export interface ClosedSet {
  /** With `weights`, in the metric |weights o v|. They must be all alike unless the set `takesWeights`. */
  project: (v: Float64Array, weights?: Float64Array) => Float64Array;
  convex: boolean;
  takesWeights?: boolean;
}

type Shape = [rows: number, cols: number];

function shifted(by: Float64Array, project: ClosedSet['project']): ClosedSet['project'] {
  return (v, weights) => combine(1, by, 1, project(combine(1, v, -1, by), weights));
}

/** Read column by column, the entries give the transpose, which has the same rank and is as orthogonal. */
function ofMatrices(shape: Shape | undefined, own: Shape, project: (X: Matrix) => Matrix): ClosedSet {
  const size = own[0] * own[1];
  if (!shape && own[1] === 1 && size > 1)
    reject(['shape'], `is required, to read a vector of ${size} entries as a matrix`);
  const [rows, cols] = shape ?? own;
  if (rows * cols !== size) reject(['shape'], `is ${rows} x ${cols}, but must hold ${size} entries`);
  return { project: (v) => project(reshape(v, cols, rows)).data, convex: false };
}

/** `shape` is that of the points of the set. */
export function setOf(set: SetInput, shape: Shape): ClosedSet {
  const size = shape[0] * shape[1];
  switch (set.type) {
    case 'box': {
      const { lower, upper } = boxOf(set, size, []);
      return { project: (v) => projectBox(v, lower, upper), convex: true, takesWeights: true };
    }
    case 'nonnegative':
    case 'orthant':
      return { project: projectNonnegative, convex: true, takesWeights: true };
    case 'point': {
      const value = entriesOf(set.value, size, ['value']);
      return { project: () => value.slice(), convex: true, takesWeights: true };
    }
    case 'ball':
    case 'l1-ball':
    case 'l2-ball': {
      const implied = set.type === 'l1-ball' ? 1 : 2;
      const p = set.p === 'inf' ? Infinity : (set.p ?? implied);
      if (set.type !== 'ball' && p !== implied) reject(['p'], `is ${set.p}, which contradicts the type ${set.type}`);
      return {
        project: shifted(entriesOf(set.center, size, ['center']), (v) => projectBall(v, set.radius, p)),
        convex: true,
      };
    }
    case 'sparse':
    case 'sparse-offset':
    case 'sparse-plus-offset':
      return {
        project: shifted(entriesOf(set.offset, size, ['offset']), (v, weights) =>
          keepLargest(v, set.maxNonzeros, weights),
        ),
        convex: set.maxNonzeros >= size,
        takesWeights: true,
      };
    case 'simplex':
    case 'sparse-simplex': {
      if (set.type !== 'simplex' && !set.maxNonzeros) reject(['maxNonzeros'], `is required for the type ${set.type}`);
      const { total, maxNonzeros = size } = set;
      return { project: (v) => projectSparse({ type: 'simplex', total }, v, maxNonzeros), convex: maxNonzeros >= size };
    }
    case 'rank':
    case 'low-rank':
      return ofMatrices(set.shape, shape, (X) => projectRank(X, set.maxRank));
    case 'orthogonal':
      return ofMatrices(set.shape, shape, projectOrthogonal);
  }
}
