/** A model with no rank bounds is an SDP. */
import { type SdpPoint, solveSdp } from '../../../optim/sdp/solve-sdp.js';
import { mapPoints } from '../../../optim/steps.js';
import type { Method } from '../../method.js';
import { interiorPoint as sdpMethod } from '../../sdp/methods/interior-point.js';
import { type Model, hasRankBounds } from '../problem.js';
import type { ModelCertificate, ModelSolution } from '../schema.js';
import { dualsOf, solutionAt } from '../solution.js';
import { valuesAt } from '../variables.js';

export type ModelMethod = Method<Model, ModelSolution, ModelCertificate>;

export const interiorPoint: ModelMethod = {
  name: sdpMethod.name,
  summary: sdpMethod.summary,
  reference: sdpMethod.reference,
  refuses: (model) => (hasRankBounds(model) ? 'it takes no rank bounds' : undefined),
  *run(model, { tolerance }) {
    const toSolution = ({ x, multipliers }: SdpPoint): ModelSolution => solutionAt(model, x, tolerance, multipliers);
    const result = yield* mapPoints(solveSdp(model.system, tolerance), toSolution, sdpMethod.name);
    if (result.status === 'infeasible')
      return { stop: 'infeasible', certificate: { duals: dualsOf(model, result.multipliers) } };
    if (result.status === 'unbounded') {
      const [variables, direction] = [result.x, result.direction].map((x) => valuesAt(model.variables, x));
      return { stop: 'unbounded', certificate: { variables, direction } };
    }
    return { stop: 'converged', solution: toSolution(result), optimality: 'global' };
  },
};
