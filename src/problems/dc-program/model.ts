/** The convex model of the penalised program at a point, with every function linearised, and its minimiser. */
import { add, shiftDiagonal } from '../../linalg/arithmetic.js';
import { type Matrix, clone, set, setBlock, zeros } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { axpy, combine, concatenate, dot, maximum, range, scatter, sum } from '../../linalg/vector.js';
import { type LinearConstraint, solveConvexQp } from '../../optim/convex-qp.js';
import { projectBox } from '../../optim/projections/convex.js';
import { type Program, objectiveOf } from './problem.js';
import { type Quadratic, gradientOf, valueOf } from './quadratic.js';

/** The program with `penalty` times its violations among the terms that are added. */
export function penalized(program: Program, penalty: number): Program {
  const fines = program.violations.map(({ weight, pieces }) => ({ weight: penalty * weight, pieces }));
  return { ...program, plus: [...program.plus, ...fines], violations: [] };
}

export interface ModelMinimum {
  x: Float64Array;
  step: Float64Array;
  /** The change that the model predicts, with its proximal term. */
  bound: number;
  /** One for each piece of each added maximum, in turn. */
  multipliers: Float64Array;
}

export interface Metric {
  gamma: number;
  /** The proximal weight on the change of each maximum. */
  alpha: number;
  /** Positive semidefinite; it is added to gamma I. */
  curvature?: Matrix;
}

export class Model {
  readonly value: number;
  /** The functions that enter linearly, with their factors: the smooth part, and the largest piece of each subtracted maximum. */
  private readonly linear: [number, Quadratic][];
  private readonly slope: Float64Array;
  private readonly levels: number[][];
  /** For each piece of an added maximum: its gradient, then -1 at the variable t of that maximum. */
  private readonly normals: Float64Array[][];
  private readonly walls: LinearConstraint[];

  constructor(
    private readonly program: Program,
    private readonly x: Float64Array,
  ) {
    this.value = objectiveOf(program, x);
    const active = program.minus.map(({ weight, pieces }): [number, Quadratic] => {
      const values = pieces.map((piece) => valueOf(piece, x));
      return [-weight, pieces[Math.max(0, values.indexOf(maximum(values)))]];
    });
    this.linear = [[1, program.smooth], ...active];
    this.slope = this.linear.reduce<Float64Array>(
      (total, [factor, f]) => axpy(factor, gradientOf(f, x), total),
      new Float64Array(x.length),
    );
    this.levels = program.plus.map(({ pieces }) => pieces.map((piece) => valueOf(piece, x)));
    this.normals = program.plus.map(({ pieces }, k) => {
      const own = scatter(Float64Array.of(-1), [k], program.plus.length);
      return pieces.map((piece) => concatenate([gradientOf(piece, x), own]));
    });
    this.walls = this.boxConstraints(x.length + program.plus.length);
  }

  /** The Hessian of the Lagrangian. */
  hessian(multipliers: Float64Array): Matrix {
    const pieces = this.program.plus
      .flatMap((each) => each.pieces)
      .map((f, k): [number, Quadratic] => [multipliers[k], f]);
    return [...this.linear, ...pieces].reduce(
      (total, [factor, { Q }]) => (Q && factor ? add(total, Q, factor) : total),
      zeros(this.x.length),
    );
  }

  /**
   * Minimises slope'd + sum of weight (t + (alpha / 2) t^2) + d'Md / 2 over the box, where each t bounds the change of
   * one linearised maximum. With `trial`, each piece is first shifted to be exact at that step. Null if rounding defeats it.
   */
  minimize({ gamma, alpha, curvature }: Metric, trial?: Float64Array): ModelMinimum | null {
    const { x, program, normals } = this;
    const [n, count] = [x.length, program.plus.length];
    const tops = this.levels.map(maximum);
    const gaps = this.levels.map((levels, k) =>
      levels.map((level, i) => {
        const { Q } = program.plus[k].pieces[i];
        return tops[k] - level - (trial && Q ? 0.5 * dot(trial, matVec(Q, trial)) : 0);
      }),
    );
    const M = shiftDiagonal(curvature ? clone(curvature) : zeros(n), gamma);
    const hessian = zeros(n + count);
    setBlock(hessian, 0, 0, M);
    program.plus.forEach(({ weight }, k) =>
      set(hessian, n + k, n + k, (weight * alpha) / Math.max(1, Math.abs(tops[k]))),
    );
    const pieces = gaps.flatMap((own, k) => own.map((bound, i) => ({ normal: this.normals[k][i], bound })));
    const cost = concatenate([this.slope, program.plus.map(({ weight }) => weight)]);
    const found = solveConvexQp(hessian, cost, [...pieces, ...this.walls]);
    if (found.status !== 'optimal') return null;

    const next = projectBox(combine(1, x, 1, found.x.subarray(0, n)), program.box.lower, program.box.upper);
    const step = combine(1, next, -1, x);
    const rises = gaps.map(
      (own, k) => program.plus[k].weight * maximum(own.map((gap, i) => dot(step, normals[k][i].subarray(0, n)) - gap)),
    );
    const change = dot(this.slope, step) + sum(rises);
    return { x: next, step, bound: change + 0.5 * dot(step, matVec(M, step)), multipliers: found.multipliers };
  }

  private boxConstraints(size: number): LinearConstraint[] {
    const { lower, upper } = this.program.box;
    const side = (i: number, sign: number, bound: number): LinearConstraint[] =>
      Number.isFinite(bound)
        ? [{ normal: scatter(Float64Array.of(sign), [i], size), bound: sign * (bound - this.x[i]) }]
        : [];
    return range(this.x.length).flatMap((i) => [...side(i, -1, lower[i]), ...side(i, 1, upper[i])]);
  }
}
