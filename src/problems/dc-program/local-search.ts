/** One local search: descents with a penalty that rises until the constraints hold, and a look behind each kink. */
import { combine, maxAbs, maximum, scale } from '../../linalg/vector.js';
import { projectBox } from '../../optim/projections/convex.js';
import type { Steps } from '../../optim/steps.js';
import { FEASIBILITY_SHARE, relativeViolation, stationarity } from './checks.js';
import { penalized } from './model.js';
import { type Problem, type Program, objectiveOf } from './problem.js';
import { gradientOf, valueOf } from './quadratic.js';
import { type Scaled, scaledTo, typicalLength } from './units.js';

/** It works on a scaled, penalised program, and stops at a step no longer than `stepTolerance`. */
export interface Descent {
  run(program: Program, start: Float64Array, stepTolerance: number): Steps<Float64Array, Float64Array>;
  maxIterations: number;
}

/** In scaled units. */
const PENALTY = { first: 4, growth: 10, most: 1e5 };
const DIVERGED = 1e10;
const TIE = 1e-7;
/** How often a descent that has stopped short of stationarity is taken up again. */
const RESUMPTIONS = 2;

/** The lower, the better. */
export const STANDING = { critical: 0, feasible: 1, diverged: 2, infeasible: 3 } as const;

export interface End {
  x: Float64Array;
  /** The objective less its constant, in scaled units. */
  value: number;
  violation: number;
  standing: (typeof STANDING)[keyof typeof STANDING];
}

export class LocalSearch {
  readonly program: Scaled;
  /** The latest iterate, scaled; and the iterations of all searches so far. */
  z: Float64Array = new Float64Array(0);
  iterations = 0;

  constructor(
    private readonly problem: Problem,
    private readonly descent: Descent,
    private readonly tolerance: number,
  ) {
    this.program = scaledTo(problem, typicalLength(problem));
  }

  tied(a: End, b: End): boolean {
    return Math.abs(a.value - b.value) <= this.tolerance * Math.max(1, Math.abs(b.value));
  }

  /** Of feasible ends the lower wins, and at a tie the critical one; of infeasible ends, the less so. */
  beats(a: End, b: End): boolean {
    if (a.standing <= STANDING.feasible && b.standing <= STANDING.feasible) {
      return this.tied(a, b) && a.standing !== b.standing ? a.standing < b.standing : a.value < b.value;
    }
    return a.standing === b.standing ? a.violation < b.violation : a.standing < b.standing;
  }

  /** Where pieces of a subtracted maximum tie, the subgradient of another may still lead down (Pang et al., 2017). */
  *from(start: Float64Array): Steps<End> {
    let end = yield* this.settle(start);
    for (let untried = this.behindKinks(end), next; (next = untried.pop());) {
      const other = yield* this.settle(next);
      if (this.beats(other, end) && !this.tied(other, end)) [end, untried] = [other, this.behindKinks(other)];
    }
    return end;
  }

  /** For each piece that nearly ties with the largest of its maximum, a point close by at which it leads. */
  private behindKinks({ x, standing }: End): Float64Array[] {
    const { minus, box, length } = this.program;
    const z = scale(1 / length, x);
    return (standing === STANDING.critical ? minus : []).flatMap(({ pieces }) => {
      const values = pieces.map((piece) => valueOf(piece, z));
      const top = values.indexOf(maximum(values));
      const rivals = pieces.filter((_, i) => i !== top && values[i] >= values[top] - TIE);
      const towards = rivals.map((piece) => combine(1, gradientOf(piece, z), -1, gradientOf(pieces[top], z)));
      return towards.map((direction) => projectBox(combine(1, z, 100 * TIE, direction), box.lower, box.upper));
    });
  }

  private *settle(start: Float64Array): Steps<End> {
    const { problem, program, tolerance } = this;
    const adjustable = problem.penalty === undefined && program.violations.length > 0;
    this.z = start;
    for (let penalty = adjustable ? PENALTY.first : 1, resumed = 0; ;) {
      yield* this.descend(penalized(program, penalty), FEASIBILITY_SHARE ** (1 + resumed) * tolerance);
      const x = scale(program.length, this.z);
      const end = { x, value: objectiveOf(program, this.z), violation: relativeViolation(problem, x) };
      const [diverged, infeasible] = [maxAbs(this.z) > DIVERGED, end.violation > FEASIBILITY_SHARE * tolerance];
      if (diverged || infeasible) {
        penalty *= PENALTY.growth;
        if (!adjustable || penalty > PENALTY.most)
          return { ...end, standing: infeasible ? STANDING.infeasible : STANDING.diverged };
        if (diverged) this.z = start;
      } else if (stationarity(problem, x) <= tolerance) return { ...end, standing: STANDING.critical };
      else if (++resumed > RESUMPTIONS) return { ...end, standing: STANDING.feasible };
    }
  }

  /** Runs a descent until it ends, runs away or has had its iterations. */
  private *descend(program: Program, stepTolerance: number): Steps<void> {
    const last = this.iterations + this.descent.maxIterations;
    for (const { point, inner, residual } of this.descent.run(program, this.z, stepTolerance)) {
      if (point) this.z = point();
      yield { inner, residual };
      if ((!inner && ++this.iterations >= last) || maxAbs(this.z) > DIVERGED) return;
    }
  }
}
