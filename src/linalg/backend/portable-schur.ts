/**
 * The real Schur form by Francis's double-shift QR iteration. ml-matrix's routine cannot be used: it has no cap on
 * its iterations, and never returns on some matrices as small as 3 x 3.
 */
import { type Matrix, column, get, identity, set } from '../matrix.js';
import { NumericalError } from '../numerical-error.js';
import type { Complex, Schur } from './backend.js';
import { reflectColumns, reflectRows, reflector } from './householder.js';

const MAX_SWEEPS_PER_BLOCK = 300;

/** The similarity that maps x, standing in the rows from `first` on, onto its first axis. */
function transform({ T, Z }: Schur, x: Float64Array, first: number): void {
  const v = reflector(x);
  reflectRows(T, v, first);
  reflectColumns(T, v, first);
  reflectColumns(Z, v, first);
}

/** Zeroes column j of T from row j + 2 down to row `last`. */
function clearColumn(form: Schur, j: number, last: number): void {
  const below = column(form.T, j).subarray(j + 1, last + 1);
  transform(form, below, j + 1);
  below.fill(0, 1);
}

/** The centre and discriminant of the 2 x 2 block at (k, k), whose eigenvalues are centre +- sqrt(discriminant). */
function blockSpectrum(T: Matrix, k: number): { centre: number; discriminant: number } {
  const half = (get(T, k, k) - get(T, k + 1, k + 1)) / 2;
  return { centre: get(T, k + 1, k + 1) + half, discriminant: half * half + get(T, k, k + 1) * get(T, k + 1, k) };
}

/** Makes a 2 x 2 block triangular if its eigenvalues are real, by turning an eigenvector onto the first axis. */
function splitBlock(form: Schur, k: number): void {
  const { T } = form;
  const { centre, discriminant } = blockSpectrum(T, k);
  if (discriminant < 0) return;
  const half = centre - get(T, k + 1, k + 1);
  transform(form, Float64Array.of(half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant), get(T, k + 1, k)), k);
  set(T, k + 1, k, 0);
}

/** One sweep over rows `low` to `high`. Every tenth takes arbitrary shifts, which breaks a cycle. */
function sweep(form: Schur, low: number, high: number, count: number): void {
  const { T } = form;
  let { centre, discriminant } = blockSpectrum(T, high - 1);
  if (count % 10 === 0) {
    const size = Math.abs(get(T, high, high - 1)) + Math.abs(get(T, high - 1, high - 2));
    centre = get(T, high, high) + size * (0.75 + 0.2 * Math.sin(count));
    discriminant = -0.4375 * size * size;
  } else if (discriminant > 0) {
    // Of two real shifts, the one nearer the corner is taken twice.
    centre += (get(T, high, high) < centre ? -1 : 1) * Math.sqrt(discriminant);
    discriminant = 0;
  }
  // The first column of (T - centre I)^2 - discriminant I.
  const corner = get(T, low, low) - centre;
  const below = get(T, low + 1, low);
  const first = Float64Array.of(
    corner * corner - discriminant + get(T, low, low + 1) * below,
    below * (corner + get(T, low + 1, low + 1) - centre),
    below * get(T, low + 2, low + 1),
  );
  transform(form, first, low);
  for (let j = low; j < high - 1; j++) clearColumn(form, j, Math.min(j + 3, high));
}

/** Where the unreduced block that ends at row `high` begins. Entries are at most about 1. */
function deflate(T: Matrix, high: number, sweeps: number): number {
  for (let k = high; k > 0; k--) {
    const neighbours = Math.abs(get(T, k - 1, k - 1)) + Math.abs(get(T, k, k));
    // A stubborn block is judged against the whole matrix, which is still backward stable.
    const scale = neighbours === 0 || sweeps > 30 ? Math.max(neighbours, 1) : neighbours;
    if (Math.abs(get(T, k, k - 1)) <= Math.max(Number.EPSILON * scale, 1e-140)) {
      set(T, k, k - 1, 0);
      return k;
    }
  }
  return 0;
}

/** For a matrix scaled so that its largest entry is about 1. */
export function francisSchur(T: Matrix): Schur {
  const form = { T, Z: identity(T.rows) };
  for (let j = 0; j < T.rows - 2; j++) clearColumn(form, j, T.rows - 1);
  for (let high = T.rows - 1, sweeps = 0; high > 0;) {
    const low = deflate(T, high, sweeps);
    if (low >= high - 1) {
      if (low < high) splitBlock(form, low);
      high = low - 1;
      sweeps = 0;
    } else if (++sweeps > MAX_SWEEPS_PER_BLOCK) throw new NumericalError('the eigenvalue computation did not converge');
    else sweep(form, low, high, sweeps);
  }
  return form;
}

export function schurEigenvalues(T: Matrix): Complex[] {
  const values: Complex[] = [];
  while (values.length < T.rows) {
    const k = values.length;
    if (k + 1 < T.rows && get(T, k + 1, k) !== 0) {
      const { centre, discriminant } = blockSpectrum(T, k);
      values.push([centre, Math.sqrt(-discriminant)], [centre, -Math.sqrt(-discriminant)]);
    } else values.push([get(T, k, k), 0]);
  }
  return values;
}
