import type { InputFault } from '../../../formats/input-error.js';

/** Something wrong with a line of a model. Columns count from 1. */
export class ModelFault extends Error {
  constructor(
    readonly column: number,
    reason: string,
    readonly fault: InputFault = 'invalid',
  ) {
    super(reason);
  }
}

export function fail(column: number, reason: string, fault?: InputFault): never {
  throw new ModelFault(column, reason, fault);
}
