/** The search model of a quadratic, 0.5 x'Qx + c'x + constant, over a set and linear constraints. */
import { type Matrix, column, diagonalOf, principalSubmatrix } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { axpy, dot, gather, norm, scatter } from '../../linalg/vector.js';
import type { LinearConstraint } from '../convex-qp.js';
import type { Objective } from '../line-search.js';
import { projectedGradient } from '../projected-gradient.js';
import { type VectorSet, isWholeSpace, project, restrictSet } from '../projections/sets.js';
import { isSolvedGlobally, minimiseQuadratic, workPerPass } from '../quadratic/minimise.js';
import { type QuadraticProgram, addNormals, misses, penalised, quadraticObjective } from '../quadratic/program.js';
import type { Steps } from '../steps.js';
import { enumerateSupports } from './enumerate.js';
import { type Fit, type SmoothModel, gainsWithin } from './model.js';
import { type QuadraticColumns, descendBySweeps } from './sweep.js';

export interface Hessian extends Omit<QuadraticColumns, 'c'> {
  /** Q on the rows and columns `support`. */
  block(support: ArrayLike<number>): Matrix;
  /** Q x, written to `out`. */
  times(x: Float64Array, out: Float64Array): Float64Array;
}

export function denseHessian(Q: Matrix): Hessian {
  const columns = Array.from({ length: Q.cols }, (_, j) => column(Q, j));
  return {
    diagonal: diagonalOf(Q),
    column: (j) => columns[j],
    block: (support) => principalSubmatrix(Q, support),
    times: (x, out) => matVec(Q, x, out),
  };
}

export interface Quadratic extends Hessian {
  c: Float64Array;
  constant: number;
  /** `bounded`: convex, and with a minimum on every support even with no constraints. */
  shape: 'bounded' | 'convex' | 'indefinite';
}

export interface QuadraticFit extends Fit {
  /** One per linear constraint. Where the fit is not feasible, weights on the constraints that show why. */
  multipliers: Float64Array;
  /** Where the value is -Infinity, the direction along which it falls. */
  ray?: Float64Array;
}

const NOTHING: Objective = (_, gradient) => {
  gradient.fill(0);
  return 0;
};

export class QuadraticModel implements SmoothModel<QuadraticFit> {
  readonly size: number;
  readonly exact: boolean;
  readonly shortcuts: SmoothModel['shortcuts'];
  work = 0;

  constructor(
    private readonly quadratic: Quadratic,
    readonly set: VectorSet,
    readonly constraints: readonly LinearConstraint[] = [],
    readonly floor: number = -Infinity,
  ) {
    this.size = quadratic.c.length;
    this.exact = isSolvedGlobally(this, quadratic.shape !== 'indefinite');
    if (quadratic.shape !== 'bounded' || !isWholeSpace(set) || constraints.length > 0) return;
    this.shortcuts = {
      descend: (support, count) => descendBySweeps(quadratic, support, count, this),
      enumerate: (count) => enumerateSupports(quadratic, count),
    };
  }

  readonly objective: Objective = (x, gradient) => {
    const { c, constant } = this.quadratic;
    return constant + 0.5 * (dot(x, axpy(1, c, this.quadratic.times(x, gradient))) + dot(x, c));
  };

  *refit(support: ArrayLike<number>, from?: Pick<Fit, 'x'>): Steps<QuadraticFit> {
    const program: QuadraticProgram = {
      Q: this.quadratic.block(support),
      c: gather(this.quadratic.c, support),
      set: restrictSet(this.set, support),
      constraints: this.constraints.map((row) => ({ ...row, normal: gather(row.normal, support) })),
    };
    const start = from ? gather(from.x, support) : new Float64Array(support.length);
    const answer = yield* minimiseQuadratic(program, start);
    const k = support.length;
    this.work += this.size + answer.passes * workPerPass(k, this.shortcuts !== undefined);
    const { x, violation } = answer.feasible
      ? { x: answer.x, violation: 0 }
      : yield* this.leastViolation(program, start);
    const value = this.quadratic.constant + quadraticObjective(program.Q, program.c)(x, new Float64Array(k));
    const fit = { x: scatter(x, support, this.size), value, violation, multipliers: answer.multipliers };
    return answer.ray && this.floor === -Infinity
      ? { ...fit, value: -Infinity, ray: scatter(answer.ray, support, this.size) }
      : fit;
  }

  /** It guides the search from supports that hold no feasible point towards those that do. */
  private *leastViolation({ set, constraints }: QuadraticProgram, start: Float64Array): Steps<Omit<Fit, 'value'>> {
    if (start.length === 0) return { x: start, violation: Number.MAX_VALUE };
    const f = penalised(NOTHING, constraints, 1);
    const { x, iterations } = yield* projectedGradient(f, (v) => project(set, v), start, 1e-9, 100);
    this.work += iterations * (1e4 + 100 * start.length);
    return { x, violation: Math.max(norm(misses(constraints, x)), 1e-12) };
  }

  promise({ x, violation, multipliers }: QuadraticFit): Float64Array {
    const gradient = new Float64Array(this.size);
    this.work += 50 * this.size;
    if (violation > 0 && this.constraints.length > 0) {
      addNormals(this.constraints, misses(this.constraints, x), gradient);
      return gainsWithin(this.set, x, gradient, new Float64Array(this.size).fill(1));
    }
    this.objective(x, gradient);
    return gainsWithin(this.set, x, addNormals(this.constraints, multipliers, gradient), this.quadratic.diagonal);
  }

  importance({ x }: QuadraticFit): Float64Array {
    return x.map((value, i) => value * value * (Math.abs(this.quadratic.diagonal[i]) + 1e-9));
  }
}
