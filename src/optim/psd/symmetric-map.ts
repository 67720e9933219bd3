/** A linear map A from symmetric matrices to vectors, stored by its entries, and its products. */
import { type Matrix, column, get, zeros } from '../../linalg/matrix.js';
import { multiply, multiplyNT } from '../../linalg/products.js';
import { concatenate } from '../../linalg/vector.js';

/** Entry e adds `values[e] * X[i[e], j[e]]` to row `row[e]` of A(X). A row names each pair {i, j} at most once. */
export interface SymmetricMap {
  readonly size: number;
  readonly count: number;
  readonly row: Int32Array;
  readonly i: Int32Array;
  readonly j: Int32Array;
  readonly values: Float64Array;
}

export type AddEntry = (i: number, j: number, value: number) => void;

/** `writeRow` lists the entries of row k. It runs twice, first to count them. */
export function mapOf(size: number, count: number, writeRow: (k: number, add: AddEntry) => void): SymmetricMap {
  let length = 0;
  const tally = (): void => void length++;
  for (let k = 0; k < count; k++) writeRow(k, tally);
  const [row, i, j] = [new Int32Array(length), new Int32Array(length), new Int32Array(length)];
  const values = new Float64Array(length);
  let [k, e] = [0, 0];
  const add: AddEntry = (first, second, value) => {
    row[e] = k;
    i[e] = first;
    j[e] = second;
    values[e++] = value;
  };
  for (; k < count; k++) writeRow(k, add);
  return { size, count, row, i, j, values };
}

/** The single row X -> <S, X>. */
export function denseRow(S: Matrix): SymmetricMap {
  return mapOf(S.rows, 1, (_, add) => {
    for (let j = 0; j < S.rows; j++) for (let i = j; i < S.rows; i++) add(i, j, (i === j ? 1 : 2) * get(S, i, j));
  });
}

/** The rows of A, then those of B. */
export function stackMaps(A: SymmetricMap, B: SymmetricMap): SymmetricMap {
  const join = (first: Int32Array, second: Int32Array): Int32Array => new Int32Array(concatenate([first, second]));
  const shifted = B.row.map((k) => k + A.count);
  return {
    size: A.size,
    count: A.count + B.count,
    row: join(A.row, shifted),
    i: join(A.i, B.i),
    j: join(A.j, B.j),
    values: concatenate([A.values, B.values]),
  };
}

/** The map with each entry's value multiplied by `factor`. */
export function scaleEntries(A: SymmetricMap, factor: (k: number, i: number, j: number) => number): SymmetricMap {
  return { ...A, values: A.values.map((value, e) => value * factor(A.row[e], A.i[e], A.j[e])) };
}

/** The map that takes the matrix of ones to the squared Frobenius norm of each row. */
export function squaredEntries(A: SymmetricMap): SymmetricMap {
  return { ...A, values: A.values.map((value, e) => (A.i[e] === A.j[e] ? 1 : 0.5) * value * value) };
}

export function squaredRowNorms(A: SymmetricMap): Float64Array {
  const squares = new Float64Array(A.count);
  squaredEntries(A).values.forEach((square, e) => (squares[A.row[e]] += square));
  return squares;
}

/** A((X + X') / 2). */
export function applyMap({ size, count, row, i, j, values }: SymmetricMap, { data }: Matrix): Float64Array {
  const image = new Float64Array(count);
  for (let e = 0; e < row.length; e++) {
    image[row[e]] += 0.5 * values[e] * (data[i[e] + j[e] * size] + data[j[e] + i[e] * size]);
  }
  return image;
}

/** A*(y), added in place to `X` if that is given. */
export function adjoint(A: SymmetricMap, y: Float64Array, X: Matrix = zeros(A.size)): Matrix {
  const { size, row, i, j, values } = A;
  const { data } = X;
  for (let e = 0; e < row.length; e++) {
    const half = 0.5 * values[e] * y[row[e]];
    data[i[e] + j[e] * size] += half;
    data[j[e] + i[e] * size] += half;
  }
  return X;
}

/** Whether a product with `width` columns is faster through BLAS on a whole matrix than entry by entry. */
function favoursDense({ size, row }: SymmetricMap, width: number): boolean {
  return row.length * (width - 1) > size * size * (0.25 + width / 40);
}

/** A((U V' + V U') / 2). */
export function applyToProduct(A: SymmetricMap, U: Matrix, V: Matrix): Float64Array {
  if (favoursDense(A, U.cols)) return applyMap(A, multiplyNT(U, V));
  const { row, i, j, values } = A;
  const image = new Float64Array(A.count);
  for (let c = 0; c < U.cols; c++) {
    const [u, v] = [column(U, c), column(V, c)];
    for (let e = 0; e < row.length; e++) image[row[e]] += 0.5 * values[e] * (u[i[e]] * v[j[e]] + u[j[e]] * v[i[e]]);
  }
  return image;
}

/** A*(y) V. */
export function adjointTimes(A: SymmetricMap, y: Float64Array, V: Matrix): Matrix {
  if (favoursDense(A, V.cols)) return multiply(adjoint(A, y), V);
  const { row, i, j, values } = A;
  const product = zeros(V.rows, V.cols);
  for (let c = 0; c < V.cols; c++) {
    const [out, v] = [column(product, c), column(V, c)];
    for (let e = 0; e < row.length; e++) {
      const half = 0.5 * values[e] * y[row[e]];
      out[i[e]] += half * v[j[e]];
      out[j[e]] += half * v[i[e]];
    }
  }
  return product;
}

/** Writes A_k v to column k of `out`, for the matrix A_k of each row. */
export function rowsTimes({ size, row, i, j, values }: SymmetricMap, v: Float64Array, out: Matrix): Matrix {
  const data = out.data.fill(0);
  for (let e = 0; e < row.length; e++) {
    data[i[e] + row[e] * size] += 0.5 * values[e] * v[j[e]];
    data[j[e] + row[e] * size] += 0.5 * values[e] * v[i[e]];
  }
  return out;
}
