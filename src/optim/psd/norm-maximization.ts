/**
 * Kim and Mesbahi (2004): a matrix Q Q' of bounded rank that meets linear conditions is a point of norm 1 in a convex
 * set. Convex programs climb to a local maximum of the norm; the ends of the ellipsoids' axes then show a way on, or
 * give a cut that removes it. Nothing proves that a cut keeps every solution, so each new start drops the cuts.
 */
import { z as zod } from 'zod';
import { scaled } from '../../linalg/arithmetic.js';
import { type Matrix, column, identity } from '../../linalg/matrix.js';
import type { Random } from '../../linalg/random.js';
import { rankedIndices } from '../../linalg/selection.js';
import { combine, distance, dot, minimum, norm, scale, scatter, sumAbs } from '../../linalg/vector.js';
import { solveConvexQp } from '../convex-qp.js';
import { HEARTBEAT, type Steps, mapPoints } from '../steps.js';
import { type Omega, buildOmega, centreOf, eigenOfRow, farthest, slacks, split } from './ellipsoids.js';
import { restoreFeasibility } from './factored.js';
import { constraintError } from './least-squares.js';
import type { FeasibleSet } from './model.js';

export const normMaximizationOptions = zod.strictObject({
  starts: zod.int().min(1).max(1000).default(20).describe('The most random starts.'),
  maxCuts: zod.int().min(0).max(100).default(10).describe('The most cuts and escapes from one start.'),
  delta: zod.number().min(1e-6).max(0.1).default(1e-3).describe('The least value of the homogenising coordinate.'),
});
export type NormMaximizationOptions = zod.output<typeof normMaximizationOptions>;

/** The convex programs are dense, so the entries of the factor and the rows are limited to these. */
export const MOST_UNKNOWNS = 200;
export const MOST_ROWS = 1000;

const MAX_ASCENT_STEPS = 300;
/** 1 - z'z at which a point counts as a solution. */
const ON_SPHERE = 1e-8;
/** The paper's s and e: how far a trial point turns towards a principal vector, and how much its norm changes. */
const [TURN, STRETCH] = [1e-2, 1e-4];
/** Principal vectors are taken from this many of the tightest ellipsoids. */
const ELLIPSOIDS_SEARCHED = 100;

function* ascend(omega: Omega, z: Float64Array): Steps<Float64Array, Float64Array> {
  for (let count = 0, shortfall = 1; count < MAX_ASCENT_STEPS; count++) {
    const next = yield* farthest(omega, scale(1 / norm(z), z), Math.max(0.1 * ON_SPHERE, 1e-4 * shortfall));
    const [moved, gain] = [distance(next, z), shortfall - (1 - dot(next, next))];
    [z, shortfall] = [next, 1 - dot(next, next)];
    yield { residual: shortfall, point: () => next };
    if (shortfall <= ON_SPHERE || moved < 1e-7 || gain < 1e-4 * shortfall) break;
  }
  return z;
}

/** The ends of the axes of ellipsoid k, at height delta, and the upper end of its last axis; those on the side of z. */
function principalVectors(omega: Omega, k: number, z: Float64Array): Float64Array[] {
  const { map, b, rank, delta } = omega;
  const { values, vectors } = eigenOfRow(map, k);
  const atHeight = (t: number): Float64Array => scatter(Float64Array.of(t), [z.length - 1], z.length);
  const ends = [atHeight(1 / Math.sqrt(1 + b[k]))];
  values.forEach((value, axis) => {
    const reach = Math.sqrt((1 - (1 + b[k]) * delta * delta) / (1 - value));
    for (let copy = 0; copy < 2 * rank; copy++) {
      const end = atHeight(delta);
      end.set(scale(copy % 2 ? -reach : reach, column(vectors, axis)), (copy >> 1) * map.size);
      ends.push(end);
    }
  });
  return ends.filter((p) => dot(p, z) >= 0);
}

/** The facet h'v = 1 of the hull of `points` that z lies beyond, if there is one that does not flatten Omega. */
function cutThrough(omega: Omega, points: Float64Array[], z: Float64Array): Float64Array | undefined {
  // A linear program, max h'z with h'p <= 1, made strictly convex by a small quadratic term.
  const bounds = points.map((normal) => ({ normal, bound: 1 }));
  const { status, x: h, multipliers } = solveConvexQp(identity(z.length, 1e-6), scale(-1, z), bounds);
  const isFacet = status === 'optimal' && multipliers.filter((value) => value > 0).length === z.length;
  const tilted = norm(h.subarray(0, -1)) > 1e-6 * norm(h);
  return isFacet && tilted && dot(h, z) > 1 && dot(h, centreOf(omega)) < 1 ? h : undefined;
}

/** From a local maximum: a longer point of Omega, or else a shorter one after adding a cut to `omega`, or nothing. */
function* leaveApex(omega: Omega, z: Float64Array): Steps<Float64Array | undefined> {
  const tightness = scale(-1, slacks(omega, z).subarray(0, omega.b.length));
  const shorter: Float64Array[] = [];
  let retreat: Float64Array | undefined;
  for (const k of rankedIndices(tightness, Math.min(tightness.length, ELLIPSOIDS_SEARCHED))) {
    for (const p of principalVectors(omega, k, z)) {
      const longer = norm(p) > norm(z);
      const u = combine(1 - TURN, z, TURN, p);
      const trial = scale(((longer ? 1 + STRETCH : 1 - STRETCH) * norm(z)) / norm(u), u);
      if (minimum(slacks(omega, trial)) < 0) continue;
      if (longer) return trial;
      shorter.push(p);
      retreat = trial;
    }
    yield HEARTBEAT;
  }
  const cut = shorter.length >= z.length ? cutThrough(omega, shorter, z) : undefined;
  if (cut) omega.cuts.push(cut);
  return cut && retreat;
}

/** The first factor that meets the constraints, or else the one that came nearest. It takes no cap. */
export function* normMaximization(
  set: FeasibleSet,
  rank: number,
  { tolerance, random, options }: { tolerance: number; random: Random; options: NormMaximizationOptions },
): Steps<Matrix, Matrix> {
  const { starts, maxCuts, delta } = options;
  const rows = set.constraints;
  // The trace of a solution should be near 1, or t is small and magnifies the errors.
  const trace = (rows.map.size * sumAbs(rows.rhs)) / rows.rhs.length || 1;
  const uncut = yield* buildOmega({ ...rows, rhs: scale(1 / trace, rows.rhs) }, rank, delta);
  const factorOf = (z: Float64Array): Matrix => {
    const { Q, t } = split(uncut, z);
    return scaled(Math.sqrt(trace) / t, Q);
  };
  let best = centreOf(uncut);
  for (let start = 0; start < starts; start++) {
    const omega: Omega = { ...uncut, cuts: [] };
    let z: Float64Array | undefined = random.normalVector(best.length);
    z[z.length - 1] = norm(z);
    for (let apexes = 0; z && apexes <= maxCuts; apexes++) {
      z = yield* mapPoints(ascend(omega, z), factorOf);
      // A norm near 1 can mislead, so the constraints themselves are tested, once rounding has been cleared.
      const found = 1 - dot(z, z) <= 1e4 * ON_SPHERE && (yield* restoreFeasibility(set, factorOf(z)));
      if (found && constraintError(set, found) <= tolerance) return found;
      if (dot(z, z) > dot(best, best)) best = z;
      z = yield* leaveApex(omega, z);
    }
  }
  return factorOf(best);
}
