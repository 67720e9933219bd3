import { requireLength, requireShape } from '../../formats/input-error.js';
import { type Matrix, row } from '../../linalg/matrix.js';
import { toDense } from '../../linalg/sparse.js';
import type { LinearConstraint } from '../../optim/convex-qp.js';
import type { QuadraticProgram } from '../../optim/quadratic/program.js';
import { prepareSet, requireRoom } from '../sparse/set.js';
import type { Input } from './schema.js';

/** Its constraints list the equalities first. */
export interface Problem extends QuadraticProgram {
  maxNonzeros: number;
}

function prepareRows(input: Input, name: 'equalities' | 'inequalities', Q: Matrix): LinearConstraint[] {
  if (!input[name]) return [];
  const { A, b } = input[name];
  requireShape([name, 'A'], A, A.rows, Q.cols, 'to match Q');
  requireLength([name, 'b'], b, A.rows, 'to match the rows of A');
  const dense = toDense(A);
  return Array.from(b, (bound, i) => ({ normal: row(dense, i), bound, equality: name === 'equalities' }));
}

export function prepare(input: Input): Problem {
  const Q = toDense(input.Q);
  const c = input.c ?? new Float64Array(Q.rows);
  requireLength(['c'], c, Q.rows, 'to match Q');
  const set = prepareSet(input.set, Q.rows);
  requireRoom(set, input.maxNonzeros);
  const constraints = [...prepareRows(input, 'equalities', Q), ...prepareRows(input, 'inequalities', Q)];
  return { Q, c, set, constraints, maxNonzeros: Math.min(input.maxNonzeros, Q.rows) };
}
