/** The problem as the methods see it: columns of length near 1, a loss of order 1, and no intercept. */

import { type Design, centredGram, scaledDesign } from '../../linalg/design.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { LinearOperator } from '../../linalg/operator.js';
import { isSparse } from '../../linalg/sparse.js';
import { dot, maxAbs, maximum, mean, minimum } from '../../linalg/vector.js';
import type { Evaluated } from '../../optim/line-search.js';
import { type VectorSet, rescaleSet } from '../../optim/projections/sets.js';
import { type Loss, lossOf, shifted, withIntercept } from './losses.js';
import { LEAST_OBJECTIVE, type Measures, measure } from './measures.js';
import { Penalty } from './penalty.js';
import type { Problem } from './problem.js';

/** A point with its scores, its loss, and the loss's gradient in the scores and in x. */
export interface Scored extends Evaluated {
  z: Float64Array;
  slope: Float64Array;
}

/** What each column is divided by. Columns of much the same length share one divisor, as they must in a coupled set. */
function divisorsOf(lengths: Float64Array, set: VectorSet): Float64Array {
  const live = lengths.filter((length) => length > 0);
  if (live.length === 0) return lengths.map(() => 1);
  const longest = maximum(live);
  const common = longest * Math.sqrt(mean(live.map((length) => (length / longest) ** 2)));
  const isShared = set.type !== 'box' || longest < 2 * minimum(live);
  return lengths.map((length) => (isShared ? common : length || common));
}

export class Scaled {
  readonly measures: Measures;
  readonly design: Design;
  /** The design with its columns centred if there is an intercept, even where it is sparse. */
  readonly operator: LinearOperator;
  readonly loss: Loss;
  readonly set: VectorSet;
  /** The caller's x is `units` times this one. */
  readonly units: Float64Array;
  /** The squared length of each column of `operator`. */
  readonly diagonal: Float64Array;
  private readonly factors: Float64Array;
  private scoredOrigin: Scored | undefined;

  constructor(readonly problem: Problem) {
    const { A, b, intercept } = problem;
    const { lengths, statistics, scoreUnit, valueUnit, loss } = (this.measures = measure(problem));
    const divisors = divisorsOf(lengths, problem.set);
    const gains = divisors.map((divisor, j) => (lengths[j] > 0 ? 1 / divisor : 0));
    const design = (this.design = scaledDesign(A, gains, intercept ? statistics.means : undefined));
    const centre = (y: Float64Array): Float64Array => shifted(y, -mean(y));
    this.operator =
      intercept && isSparse(A)
        ? {
            rows: A.rows,
            cols: A.cols,
            apply: (x, out) => copyTo(centre(design.apply(x)), out),
            adjoint: (y, out) => design.adjoint(centre(y), out),
          }
        : design;
    const offset = intercept && problem.loss === 'squares' ? loss.bestShift(new Float64Array(A.rows)) : 0;
    const scaledLoss = lossOf({ ...problem, b: shifted(b, -offset) }, scoreUnit);
    this.loss = intercept ? withIntercept(scaledLoss) : scaledLoss;
    this.units = divisors.map((divisor) => scoreUnit / divisor);
    this.set = rescaleSet(problem.set, this.units);
    this.diagonal = gains.map((gain, j) => (gain * lengths[j]) ** 2);
    this.factors = this.units.map((unit, j) => (this.measures.factors[j] * unit ** problem.goal.q) / valueUnit);
  }

  get size(): number {
    return this.design.cols;
  }

  /** The point 0, where most searches start. */
  get origin(): Scored {
    return (this.scoredOrigin ??= this.score(new Float64Array(this.size)));
  }

  /** `design` may be some of the columns. */
  score(x: Float64Array, design: Design = this.design): Scored {
    const z = design.apply(x);
    const slope = new Float64Array(z.length);
    const value = this.loss.value(z, slope);
    return { x, z, slope, value, gradient: design.adjoint(slope) };
  }

  /** The Hessian of the loss in the columns of `design`, given its second derivatives in the scores. */
  hessian(design: Design, weights?: Float64Array): Matrix {
    return this.problem.intercept ? centredGram(design, weights) : design.gram(weights);
  }

  penaltyAt(level: number): Penalty {
    return new Penalty(this.problem.goal.q, this.factors, this.set, level);
  }

  /** The relative duality gap where there is one, and else the steepest slope that is left. */
  residual({ x, gradient, slope, value }: Scored, penalty: Penalty, hasGap: boolean): number {
    if (!hasGap) return maxAbs(penalty.slopes(x, gradient, new Float64Array(this.size).fill(1)));
    const { share, gap } = penalty.dualPoint(x, gradient, 1e-15 * (1 + Math.sqrt(dot(x, x))));
    return (gap + this.loss.conjugateGap(slope, share)) / Math.max(value + penalty.value(x), LEAST_OBJECTIVE);
  }
}

function copyTo(values: Float64Array, out?: Float64Array): Float64Array {
  out?.set(values);
  return out ?? values;
}
