/** Block Hankel and Toeplitz matrices of a sequence. A sequence lists its blocks in turn, each column by column. */
import { type Matrix, zeros } from './matrix.js';
import { vectorOf } from './vector.js';

export interface HankelShape {
  /** The rows and columns of one block. */
  height: number;
  width: number;
  /** The sequence has blockRows + blockCols - 1 blocks. */
  blockRows: number;
  blockCols: number;
  /** Block (a, c) is block a + c of the sequence. With this set it is block a - c + blockCols - 1. */
  toeplitz?: boolean;
}

/** Visits each run of entries that lie together both in the matrix and in the sequence. */
function forEachRun(shape: HankelShape, visit: (inMatrix: number, inSequence: number, length: number) => void): void {
  const { height, width, blockRows, blockCols, toeplitz } = shape;
  const rows = height * blockRows;
  for (let c = 0; c < blockCols; c++) {
    const first = toeplitz ? blockCols - 1 - c : c;
    if (width === 1) {
      visit(c * rows, first * height, rows);
      continue;
    }
    for (let j = 0; j < width; j++) {
      const top = (c * width + j) * rows;
      for (let a = 0; a < blockRows; a++) visit(top + a * height, ((first + a) * width + j) * height, height);
    }
  }
}

export function hankel(
  shape: HankelShape,
  sequence: Float64Array,
  out: Matrix = zeros(shape.height * shape.blockRows, shape.width * shape.blockCols),
): Matrix {
  const { data } = out;
  forEachRun(shape, (to, from, length) => {
    for (let i = 0; i < length; i++) data[to + i] = sequence[from + i];
  });
  return out;
}

function sequenceLength({ height, width, blockRows, blockCols }: HankelShape): number {
  return height * width * (blockRows + blockCols - 1);
}

/** The adjoint of `hankel`: for each entry of the sequence, the sum of A over the places where it stands. */
export function hankelAdjoint(shape: HankelShape, { data }: Matrix): Float64Array {
  const sums = new Float64Array(sequenceLength(shape));
  forEachRun(shape, (from, to, length) => {
    for (let i = 0; i < length; i++) sums[to + i] += data[from + i];
  });
  return sums;
}

/** How often each entry of the sequence stands in the matrix. */
export function hankelCounts(shape: HankelShape): Float64Array {
  const { height, width, blockRows, blockCols } = shape;
  return vectorOf(sequenceLength(shape), (i) => {
    const t = Math.floor(i / (height * width));
    return Math.min(t + 1, blockRows, blockCols, blockRows + blockCols - 1 - t);
  });
}
