import { z } from 'zod';
import { decodedField, matrixField, numberField, vectorField } from '../../formats/fields.js';
import { decodeMatrix } from '../../formats/matrix-forms.js';
import { complexOutput, matrixOutput } from '../../formats/outputs.js';
import { type MatrixForm, reference } from '../../formats/wire-forms.js';
import type { AnyMatrix } from '../../linalg/sparse.js';

const MOST_CONTROLLER_STATES = 1000;

const objectiveSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('stabilize').describe('Make the closed loop stable.'),
    decay: numberField().nonnegative().optional().describe('The least decay rate, per unit of time.'),
  }),
  z.strictObject({ type: z.literal('max-decay').describe('Make the slowest pole as fast as possible.') }),
  z.strictObject({
    type: z.literal('hinf').describe('Lower the H-infinity norm from w to z.'),
    level: numberField()
      .positive()
      .optional()
      .describe('A norm that is good enough. Without it, the norm is minimised.'),
  }),
  z.strictObject({ type: z.literal('h2').describe('Minimise the H2 norm from w to z.') }),
]);

function booleansAsNumbers(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  const numeric = (entry: unknown): unknown => (typeof entry === 'boolean' ? Number(entry) : entry);
  return value.map((row) => (Array.isArray(row) ? row.map(numeric) : row));
}

const patternField = decodedField<MatrixForm | boolean[][], AnyMatrix>(
  { anyOf: [reference('Matrix'), { type: 'array', items: { type: 'array', items: { type: 'boolean' } } }] },
  (value) => decodeMatrix(booleansAsNumbers(value)),
);

export const schema = z.strictObject({
  A: matrixField({ square: true }).describe('The dynamics, n x n: dx = Ax + B1 w + Bu.'),
  B: matrixField().describe('How the m control inputs u act, n x m.'),
  C: matrixField().describe('The p measurements, p x n: y = Cx + D21 w + Du.'),
  D: matrixField().optional().describe('From u to y, p x m. Zero by default.'),
  B1: matrixField().optional().describe('How the disturbances w act. The norms need it.'),
  C1: matrixField().optional().describe('The outputs to keep small: z = C1 x + D11 w + D12 u. The norms need it.'),
  D11: matrixField().optional().describe('From w to z. Zero by default.'),
  D12: matrixField().optional().describe('From u to z. Zero by default.'),
  D21: matrixField().optional().describe('From w to y. Zero by default.'),
  x0: vectorField()
    .optional()
    .describe('An initial state, so that an identified model can be posted as it is. It has no bearing on the design.'),
  sampleTime: numberField()
    .nonnegative()
    .optional()
    .describe('The time between samples of a discrete-time plant. Absent or 0: continuous time.'),
  order: z
    .union([z.int().min(0).max(MOST_CONTROLLER_STATES), z.literal('minimal')])
    .default(0)
    .describe(
      'The number of controller states: 0 is a static gain, and "minimal" the fewest with which the search succeeds.',
    ),
  objective: objectiveSchema.default({ type: 'stabilize' }).describe('What the controller must achieve.'),
  structure: patternField
    .optional()
    .describe(
      '1 where an entry is free and 0 where it must be zero: m x p for the transfer matrix from y to u, or (order + m) x (order + p) for the controller as [A B; C D].',
    ),
  maxGain: numberField()
    .positive()
    .optional()
    .describe('A bound on the largest singular value of the controller as [A B; C D], and so on each of its entries.'),
});

export const solutionSchema = z.object({
  controller: z
    .object({
      A: matrixOutput().describe('The dynamics: dxc = A xc + B y. Empty at order 0.'),
      B: matrixOutput().describe('From y to the state. Empty at order 0.'),
      C: matrixOutput().describe('From the state to u. Empty at order 0.'),
      D: matrixOutput().describe('From y to u: at order 0, the gain K.'),
    })
    .describe('Positive feedback: u = C xc + D y.'),
  order: z.int().describe('The number of controller states.'),
  poles: complexOutput().describe('The closed-loop poles, the slowest first.'),
  decay: z
    .number()
    .describe('The rate of the slowest pole: -Re(pole), or -ln|pole| / sampleTime. Positive means stable.'),
  decayUncertainty: z.number().describe('How far rounding error in the plant and the controller moves the decay.'),
  spectralRadius: z.number().optional().describe('In discrete time, the largest modulus of a pole.'),
  gain: z.number().describe('The largest singular value of the controller as [A B; C D], which maxGain bounds.'),
  hinfNorm: z.number().optional().describe('From w to z, if the plant has them and the loop is stable.'),
  h2Norm: z.number().optional().describe('From w to z, if the plant has them and the norm is finite.'),
});

export const certificateSchema = z.object({
  mode: z.tuple([z.number(), z.number()]).describe('An eigenvalue of A, as [re, im], that is too slow or unstable.'),
  defect: z.enum(['uncontrollable', 'unobservable']).describe('Why no controller can move it.'),
  vector: complexOutput().describe("Uncontrollable: A'v = mode v and B'v = 0. Unobservable: Av = mode v and Cv = 0."),
});

export type Input = z.output<typeof schema>;
export type Solution = z.output<typeof solutionSchema>;
export type Certificate = z.output<typeof certificateSchema>;
