/** The fields that the kinds with a state-space model have in common. */
import { z } from 'zod';
import { complexOutput, matrixOutput } from '../../formats/outputs.js';
import { type Complex, eigenvalues } from '../../linalg/general-eigen.js';
import type { Matrix } from '../../linalg/matrix.js';
import { type Check, atMost } from '../check.js';
import { ROUNDING, mismatch } from './report.js';

export const sampleTimeField = z
  .number()
  .positive()
  .default(1)
  .describe('The time between samples. It is copied to the model, and marks it as discrete-time.');

export const modelSchema = z.object({
  A: matrixOutput().describe('The state matrix: x(t + 1) = A x(t) + B u(t).'),
  B: matrixOutput().describe('The input matrix.'),
  C: matrixOutput().describe('The output matrix: y(t) = C x(t) + D u(t).'),
  D: matrixOutput().describe('The direct feedthrough.'),
  sampleTime: z.number().describe('As given.'),
});

export const dynamicsFields = {
  order: z.int().describe('The number of states.'),
  poles: complexOutput().describe('The eigenvalues of A, each [re, im].'),
};

interface Dynamics {
  order: number;
  poles: Complex[];
}

export function dynamicsOf(A: Matrix): Dynamics {
  return { order: A.rows, poles: eigenvalues(A) };
}

export function dynamicsChecks(A: Matrix, { order, poles }: Dynamics, orderAsked: number = A.rows): Check[] {
  const [reported, recomputed] = [poles, eigenvalues(A)].map((list) => Float64Array.from(list.flat()));
  return [
    atMost('orderMismatch', Math.abs(order - A.rows) + Math.abs(orderAsked - A.rows), 0),
    atMost('poleMismatch', mismatch(reported, recomputed), ROUNDING),
  ];
}
