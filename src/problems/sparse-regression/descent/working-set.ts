/** A quadratic model of the loss in a few of the entries, which moves one entry at a time. */
import { shiftDiagonal } from '../../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../../linalg/cholesky.js';
import type { Design } from '../../../linalg/design.js';
import { GrowingGram } from '../../../linalg/growing-gram.js';
import { diagonalOf } from '../../../linalg/matrix.js';
import { isSparse } from '../../../linalg/sparse.js';
import { axpy, dot, gather, hadamard, maxAbs, scale, sum, vectorOf } from '../../../linalg/vector.js';
import { conjugateGradient } from '../../../optim/conjugate-gradient.js';
import { HEARTBEAT, type Steps } from '../../../optim/steps.js';
import type { Scaled } from '../scaling.js';

/** Entries are named by their position p in `members`. */
export interface WorkingSet {
  members: ArrayLike<number>;
  curvatures: Float64Array;
  /** Whether to stop, so that the model is built anew in a form that suits this many more sweeps. */
  retires?(sweepsLeft: number): boolean;
  slope(p: number): number;
  move(p: number, change: number): void;
  newton?: NewtonSolver;
}

export interface NewtonSolver {
  /** About how many sweeps a solve costs. */
  cost: number;
  /** Solves H d = right on the positions `free`, to a residual of about `accuracy` in each entry. */
  solve(free: Int32Array, right: Float64Array, accuracy: number): Steps<Float64Array>;
}

/** This many new columns of a Gram matrix cost about as much as a sweep that goes without one. */
const COLUMNS_PER_SWEEP = 12;
/** Fewer sweeps than this seldom reach any accuracy, or show their rate. */
const FEW_SWEEPS = 8;

/** Builds the model on `members`, from the loss's gradient and its second derivatives in the scores. */
export type WorkingSetMaker = (members: Int32Array, gradient: Float64Array, weights?: Float64Array) => WorkingSet;

function gramWorkingSet(gram: GrowingGram, wanted: Int32Array, gradient: Float64Array): WorkingSet {
  gram.hold(wanted);
  const columns = gram.members.map((_, p) => gram.column(p));
  const slopes = gather(gradient, gram.members);
  return {
    members: gram.members,
    curvatures: vectorOf(columns.length, (p) => columns[p][p]),
    slope: (p) => slopes[p],
    move: (p, change) => axpy(change, columns[p], slopes),
    newton: {
      cost: 4 + columns.length / 30,
      *solve(free, right) {
        for (let ridge = 1e-13; ridge < 1; ridge *= 100) {
          yield HEARTBEAT;
          const H = gram.lowerBlock(free);
          if (cholesky(shiftDiagonal(H, ridge * maxAbs(diagonalOf(H))), H)) return solveCholeskyVector(H, right);
        }
        return new Float64Array(free.length);
      },
    },
  };
}

function weightedGram({ design, problem }: Scaled, weights: Float64Array): GrowingGram {
  const [roots, mass] = [weights.map(Math.sqrt), sum(weights)];
  return new GrowingGram(design.rows, (j, out) => {
    design.addColumn(j, 1, out, roots);
    if (problem.intercept) axpy(-design.dotColumn(j, weights) / mass, roots, out);
  });
}

/**
 * A dense design goes by its Gram matrix, which least squares carries over from one working set to the next. Where
 * much of it is missing, sweeps go by the change in the scores, until they have cost, or are set to cost, more than that part.
 */
function denseMaker(scaled: Scaled): WorkingSetMaker {
  const { design, diagonal } = scaled;
  const kept = new GrowingGram(design.rows, (j, out) => design.addColumn(j, 1, out));
  /** The entries visited since the Gram matrix was last brought up to date. */
  let visits = 0;
  return (members, gradient, weights) => {
    if (weights) return gramWorkingSet(weightedGram(scaled, weights), members, gradient);
    const affordable = (kept.countMissing(members) * members.length) / COLUMNS_PER_SWEEP;
    if (visits + FEW_SWEEPS * members.length >= affordable) {
      visits = 0;
      return gramWorkingSet(kept, members, gradient);
    }
    const pull = new Float64Array(design.rows);
    let sweeps = 0;
    return {
      members,
      curvatures: gather(diagonal, members),
      slope: (p) => gradient[members[p]] + design.dotColumn(members[p], pull),
      move: (p, change) => design.addColumn(members[p], change, pull),
      retires(sweepsLeft) {
        visits += members.length;
        if (++sweeps > FEW_SWEEPS && sweepsLeft * members.length > 2 * affordable) visits = Infinity;
        return visits > affordable;
      },
    };
  };
}

/** A sparse design goes by the weighted change in the scores. An intercept takes out its mean, which is kept apart. */
class SparseWorkingSet implements WorkingSet, NewtonSolver {
  readonly newton = this;
  readonly cost = 40;
  readonly curvatures: Float64Array;
  private readonly design: Design;
  private readonly starting: Float64Array;
  /** a_p' weights / sqrt(sum(weights)), or 0 with no intercept. */
  private readonly loads: Float64Array;
  private readonly pull: Float64Array;
  private drift = 0;
  /** The relative residual of the next solve. A need for many solves shows that rough ones miss the weak directions. */
  private forcing = 1e-2;

  constructor(
    { design, diagonal, problem }: Scaled,
    readonly members: Int32Array,
    gradient: Float64Array,
    private readonly weights?: Float64Array,
  ) {
    this.design = design.select(members);
    this.starting = gather(gradient, members);
    this.pull = new Float64Array(design.rows);
    const mass = weights ?? new Float64Array(design.rows).fill(1);
    this.loads = problem.intercept
      ? scale(sum(mass) ** -0.5, this.design.adjoint(mass))
      : new Float64Array(members.length);
    this.curvatures = weights ? this.weightedSquares(weights) : gather(diagonal, members);
  }

  private weightedSquares(weights: Float64Array): Float64Array {
    const { design, loads } = this;
    const scratch = new Float64Array(design.rows);
    return loads.map((load, p) => {
      design.addColumn(p, 1, scratch, weights);
      const square = design.dotColumn(p, scratch);
      design.addColumn(p, -1, scratch, weights);
      return square - load * load;
    });
  }

  slope(p: number): number {
    return this.starting[p] + this.design.dotColumn(p, this.pull) - this.loads[p] * this.drift;
  }

  move(p: number, change: number): void {
    this.design.addColumn(p, change, this.pull, this.weights);
    this.drift += change * this.loads[p];
  }

  *solve(free: Int32Array, right: Float64Array, accuracy: number): Steps<Float64Array> {
    const [design, loads] = [this.design.select(free), gather(this.loads, free)];
    const scores = new Float64Array(design.rows);
    const times = (d: Float64Array, out: Float64Array): void => {
      design.apply(d, scores);
      design.adjoint(this.weights ? hadamard(this.weights, scores, scores) : scores, out);
      axpy(1e-12, d, axpy(-dot(loads, d), loads, out));
    };
    const tolerance = Math.max(accuracy / maxAbs(right), this.forcing);
    this.forcing /= 3;
    return (yield* conjugateGradient(times, right, { tolerance, maxIterations: 50 + 2 * Math.min(free.length, 200) }))
      .x;
  }
}

export function workingSetMaker(scaled: Scaled): WorkingSetMaker {
  if (!isSparse(scaled.design.matrix)) return denseMaker(scaled);
  return (members, gradient, weights) => new SparseWorkingSet(scaled, members, gradient, weights);
}
