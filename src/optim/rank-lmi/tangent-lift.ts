/**
 * The tangent-and-lift step of Orsi, Helmke and Moore (2006). Each block is projected on the semidefinite matrices of
 * its rank bound; N spans the eigenvectors that the projection drops. The step makes N'F(x + dx)N as small as it can,
 * and among such steps stays nearest the projections.
 *
 * In coordinates where the F_i are orthonormal, the distance to the projections has its gradient in the row space of
 * the tangent system B dw = -rho. So the paper's two least-squares problems are one: dw = -pinv(B) rho.
 */
import { shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { type ColumnBasis, columnBasis } from '../../linalg/column-basis.js';
import {
  type Matrix,
  asColumn,
  columnRange,
  diagonalOf,
  get,
  matrixOf,
  reshape,
  set,
  zeros,
} from '../../linalg/matrix.js';
import { matTVec, multiply, multiplyTN, syrk } from '../../linalg/products.js';
import { toDense } from '../../linalg/sparse.js';
import { leastSquaresVector } from '../../linalg/svd.js';
import { type SymmetricEigen, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { solveTriangular } from '../../linalg/triangular.js';
import { axpy, countAbove, maximum, minimum, range, scale, scatter, sum } from '../../linalg/vector.js';
import { valueAt } from '../lmi/affine.js';
import { stacked } from '../lmi/algebra.js';
import { type Reduction, reduce } from '../lmi/reduction.js';
import { type PerConstraint, relativeTo } from '../lmi/units.js';
import { type RankLmi, spectrumViolation } from './problem.js';

/** Singular values below this share of the largest count as zero. */
const CUTOFF = 1e-12;

/** A point, with everything that a step from it needs. */
export interface Spectra {
  /** The unknowns that the equalities leave free. */
  free: Float64Array;
  blocks: SymmetricEigen[];
  slacks: Float64Array;
  /** As `violation` measures it. */
  violation: number;
}

export interface StepSettings {
  /** Eigenvalues and slacks up to this, in the units of the data, are held at zero too. */
  threshold?: number;
  /** Levenberg and Marquardt's parameter. At 1 the step is about that of alternating projections. */
  damping?: number;
}

/** The least-norm minimiser of |B w - b|^2 + damping |w|^2, by the smaller Gram matrix where that is accurate. */
function dampedLeastSquares(B: Matrix, b: Float64Array, damping: number): Float64Array {
  const wide = B.rows < B.cols;
  const gram = shiftDiagonal(syrk(wide ? 'N' : 'T', 1, B, 0, zeros(Math.min(B.rows, B.cols))), damping);
  const L = cholesky(gram, gram);
  const pivots = L && diagonalOf(L);
  if (!L || !pivots || (damping === 0 && minimum(pivots) < 1e-4 * maximum(pivots)))
    return leastSquaresVector(B, b, CUTOFF);
  return wide ? matTVec(B, solveCholeskyVector(L, b)) : solveCholeskyVector(L, matTVec(B, b));
}

export class TangentLift {
  private readonly reduction: Reduction;
  private readonly constant: Float64Array;
  private readonly basis: ColumnBasis;
  /** For each block, its orthonormalised coefficients one above the other. */
  private readonly coefficients: Matrix[];
  /** The row of the orthonormal basis at which the scalar inequalities begin. */
  private readonly firstSlack: number;
  /** The units of error in the system that the steps see. */
  private readonly units: PerConstraint;

  /** `balanced` weighs the constraints by their sizes. The paper takes them as they are given. */
  constructor(
    private readonly problem: RankLmi,
    balanced: boolean,
  ) {
    const { units } = problem;
    const size = balanced ? units.size : { ...relativeTo(units.size, units.size), zero: units.size.zero };
    this.reduction = reduce(problem.system, { ...units, size }, Infinity);
    this.units = relativeTo(size, units.error);
    const { blocks, nonnegative, unknowns } = this.reduction.system;
    const { constant, linear } = stacked([...blocks, nonnegative]);
    this.constant = constant.data;
    this.basis = columnBasis(toDense({ ...linear, cols: unknowns }), 1e-14);
    const { Q } = this.basis;
    let offset = 0;
    this.coefficients = blocks.map(({ rows: n }) => {
      const tall = matrixOf(n * Q.cols, n, (row, j) => get(Q, offset + (row % n) + j * n, Math.floor(row / n)));
      offset += n * n;
      return tall;
    });
    this.firstSlack = offset;
  }

  /** The dimension of the space in which the constraints move. */
  get dimension(): number {
    return this.basis.Q.cols;
  }

  at(x: Float64Array): Spectra {
    return this.evaluate(this.reduction.coordinates(x));
  }

  /** The point at which the constraints are smallest, in the Frobenius norm. */
  centre(): Spectra {
    const origin = { free: new Float64Array(this.reduction.system.unknowns) };
    return this.move(origin, scale(-1, matTVec(this.basis.Q, this.constant)));
  }

  pointOf({ free }: Spectra): Float64Array {
    return valueAt(this.reduction.change, free).data;
  }

  private evaluate(free: Float64Array): Spectra {
    const { system } = this.reduction;
    const blocks = system.blocks.map((F) => symmetricEigen(valueAt(F, free)));
    const slacks = valueAt(system.nonnegative, free).data;
    const violation = Math.max(
      0,
      maximum(
        blocks.map(({ values }, k) => spectrumViolation(values, this.problem.maxRanks[k]) / this.units.blocks[k]),
      ),
      maximum(slacks.map((slack, row) => -slack / this.units.nonnegative[row])),
    );
    return { free, blocks, slacks, violation };
  }

  /** Moves by `dw` in the orthonormal coordinates, which changes the constraints by |dw| in the Frobenius norm. */
  move({ free }: Pick<Spectra, 'free'>, dw: Float64Array): Spectra {
    const change = solveTriangular(this.basis.R, asColumn(dw.slice()), { upper: true }).data;
    return this.evaluate(axpy(1, free, scatter(change, this.basis.basic, free.length)));
  }

  /** Writes the rows of one block, the upper triangle of N'F_i N with its off-diagonal weighted by sqrt(2). */
  private writeBlock(
    block: number,
    { values, vectors }: SymmetricEigen,
    kept: number,
    B: Matrix,
    target: Float64Array,
    top: number,
  ): void {
    const N = columnRange(vectors, kept);
    const half = multiply(this.coefficients[block], N);
    const products = multiplyTN(N, reshape(half.data, N.rows, B.cols * N.cols));
    for (let b = 0, row = top; b < N.cols; b++) {
      for (let a = 0; a <= b; a++, row++) {
        const weight = a === b ? 1 : Math.SQRT2;
        for (let i = 0; i < B.cols; i++) set(B, row, i, weight * get(products, a, i + b * B.cols));
      }
      target[row - 1] = -values[kept + b];
    }
  }

  /** The step dw, for `move`. */
  direction({ blocks, slacks }: Spectra, { threshold = 0, damping = 0 }: StepSettings = {}): Float64Array {
    const { units, problem, basis } = this;
    const kept = blocks.map(({ values }, k) =>
      Math.min(problem.maxRanks[k] ?? Infinity, countAbove(values, threshold * units.blocks[k])),
    );
    const heights = blocks.map(({ values }, k) => ((values.length - kept[k]) * (values.length - kept[k] + 1)) / 2);
    const active = range(slacks.length).filter((row) => slacks[row] <= threshold * units.nonnegative[row]);
    const B = zeros(sum(heights) + active.length, this.dimension);
    const target = new Float64Array(B.rows);
    let top = 0;
    blocks.forEach((spectrum, k) => {
      if (heights[k] > 0) this.writeBlock(k, spectrum, kept[k], B, target, top);
      top += heights[k];
    });
    for (const row of active) {
      for (let i = 0; i < B.cols; i++) set(B, top, i, get(basis.Q, this.firstSlack + row, i));
      target[top++] = -slacks[row];
    }
    return dampedLeastSquares(B, target, damping);
  }

  step(from: Spectra, settings?: StepSettings): Spectra {
    return this.move(from, this.direction(from, settings));
  }
}
