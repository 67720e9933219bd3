/** From a request to what the recovery methods work on. */
import { type Path, reject, requireLength, requireShape, under } from '../../formats/input-error.js';
import { decodeIndices } from '../../formats/number-arrays.js';
import { transpose } from '../../linalg/matrix.js';
import { type AnyMatrix, columnOrder, storedValues, toDense } from '../../linalg/sparse.js';
import { gather } from '../../linalg/vector.js';
import { entrySampling } from '../low-rank/entry-sampling.js';
import type { Measurement } from '../low-rank/measurement.js';
import { type LowRankProblem, lowRankProblem } from '../low-rank/problem.js';
import type { Method } from '../method.js';
import { type Constraints, readConstraints } from './constraints.js';
import { type Sampled, dctMeasurement, matrixMeasurement, regressionMeasurement } from './operators.js';
import type { Multipliers, Recovered, RecoveryInput } from './schema.js';

interface Operator {
  A: Measurement;
  /** Measurement k is the caller's measurement `order[k]`. */
  order: Int32Array;
  sampled?: Sampled;
}

export interface RecoveryProblem extends LowRankProblem, Operator {
  constraints?: Constraints;
}

export type RecoveryMethod<Options = unknown> = Method<RecoveryProblem, Recovered, Multipliers, Options>;

export function refusesConstraints({ constraints }: RecoveryProblem): string | undefined {
  return constraints && 'it takes no constraints';
}

/** Entries in the order that the kernels need. */
function entriesOperator([rows, cols]: number[], i: Int32Array, j: Int32Array, path: Path): Required<Operator> {
  const order = columnOrder(rows, cols, i, j);
  const [rowIndex, colIndex] = [i, j].map((index) => order.map((k) => index[k]));
  const repeat = order.findIndex((_, k) => k > 0 && rowIndex[k] === rowIndex[k - 1] && colIndex[k] === colIndex[k - 1]);
  if (repeat > 0) {
    const position = `(${rowIndex[repeat]}, ${colIndex[repeat]})`;
    reject([...path, order[repeat]], `position ${position} is repeated: entry ${order[repeat - 1]} has it too`);
  }
  const entries = entrySampling({ rows, cols, rowIndex, colIndex });
  return { A: entries, order, sampled: { entries, restore: (X) => X } };
}

function dctOperator([rows, cols]: number[], indices: Int32Array | number[][]): Operator {
  const flat = Array.isArray(indices)
    ? indices.map(([i, j], k) =>
        i < rows && j < cols ? i * cols + j : reject(['indices', k], `is outside ${rows} x ${cols}`),
      )
    : indices;
  const places = under(['indices'], () => decodeIndices(flat, Math.min(rows * cols, 2 ** 31)));
  const [i, j] = [places.map((place) => Math.floor(place / cols)), places.map((place) => place % cols)];
  const { order, sampled } = entriesOperator([rows, cols], i, j, ['indices']);
  return { order, ...dctMeasurement(sampled.entries) };
}

function requireNonzero(name: string, A: AnyMatrix): void {
  if (storedValues(A).every((value) => value === 0)) reject([name], 'is all zero, so it measures nothing');
}

function readOperator({ shape, operator }: RecoveryInput): Operator {
  const [rows, cols] = shape;
  switch (operator.type) {
    case 'entries': {
      requireLength(['cols'], operator.cols, operator.rows.length, 'like rows');
      const i = under(['rows'], () => decodeIndices(operator.rows, rows));
      const j = under(['cols'], () => decodeIndices(operator.cols, cols));
      return entriesOperator(shape, i, j, ['rows']);
    }
    case 'dct':
      return dctOperator(shape, operator.indices);
    case 'matrix': {
      const { A } = operator;
      requireShape(['A'], A, A.rows, rows * cols, `to act on the entries of a ${rows} x ${cols} matrix`);
      requireNonzero('A', A);
      return { A: matrixMeasurement(A, rows, cols), order: new Int32Array(A.rows).map((_, k) => k) };
    }
    case 'regression': {
      const { design } = operator;
      requireShape(['design'], design, design.rows, rows, 'to multiply X');
      requireNonzero('design', design);
      const order = new Int32Array(design.rows * cols).map(
        (_, k) => (k % design.rows) * cols + Math.floor(k / design.rows),
      );
      return { A: regressionMeasurement(design, cols), order };
    }
  }
}

/** The measurements as one list, in the caller's order. */
function readMeasurements({ b, operator }: RecoveryInput, A: Measurement): Float64Array {
  const isList = b.rows === 1 || b.cols === 1;
  if (!isList && operator.type !== 'regression') reject([], `is ${b.rows} x ${b.cols}, but must be a vector`);
  if (isList) requireLength([], { length: b.rows * b.cols }, A.count, 'to match the operator');
  else requireShape([], b, A.count / A.cols, A.cols, 'to match design and shape');
  return transpose(toDense(b)).data;
}

export function prepareRecovery(input: RecoveryInput): RecoveryProblem {
  const operator = under(['operator'], () => readOperator(input));
  const b = under(['b'], () => readMeasurements(input, operator.A));
  const problem = lowRankProblem(operator.A, gather(b, operator.order), input);
  return { ...problem, ...operator, constraints: under(['constraints'], () => readConstraints(input, problem.unit)) };
}
