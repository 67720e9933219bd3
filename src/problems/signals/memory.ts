/** Peak bytes of the steps that the kinds share. */
import { MAX_REFINED_PARAMETERS } from './output-error.js';

/** The iterates, the decompositions, and what the collector has yet to free. */
export function convexMemory(rows: number, cols: number): number {
  return 8 * (14 * rows * cols + 10 * Math.min(rows, cols) ** 2);
}

/** The normal equations of the linear fit or of the refinement, whichever are larger. */
export function modelMemory(order: number, inputs: number, outputs: number): number {
  const linear = (order + outputs) * (inputs + 1);
  const refined = Math.min(linear + order * (order + outputs), MAX_REFINED_PARAMETERS);
  return 8 * 4 * Math.max(linear, refined) ** 2;
}
