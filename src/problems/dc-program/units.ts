/** Units in which the variables, the slopes of the objective and the slope of each constraint are of order 1. */
import { frobenius } from '../../linalg/arithmetic.js';
import { maxAbs, maximum, median, norm, scale } from '../../linalg/vector.js';
import type { Problem, Program } from './problem.js';
import { type Maximum, type Quadratic, rescaled, slopeOf } from './quadratic.js';

export interface Scaled extends Program {
  /** The caller's x is this times the scaled one. A power of two, so that bounds stay met exactly. */
  length: number;
}

function typical(sizes: number[]): number | undefined {
  const telling = sizes.filter((size) => size > 0 && size < Infinity);
  return telling.length > 0 ? median(telling) : undefined;
}

/** The distances from 0 at which one part of f overtakes another. */
function turningLengths({ Q, c, constant }: Quadratic): number[] {
  const [curvature, slope, level] = [Q ? frobenius(Q) : 0, norm(c), Math.abs(constant)];
  return [slope / curvature, Math.min(level / slope, Math.sqrt(level / curvature))];
}

/** The size of x that the data suggest. The constant of the smooth part says nothing of it. */
export function typicalLength({ smooth, plus, minus, violations, box, start }: Problem): number {
  const functions = [{ ...smooth, constant: 0 }, ...[...plus, ...minus, ...violations].flatMap(({ pieces }) => pieces)];
  const reach = Math.max(maxAbs(box.lower), maxAbs(box.upper)) || Infinity;
  const bounds = [...box.lower, ...box.upper].map(Math.abs);
  return Math.min(
    reach,
    typical(functions.flatMap(turningLengths)) ?? typical(bounds) ?? (maxAbs(start ?? new Float64Array(0)) || 1),
  );
}

/** The weights on the violations are the caller's penalty if there is one, and 1 otherwise. */
export function scaledTo(problem: Problem, size: number): Scaled {
  const { smooth, plus, minus, violations, box, penalty } = problem;
  const length = 2 ** Math.round(Math.log2(size));
  const slope = ({ pieces }: Maximum): number => maximum(pieces.map((piece) => slopeOf(piece, length)));
  const unit = typical([slopeOf(smooth, length), ...[...plus, ...minus].map((each) => each.weight * slope(each))]) ?? 1;
  const normalized = (each: Maximum): Maximum => {
    const own = slope(each) || unit;
    return {
      weight: (each.weight * own) / unit,
      pieces: each.pieces.map((piece) => rescaled(piece, 1 / (own * length), length)),
    };
  };
  return {
    length,
    smooth: rescaled({ ...smooth, constant: 0 }, 1 / (unit * length), length),
    plus: plus.map(normalized),
    minus: minus.map(normalized),
    violations: violations
      .map(normalized)
      .map(({ weight, pieces }) => ({ weight: penalty ? penalty * weight : 1, pieces })),
    box: { lower: scale(1 / length, box.lower), upper: scale(1 / length, box.upper) },
  };
}
