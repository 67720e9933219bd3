/** The best controller that a search has met. Every method proposes controllers, and only their closed loops count. */
import type { Matrix } from '../../linalg/matrix.js';
import { NumericalError } from '../../linalg/numerical-error.js';
import { spectralNorm } from '../../linalg/svd.js';
import { allPassed } from '../check.js';
import { controllerChecks } from './checks.js';
import { decayLimit } from './poles.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';
import { describeController, normOf, stabilityOf } from './solution.js';

/** A decay is discounted by this many times its uncertainty, so that the winner's is good to about six digits. */
const DISTRUST = 1e5;

export interface Rating {
  K: Matrix;
  decay: number;
  /** The decay less its discount. */
  trustedDecay: number;
  /** The loop is stable beyond doubt, and at least as fast as the goal asks. */
  stable: boolean;
  /** The norm that the goal names; Infinity if it names none, or if the loop is not stable. */
  norm: number;
}

function isBetter(a: Rating, b: Rating | undefined): boolean {
  if (!b) return true;
  if (a.stable !== b.stable) return a.stable;
  return a.norm === b.norm ? a.trustedDecay > b.trustedDecay : a.norm < b.norm;
}

/** Undefined for a controller that the request rules out, or whose loop cannot be computed. */
function rate(problem: Problem, K: Matrix): Rating | undefined {
  try {
    if (!allPassed(controllerChecks(problem, K, () => spectralNorm(K)))) return undefined;
    const { type, decay: wanted } = problem.goal;
    const { decay, decayUncertainty } = stabilityOf(problem, K);
    const stable = decay >= decayLimit(wanted, decayUncertainty);
    const norm = stable && (type === 'hinf' || type === 'h2') ? normOf(problem, K, type) : Infinity;
    return { K, decay, trustedDecay: decay - DISTRUST * decayUncertainty, stable, norm };
  } catch (error) {
    if (error instanceof NumericalError) return undefined;
    throw error;
  }
}

export class Incumbent {
  best: Rating;

  /** It begins with the zero controller, which every request allows. */
  constructor(
    readonly problem: Problem,
    zero: Matrix,
  ) {
    this.best = rate(problem, zero) ?? {
      K: zero,
      decay: -Infinity,
      trustedDecay: -Infinity,
      stable: false,
      norm: Infinity,
    };
  }

  /** Whether the best controller passes the checks. */
  get meetsGoal(): boolean {
    const { type, level = Number.MAX_VALUE } = this.problem.goal;
    return this.best.stable && (type === 'stabilize' || type === 'max-decay' || this.best.norm <= level);
  }

  consider(K: Matrix): Rating | undefined {
    const rating = rate(this.problem, K);
    if (rating && isBetter(rating, this.best)) this.best = rating;
    return rating;
  }

  /** The best controller, or the `latest` of a descent in progress if that is better. */
  solution(latest?: Matrix): Solution {
    const rival = latest && rate(this.problem, latest);
    return describeController(this.problem, (rival && isBetter(rival, this.best) ? rival : this.best).K);
  }
}
