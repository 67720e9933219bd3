/** Arithmetic on affine matrices, which keeps their coefficients sparse. A plain matrix may stand for an affine one. */
import { add as addDense, kron as kronDense, scaled } from '../../linalg/arithmetic.js';
import {
  type Matrix,
  asColumn,
  blockMatrix,
  get,
  identity,
  isMatrix,
  reshape,
  transpose,
  zeros,
} from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { type SparseMatrix, columnStarts, forEachEntry, toSparse } from '../../linalg/sparse.js';
import { concatenate, scale } from '../../linalg/vector.js';
import { Triplets, addSparse, stackSparse } from '../../linalg/triplets.js';
import { type Affine, affine } from './affine.js';

export type Operand = Affine | Matrix;

export function lift(F: Operand): Affine {
  return isMatrix(F) ? affine(F) : F;
}

type Emit = (i: number, j: number, factor: number) => void;

/** The coefficients of a `rows` x `cols` matrix, to which `spread` sends each entry (i, j) of F. */
function spreadLinear(
  F: Affine,
  rows: number,
  cols: number,
  spread: (i: number, j: number, emit: Emit) => void,
): SparseMatrix {
  const entries = new Triplets();
  const { rowIndex, colIndex, values } = F.linear;
  // One coefficient at a time is summed in a dense array, whose touched places are then listed and cleared.
  const sums = new Float64Array(values.length > 0 ? rows * cols : 0);
  const touched = new Int32Array(sums.length);
  const isTouched = new Uint8Array(sums.length);
  let [k, count] = [0, 0];
  const emit: Emit = (i, j, factor) => {
    const place = i + j * rows;
    if (isTouched[place] === 0) touched[count++] = place;
    isTouched[place] = 1;
    sums[place] += factor * values[k];
  };
  for (; k < values.length; k++) {
    spread(rowIndex[k] % F.rows, Math.floor(rowIndex[k] / F.rows), emit);
    if (k + 1 < values.length && colIndex[k + 1] === colIndex[k]) continue;
    if (count > 1) touched.subarray(0, count).sort();
    for (let t = 0; t < count; t++) {
      entries.add(touched[t], colIndex[k], sums[touched[t]]);
      sums[touched[t]] = isTouched[touched[t]] = 0;
    }
    count = 0;
  }
  return entries.build(rows * cols, F.linear.cols);
}

/** Applies a linear map of matrices, given by where it sends each entry. */
export function mapEntries(
  F: Affine,
  rows: number,
  cols: number,
  spread: (i: number, j: number, emit: Emit) => void,
): Affine {
  const constant = zeros(rows, cols);
  forEachEntry(F.constant, (i, j, value) => {
    if (value !== 0) spread(i, j, (row, col, factor) => (constant.data[row + col * rows] += factor * value));
  });
  return affine(constant, spreadLinear(F, rows, cols, spread));
}

export function plus(...terms: Operand[]): Affine {
  return terms.map(lift).reduce((F, G) => affine(addDense(F.constant, G.constant), addSparse(F.linear, G.linear)));
}

export function scaledBy(alpha: number, operand: Operand): Affine {
  const F = lift(operand);
  return affine(scaled(alpha, F.constant), { ...F.linear, values: scale(alpha, F.linear.values) });
}

export function minus(F: Operand, G: Operand): Affine {
  return plus(F, scaledBy(-1, G));
}

export function transposed(F: Affine): Affine {
  return affine(
    transpose(F.constant),
    spreadLinear(F, F.cols, F.rows, (i, j, emit) => emit(j, i, 1)),
  );
}

/** F + F'. */
export function plusTranspose(F: Affine): Affine {
  return plus(F, transposed(F));
}

/** (F + F') / 2, which removes the asymmetry that rounding leaves in a product such as A F A'. */
export function symmetricPart(F: Affine): Affine {
  return scaledBy(0.5, plusTranspose(F));
}

/** Calls `visit` on the nonzero entries of one column of A. */
function columnVisitor(A: Matrix): (j: number, visit: (i: number, value: number) => void) => void {
  const sparse = toSparse(A);
  const starts = columnStarts(sparse);
  return (j, visit) => {
    for (let k = starts[j]; k < starts[j + 1]; k++) visit(sparse.rowIndex[k], sparse.values[k]);
  };
}

/** A F. */
export function leftTimes(A: Matrix, F: Affine): Affine {
  const down = columnVisitor(A);
  const constant = multiply(A, F.constant);
  return affine(
    constant,
    spreadLinear(F, A.rows, F.cols, (k, j, emit) => down(k, (i, a) => emit(i, j, a))),
  );
}

/** F B. */
export function rightTimes(F: Affine, B: Matrix): Affine {
  const across = columnVisitor(transpose(B));
  const constant = multiply(F.constant, B);
  return affine(
    constant,
    spreadLinear(F, F.rows, B.cols, (i, k, emit) => across(k, (j, b) => emit(i, j, b))),
  );
}

/** V'FV for a symmetric F; the result is exactly symmetric. */
export function congruent(V: Matrix, F: Affine): Affine {
  return symmetricPart(leftTimes(transpose(V), rightTimes(F, V)));
}

/** The Kronecker product of F and B. For a 1 x 1 F it is B scaled by F. */
export function kronRight(F: Affine, B: Matrix): Affine {
  const entries = toSparse(B);
  const linear = spreadLinear(F, F.rows * B.rows, F.cols * B.cols, (i, j, emit) =>
    forEachEntry(entries, (k, l, b) => emit(i * B.rows + k, j * B.cols + l, b)),
  );
  return affine(kronDense(F.constant, B), linear);
}

/** The Kronecker product of A and F. */
export function kronLeft(A: Matrix, F: Affine): Affine {
  const entries = toSparse(A);
  const linear = spreadLinear(F, A.rows * F.rows, A.cols * F.cols, (k, l, emit) =>
    forEachEntry(entries, (i, j, a) => emit(i * F.rows + k, j * F.cols + l, a)),
  );
  return affine(kronDense(A, F.constant), linear);
}

/** t I for a 1 x 1 t. */
export function timesIdentity(t: Affine, n: number): Affine {
  return kronRight(t, identity(n));
}

/** The 1 x 1 inner product <W, F>. */
export function innerWith(W: Matrix, F: Affine): Affine {
  return mapEntries(F, 1, 1, (i, j, emit) => emit(0, 0, get(W, i, j)));
}

export function traceOf(F: Affine): Affine {
  return innerWith(identity(F.rows), F);
}

/** [A B; C D] from `[[A, B], [C, D]]`. */
export function blocksOf(grid: readonly (readonly Operand[])[]): Affine {
  const constant = blockMatrix(grid.map((band) => band.map((block) => lift(block).constant)));
  const entries = new Triplets();
  let [top, unknowns] = [0, 0];
  for (const band of grid) {
    let left = 0;
    for (const { rows, cols, linear } of band.map(lift)) {
      const placeOf = (position: number): number =>
        top + (position % rows) + (left + Math.floor(position / rows)) * constant.rows;
      forEachEntry(linear, (position, unknown, value) => entries.add(placeOf(position), unknown, value));
      unknowns = Math.max(unknowns, linear.cols);
      left += cols;
    }
    top += band[0].rows;
  }
  return affine(constant, entries.build(constant.data.length, unknowns));
}

/** The entries of all the parts as one column, each part column by column. */
export function stacked(parts: readonly Affine[]): Affine {
  return affine(
    asColumn(concatenate(parts.map((part) => part.constant.data))),
    stackSparse(parts.map((part) => part.linear)),
  );
}

/** F(x) as a function of w, where x = change(w) is a column. */
export function substitute(F: Affine, change: Affine): Affine {
  const starts = columnStarts({ ...F.linear, cols: change.rows });
  const { rowIndex, values } = F.linear;
  const moved = mapEntries(change, F.rows * F.cols, 1, (unknown, _, emit) => {
    for (let k = starts[unknown]; k < starts[unknown + 1]; k++) emit(rowIndex[k], 0, values[k]);
  });
  return affine(addDense(F.constant, reshape(moved.constant.data, F.rows, F.cols)), moved.linear);
}
