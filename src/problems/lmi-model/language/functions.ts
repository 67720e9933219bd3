/** The functions that a model may call. */
import { matrixOf, submatrix, zeros } from '../../../linalg/matrix.js';
import { nullSpace } from '../../../linalg/svd.js';
import { Triplets } from '../../../linalg/triplets.js';
import { type Affine, affine } from '../../../optim/lmi/affine.js';
import { mapEntries, traceOf } from '../../../optim/lmi/algebra.js';
import { fail } from './fault.js';
import { type Site, type Value, closed, countOf, isConstant, kronValues, sizeOf } from './value.js';

interface ModelFunction {
  /** The numbers of arguments that it takes. */
  arities: number[];
  call(args: Value[], site: Site): Affine;
}

function filled(build: (rows: number, cols: number) => Affine['constant']): ModelFunction {
  return {
    arities: [1, 2],
    call(args, site) {
      const [rows, cols = rows] = args.map((arg) => countOf(arg, site, 'a size'));
      site.budget.charge(site.column, rows, cols);
      return affine(build(rows, cols));
    },
  };
}

/** The argument of a function that reads all of it. */
function whole(value: Value, site: Site): Affine {
  const F = closed(value, site);
  site.budget.charge(site.column, F.rows, F.cols, F.linear.values.length);
  return F;
}

function requireSquare(F: Affine, { column }: Site, wanted: string): Affine {
  return F.rows === F.cols ? F : fail(column, `size mismatch: ${wanted}, not ${sizeOf(F)}`);
}

function diag([value]: Value[], site: Site): Affine {
  const F = whole(value, site);
  if (F.rows === 1 || F.cols === 1) {
    const n = F.rows * F.cols;
    site.budget.charge(site.column, n, n);
    return mapEntries(F, n, n, (i, j, emit) => emit(i + j, i + j, 1));
  }
  requireSquare(F, site, 'diag takes a vector or a square matrix');
  return mapEntries(F, F.rows, 1, (i, j, emit) => i === j && emit(i, 0, 1));
}

function nullBasis([value]: Value[], site: Site): Affine {
  const { rows, cols, constant } = whole(value, site);
  if (!isConstant(value)) fail(site.column, 'null takes data, not a variable');
  site.budget.charge(site.column, cols, cols, 0, rows * cols * cols);
  return affine(nullSpace(constant));
}

function kron([a, b]: Value[], site: Site): Affine {
  return kronValues({ F: closed(a, site) }, { F: closed(b, site) }, site);
}

export const FUNCTIONS = new Map<string, ModelFunction>([
  ['eye', filled((rows, cols) => matrixOf(rows, cols, (i, j) => Number(i === j)))],
  ['zeros', filled(zeros)],
  ['ones', filled((rows, cols) => matrixOf(rows, cols, () => 1))],
  [
    'trace',
    {
      arities: [1],
      call: ([value], site) => traceOf(requireSquare(whole(value, site), site, 'trace takes a square matrix')),
    },
  ],
  ['diag', { arities: [1], call: diag }],
  ['kron', { arities: [2], call: kron }],
  ['null', { arities: [1], call: nullBasis }],
]);

/** One entry, counted from 0. A vector takes one index or two. */
export function entryOf(value: Value, args: Value[], site: Site): Affine {
  const F = closed(value, site);
  const isVector = F.rows === 1 || F.cols === 1;
  if (args.length !== 2 && !(args.length === 1 && isVector)) {
    fail(site.column, `an entry of a ${sizeOf(F)} matrix takes two indices; a product needs a *`);
  }
  const indices = args.map((arg) => countOf(arg, site, 'an index (a product needs a *)'));
  const [row, col] = indices.length === 2 ? indices : F.cols === 1 ? [indices[0], 0] : [0, indices[0]];
  if (row >= F.rows || col >= F.cols)
    fail(site.column, `a ${sizeOf(F)} matrix has no entry (${indices.join(', ')}); indices count from 0`);
  site.budget.charge(site.column, 1, 1, 0, F.linear.values.length / 4);
  const { rowIndex, colIndex, values } = F.linear;
  const entries = new Triplets();
  for (let k = 0, place = row + col * F.rows; k < values.length; k++)
    if (rowIndex[k] === place) entries.add(0, colIndex[k], values[k]);
  return affine(submatrix(F.constant, row, col, 1, 1), entries.build(1, F.linear.cols));
}
