/** Where something stands in a request: field names and array positions, from the outside in. */
export type Path = readonly PropertyKey[];

export interface InputIssue {
  path: Path;
  message: string;
}

/** Unreadable is HTTP 400, too large is 413, and invalid (readable but wrong) is 422. */
export type InputFault = 'unreadable' | 'too-large' | 'invalid';

/** The JSON Pointer (RFC 6901) of a path. */
function pointerOf(path: Path): string {
  return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** The caller's request is at fault. Each issue says where and why. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly issues: readonly InputIssue[],
    readonly fault: InputFault = 'invalid',
  ) {
    const [{ path, message }] = issues;
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    super(`${path.length > 0 ? `${pointerOf(path)}: ` : ''}${message}${more}`);
  }

  /** The issues as the wire has them. */
  get errors(): { pointer: string; message: string }[] {
    return this.issues.map(({ path, message }) => ({ pointer: pointerOf(path), message }));
  }
}

export function reject(path: Path, message: string, fault: InputFault = 'invalid'): never {
  throw new InputError([{ path, message }], fault);
}

/** Runs `read` on a part of the request, and places any complaint of it under `prefix`. */
export function under<T>(prefix: Path, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const issues = error.issues.map(({ path, message }) => ({ path: [...prefix, ...path], message }));
    throw new InputError(issues, error.fault);
  }
}

/** `why` says where the wanted shape comes from, as in "to match A". */
export function requireShape(
  path: Path,
  A: { rows: number; cols: number },
  rows: number,
  cols: number,
  why: string,
): void {
  if (A.rows !== rows || A.cols !== cols)
    reject(path, `is ${A.rows} x ${A.cols}, but must be ${rows} x ${cols} ${why}`);
}

export function requireLength(path: Path, x: { length: number }, length: number, why: string): void {
  if (x.length !== length)
    reject(path, `has ${x.length} ${x.length === 1 ? 'entry' : 'entries'}, but must have ${length} ${why}`);
}

/** A short description of a value that is not what was wanted. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
