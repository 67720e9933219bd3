/**
 * Small dense strictly convex quadratic programs, min 0.5 x'Qx + c'x under linear constraints, by the dual active-set
 * method of Goldfarb and Idnani (1983). It starts at the free minimum and takes in violated constraints one by one.
 */
import { cholesky, solveCholeskyVector } from '../linalg/cholesky.js';
import { type Matrix, column, identity } from '../linalg/matrix.js';
import { matTVec } from '../linalg/products.js';
import { solveTriangular } from '../linalg/triangular.js';
import { axpy, dot, maxAbs, norm, scale } from '../linalg/vector.js';
import { HEARTBEAT, type Steps, finish } from './steps.js';

/** normal'x <= bound, or = bound. */
export interface LinearConstraint {
  normal: Float64Array;
  bound: number;
  equality?: boolean;
}

/**
 * `multipliers` has one entry per constraint, not negative for an inequality. At `optimal`,
 * Q x + c + sum(multiplier * normal) = 0. At `infeasible` they are Farkas's proof: sum(multiplier * normal) = 0 and
 * sum(multiplier * bound) < 0. `failed` means that Q is not positive definite, or that rounding made the method cycle.
 */
export interface QpResult {
  status: 'optimal' | 'infeasible' | 'failed';
  x: Float64Array;
  multipliers: Float64Array;
}

function rotate(x: Float64Array, y: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < x.length; i++) {
    const first = x[i];
    x[i] = cos * first + sin * y[i];
    y[i] = cos * y[i] - sin * first;
  }
}

/** With N the active normals: J J' = inv(Q), and J'N = [R; 0] with R upper triangular, kept by columns. */
class ActiveSet {
  readonly members: number[] = [];
  private readonly R: Float64Array[] = [];

  constructor(private readonly J: Matrix) {}

  /** For a new normal: d = J'normal, and how x and the active multipliers fall per unit of its multiplier. */
  directions(normal: Float64Array): { d: Float64Array; primal: Float64Array; dual: Float64Array; slope: number } {
    const { J, R } = this;
    const d = matTVec(J, normal);
    const primal = new Float64Array(J.rows);
    const free = norm(d.subarray(R.length));
    const independent = free > 1e-11 * norm(d);
    if (independent) for (let j = R.length; j < J.cols; j++) axpy(d[j], column(J, j), primal);
    const dual = d.slice(0, R.length);
    for (let j = R.length - 1; j >= 0; j--) {
      dual[j] /= R[j][j];
      for (let i = 0; i < j; i++) dual[i] -= R[j][i] * dual[j];
    }
    return { d, primal, dual, slope: independent ? free * free : 0 };
  }

  add(member: number, d: Float64Array): void {
    for (let j = d.length - 1; j > this.R.length; j--) this.annihilate(d, j, []);
    this.R.push(d);
    this.members.push(member);
  }

  drop(position: number): void {
    this.R.splice(position, 1);
    this.members.splice(position, 1);
    for (let j = position; j < this.R.length; j++) this.annihilate(this.R[j], j + 1, this.R.slice(j + 1));
  }

  /** Rotates entry j of `d` into entry j - 1, and `others` and J with it. */
  private annihilate(d: Float64Array, j: number, others: Float64Array[]): void {
    if (d[j] === 0) return;
    const length = Math.hypot(d[j - 1], d[j]);
    const [cos, sin] = [d[j - 1] / length, d[j] / length];
    [d[j - 1], d[j]] = [length, 0];
    for (const r of others) [r[j - 1], r[j]] = [cos * r[j - 1] + sin * r[j], cos * r[j] - sin * r[j - 1]];
    rotate(column(this.J, j - 1), column(this.J, j), cos, sin);
  }
}

/** The inactive constraint that x misses by most, equalities first; -1 if it misses none beyond rounding. */
function mostViolated(
  constraints: readonly LinearConstraint[],
  active: number[],
  x: Float64Array,
  reach: number,
): number {
  let [worst, farthest] = [-1, 0];
  for (let k = 0; k < constraints.length; k++) {
    const { normal, bound, equality } = constraints[k];
    const excess = dot(normal, x) - bound;
    if (!equality && excess <= 0) continue;
    const length = norm(normal);
    if (Math.abs(excess) <= 1e-14 * (Math.abs(bound) + length * reach) || active.includes(k)) continue;
    if (equality) return k;
    if (excess / length > farthest) [worst, farthest] = [k, excess / length];
  }
  return worst;
}

export function* convexQp(Q: Matrix, c: Float64Array, constraints: readonly LinearConstraint[]): Steps<QpResult> {
  const multipliers = new Float64Array(constraints.length);
  const L = cholesky(Q);
  if (!L) return { status: 'failed', x: new Float64Array(c.length), multipliers };
  const x = solveCholeskyVector(L, scale(-1, c));
  const active = new ActiveSet(solveTriangular(L, identity(c.length), { transposed: true }));
  const { members } = active;
  // The rounding error in x follows the largest size that it has had.
  let reach = 0;
  let entering = -1;
  for (let steps = 50 + 10 * (constraints.length + c.length); steps > 0; steps--) {
    if (steps % 16 === 0) yield HEARTBEAT;
    reach = Math.max(reach, maxAbs(x));
    if (entering < 0) entering = mostViolated(constraints, members, x, reach);
    if (entering < 0) return { status: 'optimal', x, multipliers };
    const { normal, bound, equality } = constraints[entering];
    const excess = dot(normal, x) - bound;
    const sign = equality && excess < 0 ? -1 : 1;
    const { d, primal, dual, slope } = active.directions(normal);

    // The step ends where the constraint is met, or sooner where an inequality's multiplier reaches 0.
    let [step, leaving] = [slope > 0 ? Math.abs(excess) / slope : Infinity, -1];
    members.forEach((k, position) => {
      const fall = sign * dual[position];
      if (!constraints[k].equality && fall > 0 && multipliers[k] / fall < step) {
        [step, leaving] = [multipliers[k] / fall, position];
      }
    });
    const infeasible = step === Infinity;
    if (infeasible) {
      multipliers.fill(0);
      step = 1;
    }
    members.forEach((k, position) => (multipliers[k] -= sign * step * dual[position]));
    multipliers[entering] += sign * step;
    if (infeasible) return { status: 'infeasible', x, multipliers };
    axpy(-sign * step, primal, x);
    if (leaving >= 0) {
      multipliers[members[leaving]] = 0;
      active.drop(leaving);
    } else {
      active.add(entering, d);
      entering = -1;
    }
  }
  return { status: 'failed', x, multipliers };
}

/** `convexQp` run to its end, for problems so small that nobody need stop them. */
export function solveConvexQp(Q: Matrix, c: Float64Array, constraints: readonly LinearConstraint[]): QpResult {
  return finish(convexQp(Q, c, constraints));
}
