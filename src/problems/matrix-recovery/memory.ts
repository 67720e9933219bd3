/** The peak memory of a recovery, from its shapes. */
import { storedValues } from '../../linalg/sparse.js';
import type { RecoveryInput } from './schema.js';

/** Bytes per entry of X, for what holds X dense. */
const PER_ENTRY = { measured: 100, program: 350, constraints: 650 };
const DENSE_METHODS = ['admm', 'ppa-smoothing-newton', 'ppa-semismooth-newton'];

export function measurementCount({ shape, operator }: RecoveryInput): number {
  if (operator.type === 'matrix') return operator.A.rows;
  if (operator.type === 'regression') return operator.design.rows * shape[1];
  return operator.type === 'dct' ? operator.indices.length : operator.rows.length;
}

function operatorBytes(input: RecoveryInput, method: string): number {
  const { shape, operator, residualBound } = input;
  const [dense, count] = [PER_ENTRY.measured * shape[0] * shape[1], measurementCount(input)];
  // These form and factor A A* while it is small, through dense matrices.
  const projects = ['irls', 'irucl', 'smoothing-majorization'].includes(method);
  const square = projects ? 8 * Math.min(count, 2500) ** 2 : 0;
  if (operator.type === 'matrix') return 8 * storedValues(operator.A).length + dense + square;
  if (operator.type !== 'regression') return operator.type === 'dct' ? 500 * (shape[0] + shape[1]) : 0;
  const { rows, cols } = operator.design;
  return 60 * rows * cols + square + (projects || residualBound !== undefined ? dense / 4 : 0);
}

export function recoveryMemory(input: RecoveryInput, method: string): number {
  const { shape, rank, maxRank, constraints } = input;
  const [rows, cols] = shape;
  const perEntry =
    (DENSE_METHODS.includes(method) || constraints ? PER_ENTRY.program : 0) + (constraints ? PER_ENTRY.constraints : 0);
  const width = Math.min(rank ?? (method === 'irucl' ? 60 : 20), maxRank ?? Infinity, rows, cols) + 4;
  return (
    90 * measurementCount(input) + 100 * (rows + cols) * width + operatorBytes(input, method) + perEntry * rows * cols
  );
}
