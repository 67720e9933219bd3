/** Follows the central path until it shows an optimum, a certificate, or no more progress. */
import { NumericalError } from '../../linalg/numerical-error.js';
import { axpy, combine, dot, maxAbs, scale, sumAbs } from '../../linalg/vector.js';
import type { Steps } from '../steps.js';
import { type ConicForm, magnitude } from './conic-form.js';
import { Path } from './path.js';

export interface ConicProblem {
  form: ConicForm;
  /** Of unit size, or zero: then any feasible point will do. */
  c: Float64Array;
  /** The objective is c'x + offset. */
  offset: number;
  /** The duality gap is relative to the objectives' sizes plus this. */
  gapFloor: number;
  /** Long vectors: what a constraint's violation is measured against, at a point and along a ray. */
  errorUnits: Float64Array;
  slopes: Float64Array;
}

/** `error` is the largest of the relative primal residual, dual residual and gap. */
export interface Iterate {
  x: Float64Array;
  z: Float64Array;
  error: number;
}

/** A direction that proves the problem infeasible (z) or, if it is feasible, unbounded (x), up to `error`. */
export interface Ray {
  direction: Float64Array;
  error: number;
}

/** The best of each sort of evidence that the iterates gave. */
export interface Evidence {
  point: Iterate;
  infeasible?: Ray;
  unbounded?: Ray;
}

/** A ray this exact ends the search. A rougher one may only mean that the solution is large. */
const CONCLUSIVE_RAY = 1e-12;

/** The method aims at this share of the tolerance, and settles for the tolerance itself when progress slows. */
const AIM = 0.1;

/** Iterations allowed without a tenth off any error. */
const PATIENCE = 6;
const MAX_ITERATIONS = 150;

interface Errors {
  point: number;
  infeasible: number;
  unbounded: number;
  primal: number;
  dual: number;
  complementarity: number;
}

function errorsAt({ form, c, offset, gapFloor, errorUnits, slopes }: ConicProblem, path: Path): Errors {
  const { x, s, z, tau, primalResidual, dualResidual } = path;
  const [descent, ascent] = [-dot(c, x), -dot(form.f0, z)];
  const [upper, lower] = [offset - descent / tau, offset + ascent / tau];
  const size = gapFloor + Math.abs(upper) + Math.abs(lower);
  const primal = path.primalFeasible ? 0 : magnitude(form, primalResidual, errorUnits) / tau;
  const dual = maxAbs(dualResidual) / tau;
  const complementarity = dot(s, z) / tau ** 2;
  return {
    point:
      maxAbs(c) === 0 ? primal : Math.max(primal, dual, Math.abs(upper - lower) / size, complementarity / size / 3),
    // F'z = 0 with f0'z < 0; and F x in the cones with c'x < 0.
    infeasible: ascent > 0 ? sumAbs(combine(tau, c, -1, dualResidual)) / ascent : Infinity,
    unbounded: descent > 0 ? magnitude(form, axpy(-tau, form.f0, primalResidual.slice()), slopes) / descent : Infinity,
    primal,
    dual,
    complementarity,
  };
}

function advance(path: Path, accuracy: number): boolean {
  try {
    return path.advance(accuracy);
  } catch (error) {
    if (error instanceof NumericalError) return false;
    throw error;
  }
}

function keepBest(evidence: Evidence, { x, z, tau }: Path, errors: Errors): void {
  const improves = (sort: keyof Evidence): boolean => errors[sort] < (evidence[sort]?.error ?? Infinity);
  if (improves('point')) evidence.point = { x: scale(1 / tau, x), z: scale(1 / tau, z), error: errors.point };
  if (improves('infeasible') && errors.infeasible < 1e-4)
    evidence.infeasible = { direction: z.slice(), error: errors.infeasible };
  if (improves('unbounded') && errors.unbounded < 1e-4) evidence.unbounded = { direction: x, error: errors.unbounded };
}

/** Adds to `evidence`. True if that now settles the problem. */
function* follow(
  problem: ConicProblem,
  embedded: boolean,
  tolerance: number,
  evidence: Evidence,
): Steps<boolean, Iterate> {
  const path = new Path(problem.form, problem.c, embedded);
  const records: Partial<Errors> = {};
  for (let iteration = 0, idle = 0; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++, idle++) {
    if (iteration > 0 && !advance(path, (AIM * tolerance) / Math.max(100, (10 * sumAbs(path.x)) / path.tau))) break;
    const errors = errorsAt(problem, path);
    const slowed = errors.point > 0.5 * evidence.point.error;
    keepBest(evidence, path, errors);
    const { point } = evidence;
    const objective = dot(problem.c, path.x) / path.tau + problem.offset;
    yield { inner: iteration === 0, objective, residual: errors.point, point: () => point };
    if (point.error <= (slowed ? 1 : AIM) * tolerance) return true;
    if (Math.min(errors.infeasible, errors.unbounded) <= CONCLUSIVE_RAY) return true;
    for (const [name, error] of Object.entries(errors) as [keyof Errors, number][]) {
      if (error < 0.9 * (records[name] ?? Infinity) && error > CONCLUSIVE_RAY) [records[name], idle] = [error, -1];
    }
  }
  return evidence.point.error <= tolerance;
}

/**
 * The infeasible start goes first: it is faster, and its points are strictly feasible wherever such points exist.
 * The embedding takes over if that stalls, as it can where there is no interior or no solution.
 */
export function* interiorPoint(problem: ConicProblem, tolerance: number): Steps<Evidence, Iterate> {
  const { rows, cols } = problem.form.F;
  const evidence: Evidence = { point: { x: new Float64Array(cols), z: new Float64Array(rows), error: Infinity } };
  if (!(yield* follow(problem, false, tolerance, evidence))) yield* follow(problem, true, tolerance, evidence);
  return evidence;
}
