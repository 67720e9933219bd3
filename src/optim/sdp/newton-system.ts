/**
 * The linearised optimality conditions in the HKM form (Helmberg, Rendl, Vanderbei and Wolkowicz, 1996):
 *
 *     ds = F dx + shift,    F'dz = target,    dZ = sym((centre I + W - Z dS) inv(S)) - keep Z
 *
 * Eliminating ds and dz leaves M dx = rhs, with M the Schur complement.
 */
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { type Matrix, diagonalOf, set, zeros } from '../../linalg/matrix.js';
import { times, transposeTimes } from '../../linalg/sparse.js';
import { axpy, combine, dot, maxAbs, norm } from '../../linalg/vector.js';
import { type ConicForm, formSchur, schurRoot } from './conic-form.js';

export interface Direction {
  dx: Float64Array;
  ds: Float64Array;
  dz: Float64Array;
}

export interface RightSide {
  shift?: Float64Array;
  target: Float64Array;
  centre: number;
  keep: number;
  /** The predictor, whose second-order term is W = -dZ dS. */
  predictor?: Direction;
  /** The error to allow in F'dz = target. */
  accuracy: number;
}

/** A direction of the refinement, and the change of F'dz along it. */
interface Search {
  dx: Float64Array;
  image: Float64Array;
}

/** The most multiplications that factoring by QR may take in one iteration. */
const MAX_ROOT_WORK = 1e8;

const MAX_REFINEMENTS = 20;

/**
 * Adds a share of the diagonal, and a little of its largest entry. Where Z has no interior, some diagonal entries
 * are nothing but cancellation, and may be zero or negative.
 */
function regularize(M: Matrix, share: number): void {
  const diagonal = diagonalOf(M);
  const floor = 1e-3 * share * maxAbs(diagonal);
  diagonal.forEach((value, i) => set(M, i, i, Math.abs(value) * (1 + share) + floor));
}

export class NewtonSystem {
  private readonly M: Matrix;
  private readonly product: Float64Array;
  private readonly probe: Direction;
  private z: Float64Array = new Float64Array(0);
  /** The share of its diagonal that the Schur complement last needed added in order to factor. */
  private regularization = 0;
  /** Forming M has lost too many digits, so from now on it is factored by QR where that is affordable. */
  private needsRoot = false;

  /** `careful` allows the slower factorisation by QR. */
  constructor(
    private readonly form: ConicForm,
    private readonly careful: boolean,
  ) {
    this.M = zeros(form.F.cols);
    this.product = new Float64Array(form.f0.length);
    this.probe = this.newDirection();
  }

  newDirection(): Direction {
    const { rows, cols } = this.form.F;
    return { dx: new Float64Array(cols), ds: new Float64Array(rows), dz: new Float64Array(rows) };
  }

  /** Factors the Schur complement at the cones' point, whose multiplier is `z`. False if nothing helps. */
  factor(z: Float64Array): boolean {
    const { M } = this;
    const { rows, cols } = this.form.F;
    const affordsRoot = this.careful && rows >= cols && rows * cols * (cols + 100) <= MAX_ROOT_WORK;
    this.z = z;
    if (affordsRoot) {
      this.needsRoot ||= !cholesky(formSchur(this.form, M), M);
      if (this.needsRoot) M.data.set(schurRoot(this.form).data);
      return true;
    }
    this.regularization = this.regularization > 1e-15 ? this.regularization / 100 : 0;
    for (; this.regularization < 1e-5; this.regularization = Math.max(1e-15, 10 * this.regularization)) {
      formSchur(this.form, M);
      if (this.regularization > 0) regularize(M, this.regularization);
      if (cholesky(M, M)) return true;
    }
    return false;
  }

  /** Fills the probe with the response of ds and dz to the change dx. */
  private respond(dx: Float64Array): Direction {
    const { form, product, probe } = this;
    times(form.F, dx, probe.ds);
    product.fill(0);
    for (const cone of form.cones) {
      cone.addProduct(-1, this.z, probe.ds, product);
      cone.divide(product, 0, probe.dz);
    }
    return probe;
  }

  solve({ shift, target, centre, keep, predictor, accuracy }: RightSide, out: Direction): void {
    const { form, product, z } = this;
    product.fill(0);
    for (const cone of form.cones) {
      if (shift) cone.addProduct(-1, z, shift, product);
      if (predictor) cone.addProduct(-1, predictor.dz, predictor.ds, product);
      if (shift || predictor) cone.divide(product, centre, out.dz);
    }
    if (!shift && !predictor) out.dz.fill(0);
    axpy(-keep, z, out.dz);
    out.dx.fill(0);
    if (shift) out.ds.set(shift);
    else out.ds.fill(0);
    this.refine(out, target, accuracy);
  }

  /** Makes the image of the probed `dx` orthogonal to the `earlier` ones, adds it to them, and gives its best step. */
  private conjugateStep(dx: Float64Array, error: Float64Array, earlier: Search[]): number {
    const { F } = this.form;
    let image = transposeTimes(F, this.probe.dz);
    for (const before of earlier) {
      const overlap = dot(image, before.image) / dot(before.image, before.image);
      axpy(-overlap, before.image, image);
      axpy(-overlap, before.dx, dx);
    }
    if (earlier.length > 0) image = transposeTimes(F, this.respond(dx).dz);
    earlier.push({ dx, image });
    return -dot(error, image) / dot(image, image);
  }

  /**
   * Makes F'dz = target hold. Near the optimum M is too ill-conditioned for its factor alone, so the factor
   * preconditions a residual-minimising iteration on the true operator; as a rule its first step is enough.
   */
  private refine(out: Direction, target: Float64Array, accuracy: number): void {
    const { F } = this.form;
    const earlier: Search[] = [];
    let error = combine(1, transposeTimes(F, out.dz), -1, target);
    for (let round = 0; round <= MAX_REFINEMENTS && (round === 0 || maxAbs(error) > accuracy); round++) {
      const dx = solveCholeskyVector(this.M, error);
      this.respond(dx);
      const step = round === 0 ? 1 : this.conjugateStep(dx, error, earlier);
      if (!Number.isFinite(step)) break;
      axpy(step, dx, out.dx);
      axpy(step, this.probe.ds, out.ds);
      axpy(step, this.probe.dz, out.dz);
      const before = norm(error);
      error = combine(1, transposeTimes(F, out.dz), -1, target);
      this.needsRoot ||= round >= 2;
      if (round > 3 && norm(error) > 0.95 * before) break;
    }
  }
}
