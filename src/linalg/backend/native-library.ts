/** Calling Fortran through koffi. */
import { NumericalError } from '../numerical-error.js';

export interface Library {
  func(prototype: string): (...args: unknown[]) => unknown;
}

type Argument = string | number | Float64Array | Int32Array;

/** Returns LAPACK's `info`: 0, or a positive code for a numerical failure. */
export type Routine = (...args: Argument[]) => number;

const MAX_ARGUMENTS = 24;

/**
 * Binds a LAPACK routine. `signature` has a letter per argument before `info`: c for a character, i for an integer,
 * and p for an array. Fortran takes every argument by reference, then the length of each string by value.
 */
export function bindRoutine(library: Library, name: string, signature: string): Routine {
  const letters = [...signature];
  const lengths = letters.filter((letter) => letter === 'c').map(() => 1);
  const types = [...letters.map(() => 'void *'), 'void *', ...lengths.map(() => 'size_t')];
  const call = library.func(`void ${name}_(${types.join(', ')})`);
  const storage = new ArrayBuffer(4 * MAX_ARGUMENTS);
  const cells = Array.from({ length: letters.length + 1 }, (_, k) => new Int32Array(storage, 4 * k, 1));
  const characters = cells.map((cell) => new Uint8Array(storage, cell.byteOffset, 1));
  const info = cells[letters.length];
  const frame: unknown[] = [...cells, ...lengths];
  return (...args) => {
    for (let k = 0; k < args.length; k++) {
      const value = args[k];
      if (typeof value === 'number') cells[k][0] = value;
      else if (typeof value === 'string') characters[k][0] = value.charCodeAt(0);
      else frame[k] = value;
    }
    call(...frame);
    // Let go of the caller's arrays.
    for (let k = 0; k < args.length; k++) frame[k] = cells[k];
    if (info[0] < 0) throw new RangeError(`argument ${-info[0]} of ${name} is not valid`);
    return info[0];
  };
}

/** Workspaces up to this many numbers are kept between calls; larger ones are left to the garbage collector. */
const KEPT_WORKSPACE = 2 ** 22;

let kept = new Float64Array(2 ** 14);

export function workspace(length: number): Float64Array {
  if (length <= kept.length) return kept;
  const grown = new Float64Array(length);
  if (length <= KEPT_WORKSPACE) kept = grown;
  return grown;
}

/** Runs a routine twice: first with a length of -1, which asks for the best workspace, then with that workspace. */
export function withWorkspace(operation: string, run: (work: Float64Array, length: number) => number): void {
  run(kept, -1);
  const length = Math.max(1, Math.ceil(kept[0]));
  requireConverged(operation, run(workspace(length), length));
}

export function requireConverged(operation: string, info: number): void {
  if (info !== 0) throw new NumericalError(`${operation} did not converge`);
}
