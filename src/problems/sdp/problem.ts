import type { z } from 'zod';
import { requireLength } from '../../formats/input-error.js';
import type { SdpProgram } from '../../optim/sdp/solve-sdp.js';
import { type Constraints, buildConstraints } from '../lmi/constraints.js';
import type { problemSchema } from './schema.js';

export interface SdpProblem extends Constraints {
  system: SdpProgram;
}

export function prepare(input: z.output<typeof problemSchema>): SdpProblem {
  const constraints = buildConstraints(input);
  const { system } = constraints;
  const { c = new Float64Array(system.unknowns) } = input;
  requireLength(['c'], c, system.unknowns, 'to have one per variable');
  return { ...constraints, system: { ...system, c } };
}
