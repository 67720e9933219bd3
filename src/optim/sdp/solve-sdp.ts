/** Semidefinite programming: minimise c'x over a system of LMIs, in the caller's units. */
import { scaled } from '../../linalg/arithmetic.js';
import { type SparseMatrix, times, transposeTimes } from '../../linalg/sparse.js';
import { dot, hadamard, maxAbs, scale, sumAbs } from '../../linalg/vector.js';
import { type Affine, NO_ROWS, adjointOf, linearPartAt, valueAt } from '../lmi/affine.js';
import { stacked, substitute } from '../lmi/algebra.js';
import { type Reduction, reduce } from '../lmi/reduction.js';
import { balanceRows } from '../lmi/row-balance.js';
import { type LmiSystem, type Multipliers, weightedSum, zeroMultipliers } from '../lmi/system.js';
import { type Units, modest, relativeTo } from '../lmi/units.js';
import { type Steps, mapPoints, mapSteps } from '../steps.js';
import { type ConicForm, conicForm } from './conic-form.js';
import { findDependence } from './dependence.js';
import { type Iterate, interiorPoint } from './interior-point.js';

export interface SdpProgram extends LmiSystem {
  c: Float64Array;
}

export interface SdpPoint {
  x: Float64Array;
  multipliers: Multipliers;
  /** The largest of the relative primal residual, dual residual and gap. */
  error: number;
}

export type SdpResult =
  /** `stalled` is the best point found, short of the tolerance: judge it by its `error`. */
  | ({ status: 'optimal' | 'stalled' } & SdpPoint)
  /** The weighted sum of the constraints is the constant -1, although each of its terms should be nonnegative. */
  | { status: 'infeasible'; multipliers: Multipliers }
  /** x + t direction is feasible for all t >= 0, and c'direction = -1. */
  | { status: 'unbounded'; x: Float64Array; direction: Float64Array };

export const SDP_TOLERANCE = 1e-7;

/** The largest relative error of a ray that counts as proof. */
export const CERTIFICATE_TOLERANCE = 1e-8;

/** The solver aims this far below the tolerance, so that errors recomputed in other units stay within it. */
const SAFETY = 0.9;

/** A program from affine matrices. Each of `nonnegative` and `zero` holds entry by entry; `minimize` is 1 x 1. */
export function sdpProgram(
  unknowns: number,
  parts: { minimize?: Affine; blocks: Affine[]; nonnegative?: Affine[]; zero?: Affine[] },
): SdpProgram {
  const { minimize = NO_ROWS, blocks, nonnegative = [], zero = [] } = parts;
  return {
    unknowns,
    c: adjointOf(minimize, Float64Array.of(1), unknowns),
    blocks: blocks.filter((block) => block.rows > 0),
    nonnegative: stacked(nonnegative),
    zero: stacked(zero),
  };
}

function provenInfeasible(system: LmiSystem, { blocks, nonnegative, zero }: Multipliers): SdpResult {
  const factor = -1 / weightedSum(system, { blocks, nonnegative, zero }).constant;
  const multipliers = {
    blocks: blocks.map((Z) => scaled(factor, Z)),
    nonnegative: scale(factor, nonnegative),
    zero: scale(factor, zero),
  };
  return { status: 'infeasible', multipliers };
}

/** The objective falls for ever along `direction`, which settles the matter only if there is a feasible point. */
function* unboundedIfFeasible(
  program: SdpProgram,
  units: Units,
  direction: Float64Array,
  tolerance: number,
): Steps<SdpResult, SdpPoint> {
  const result = yield* solveBalanced({ ...program, c: new Float64Array(program.unknowns) }, units, tolerance);
  if (result.status !== 'optimal') return result;
  return { status: 'unbounded', x: result.x, direction: scale(-1 / dot(program.c, direction), direction) };
}

/** The reduced system in independent unknowns, x as a function of those, and the directions of x that were dropped. */
function independentForm({ system, change }: Reduction): { form: ConicForm; change: Affine; idle?: SparseMatrix } {
  const form = conicForm(system);
  const dependence = findDependence(form);
  if (!dependence) return { form, change };
  const { independent, idle } = dependence;
  const restrict = (F: Affine): Affine => substitute(F, independent);
  const restricted = {
    ...system,
    unknowns: independent.linear.cols,
    blocks: system.blocks.map(restrict),
    nonnegative: restrict(system.nonnegative),
  };
  return { form: conicForm(restricted), change: restrict(change), idle };
}

function* solveBalanced(program: SdpProgram, units: Units, tolerance: number): Steps<SdpResult, SdpPoint> {
  const { c } = program;
  const reduction = reduce(program, units, tolerance);
  if (reduction.contradiction) return provenInfeasible(program, reduction.contradiction);
  const { form, change, idle } = independentForm(reduction);
  const unit = maxAbs(hadamard(c, units.unknowns)) || 1;
  const slopeOf = (map: Affine): Float64Array => scale(1 / unit, adjointOf(map, c, map.linear.cols));

  if (idle) {
    const downhill = times(idle, scale(-1, transposeTimes(idle, slopeOf(reduction.change))));
    if (-dot(slopeOf(reduction.change), downhill) > SAFETY * tolerance * sumAbs(downhill)) {
      return yield* unboundedIfFeasible(program, units, linearPartAt(reduction.change, downhill).data, tolerance);
    }
  }

  const slope = slopeOf(change);
  // An objective that the equalities hold constant leaves a feasibility problem, whose multipliers are zero.
  const isFeasibility = maxAbs(slope) <= 1e-14;
  if (isFeasibility) slope.fill(0);
  const toPoint = ({ x, z, error }: Iterate): SdpPoint => ({
    x: valueAt(change, x).data,
    multipliers: reduction.multipliers(isFeasibility ? zeroMultipliers(reduction.system) : form.split(z), unit, c),
    error,
  });
  const [errorUnits, slopes] = [units.error, units.slope].map((part) => form.spread(relativeTo(units.size, part)));
  const problem = {
    form,
    errorUnits,
    slopes,
    c: slope,
    offset: dot(c, change.constant.data) / unit,
    gapFloor: modest(unit) / unit,
  };
  const { point, infeasible, unbounded } = yield* mapSteps(interiorPoint(problem, SAFETY * tolerance), (step) => {
    const { objective = 0, point: offer } = step;
    return { ...step, objective: objective * unit, point: offer && (() => toPoint(offer())) };
  });

  if (point.error <= tolerance) return { status: 'optimal', ...toPoint(point) };
  if (infeasible && infeasible.error <= SAFETY * CERTIFICATE_TOLERANCE) {
    return provenInfeasible(
      program,
      reduction.multipliers(form.split(infeasible.direction), 1, new Float64Array(c.length)),
    );
  }
  if (unbounded && unbounded.error <= SAFETY * CERTIFICATE_TOLERANCE) {
    return yield* unboundedIfFeasible(program, units, linearPartAt(change, unbounded.direction).data, tolerance);
  }
  return { status: 'stalled', ...toPoint(point) };
}

export function* solveSdp(program: SdpProgram, tolerance: number = SDP_TOLERANCE): Steps<SdpResult, SdpPoint> {
  const { system, units, toOriginal } = balanceRows(program);
  const restore = <Found extends { multipliers: Multipliers }>(found: Found): Found => ({
    ...found,
    multipliers: toOriginal(found.multipliers),
  });
  const result = yield* mapPoints(solveBalanced(system, units, tolerance), restore);
  return result.status === 'unbounded' ? result : restore(result);
}
