/** Minimise c'x subject to F0 + sum x_i F_i >= 0, by the primal-dual method of `optim/sdp`. */
import { dot } from '../../../linalg/vector.js';
import { weightedSum } from '../../../optim/lmi/system.js';
import { type SdpPoint, solveSdp } from '../../../optim/sdp/solve-sdp.js';
import { mapPoints } from '../../../optim/steps.js';
import { toDuals } from '../../lmi/constraints.js';
import type { Method } from '../../method.js';
import type { SdpProblem } from '../problem.js';
import type { SdpCertificate, SdpSolution } from '../schema.js';

function toSolution(problem: SdpProblem, { x, multipliers }: SdpPoint): SdpSolution {
  return {
    x,
    objective: dot(problem.system.c, x),
    dualObjective: 0 - weightedSum(problem.system, multipliers).constant,
    ...toDuals(problem, multipliers),
  };
}

export const interiorPoint: Method<SdpProblem, SdpSolution, SdpCertificate> = {
  name: 'interior-point',
  summary: 'Primal-dual path following with a predictor and a corrector, and certificates where there is no optimum.',
  reference: 'Helmberg, Rendl, Vanderbei and Wolkowicz (1996); Mehrotra (1992); Ye, Todd and Mizuno (1994)',
  *run(problem, { tolerance }) {
    const result = yield* mapPoints(
      solveSdp(problem.system, tolerance),
      (point) => toSolution(problem, point),
      'interior-point',
    );
    if (result.status === 'infeasible')
      return { stop: 'infeasible', certificate: toDuals(problem, result.multipliers) };
    if (result.status === 'unbounded')
      return { stop: 'unbounded', certificate: { x: result.x, direction: result.direction } };
    // The checks prove optimality by themselves, so they alone judge a point at which the method stalled.
    return { stop: 'converged', solution: toSolution(problem, result), optimality: 'global' };
  },
};
