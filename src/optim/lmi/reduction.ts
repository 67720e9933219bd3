/** Brings a system of LMIs to unit scale, and eliminates its equalities by substitution. */
import { scaled } from '../../linalg/arithmetic.js';
import { type ColumnBasis, columnBasis } from '../../linalg/column-basis.js';
import { asColumn } from '../../linalg/matrix.js';
import { matTVec, matVec } from '../../linalg/products.js';
import { forEachEntry, toDense } from '../../linalg/sparse.js';
import { solveTriangular } from '../../linalg/triangular.js';
import { combine, divide, gather, hadamard, maxAbs, scale, scatter } from '../../linalg/vector.js';
import { Triplets } from '../../linalg/triplets.js';
import { type Affine, NO_ROWS, affine } from './affine.js';
import { substitute } from './algebra.js';
import { type LmiSystem, type Multipliers, weightedSum, zeroMultipliers } from './system.js';
import { type Units, relativeTo } from './units.js';

/** An equality that differs from a combination of the others by less than this is that combination. */
const DEPENDENCE = 1e-12;

/** Rounding leaves entries this small where the exact coupling is zero; keeping them would spoil sparsity. */
const FILL = 1e-15;

export interface Reduction {
  /** In unknowns w of unit size, with no equalities. */
  system: LmiSystem;
  /** x as a function of w. */
  change: Affine;
  /** The w of an x that meets the equalities. */
  coordinates(x: Float64Array): Float64Array;
  /**
   * The original multipliers, from the reduced ones times `unit`. Those of the equalities are chosen to make the
   * gradient of the weighted sum equal to `c`.
   */
  multipliers(reduced: Multipliers, unit: number, c: Float64Array): Multipliers;
  /** If the equalities contradict each other by more than the tolerance: multipliers that show it. */
  contradiction?: Multipliers;
}

function rescale(F: Affine, rowUnits: Float64Array, unknowns: Float64Array): Affine {
  const { rowIndex, colIndex } = F.linear;
  const values = F.linear.values.slice();
  for (let k = 0; k < values.length; k++) values[k] *= unknowns[colIndex[k]] / rowUnits[rowIndex[k]];
  const constant = { ...F.constant, data: divide(F.constant.data, rowUnits) };
  return affine(constant, { ...F.linear, cols: unknowns.length, values });
}

/** The solutions of the equalities that `basis` describes: the basic unknowns follow from the others. */
function solutionSet({ basic, dependent, coupling }: ColumnBasis, particular: Float64Array): Affine {
  const count = basic.length + dependent.length;
  const entries = new Triplets();
  dependent.forEach((unknown, k) => entries.add(unknown, k, 1));
  forEachEntry(coupling, (i, k, value) => Math.abs(value) > FILL && entries.add(basic[i], k, -value));
  return affine(asColumn(scatter(particular, basic, count)), entries.build(count, dependent.length));
}

export function reduce(original: LmiSystem, units: Units, tolerance: number): Reduction {
  const zero = rescale(original.zero, units.size.zero, units.unknowns);
  const basis = columnBasis(toDense(zero.linear), DEPENDENCE);
  const { Q, R, basic, dependent } = basis;
  const reachable = matTVec(Q, zero.constant.data);
  const misfit = combine(1, matVec(Q, reachable), -1, zero.constant.data);
  const solutions = solutionSet(basis, solveTriangular(R, asColumn(scale(-1, reachable)), { upper: true }).data);
  const eliminate = (F: Affine): Affine => (zero.rows === 0 ? F : substitute(F, solutions));
  return {
    system: {
      unknowns: dependent.length,
      blocks: original.blocks.map((F, k) =>
        eliminate(rescale(F, new Float64Array(F.rows ** 2).fill(units.size.blocks[k]), units.unknowns)),
      ),
      nonnegative: eliminate(rescale(original.nonnegative, units.size.nonnegative, units.unknowns)),
      zero: NO_ROWS,
    },
    change: rescale(
      solutions,
      units.unknowns.map((unit) => 1 / unit),
      new Float64Array(dependent.length).fill(1),
    ),
    coordinates: (x) => gather(divide(x, units.unknowns), dependent),
    multipliers(reduced, unit, c) {
      const multipliers = {
        blocks: reduced.blocks.map((Z, k) => scaled(unit / units.size.blocks[k], Z)),
        nonnegative: reduced.nonnegative.map((z, row) => (z * unit) / units.size.nonnegative[row]),
        zero: new Float64Array(zero.rows),
      };
      if (zero.rows === 0) return multipliers;
      const missing = hadamard(combine(1, c, -1, weightedSum(original, multipliers).gradient), units.unknowns);
      const y = solveTriangular(R, asColumn(gather(missing, basic)), { upper: true, transposed: true });
      return { ...multipliers, zero: divide(matVec(Q, y.data), units.size.zero) };
    },
    contradiction:
      maxAbs(divide(misfit, relativeTo(units.size, units.error).zero)) > tolerance
        ? {
            ...zeroMultipliers(original),
            zero: divide(combine(1, misfit, -1, matVec(Q, matTVec(Q, misfit))), units.size.zero),
          }
        : undefined,
  };
}
