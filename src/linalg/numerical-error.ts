/** Arithmetic broke down: a decomposition did not converge, or met a number that is not finite. */
export class NumericalError extends Error {
  override readonly name = 'NumericalError';
}

/** LAPACK and ml-matrix may loop for ever on NaN, so every iterative decomposition asks this first. */
export function requireFinite(values: Float64Array, operation: string): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw new NumericalError(`${operation} met a number that is not finite`);
  }
}
