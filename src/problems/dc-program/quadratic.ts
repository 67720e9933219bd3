/** Quadratic functions, and weighted maxima of them: an absolute value is max(f, -f), and a violation max(f, 0). */
import { add, frobenius, scaled } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { gemv, matVec } from '../../linalg/products.js';
import { combine, dot, maximum, norm, scale, sum } from '../../linalg/vector.js';

/** 0.5 x'Qx + c'x + constant. */
export interface Quadratic {
  Q?: Matrix;
  c: Float64Array;
  constant: number;
}

export interface Maximum {
  weight: number;
  pieces: Quadratic[];
}

export function valueOf({ Q, c, constant }: Quadratic, x: Float64Array): number {
  return (Q ? 0.5 * dot(x, matVec(Q, x)) : 0) + dot(c, x) + constant;
}

export function gradientOf({ Q, c }: Quadratic, x: Float64Array): Float64Array {
  return Q ? gemv('N', 1, Q, x, 1, c.slice()) : c;
}

/** z to factor f(length z). */
export function rescaled({ Q, c, constant }: Quadratic, factor: number, length: number = 1): Quadratic {
  return {
    Q: Q && factor !== 0 ? scaled(factor * length ** 2, Q) : undefined,
    c: scale(factor * length, c),
    constant: factor * constant,
  };
}

export function addQuadratics(f: Quadratic, g: Quadratic): Quadratic {
  return {
    Q: f.Q && g.Q ? add(f.Q, g.Q) : (f.Q ?? g.Q),
    c: combine(1, f.c, 1, g.c),
    constant: f.constant + g.constant,
  };
}

/** A bound on the gradient of f within `length` of 0. */
export function slopeOf({ Q, c }: Quadratic, length: number): number {
  return norm(c) + (Q ? frobenius(Q) * length : 0);
}

export function maximumOf({ pieces }: Maximum, x: Float64Array): number {
  return maximum(pieces.map((piece) => valueOf(piece, x)));
}

export function totalOf(maxima: Maximum[], x: Float64Array): number {
  return sum(maxima.map((each) => each.weight * maximumOf(each, x)));
}
