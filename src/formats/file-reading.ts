/** What every reader of a file is given, and what it gives back. */
import type { AnyMatrix } from '../linalg/sparse.js';
import type { FileReference } from './file-reference.js';
import { reject } from './input-error.js';
import type { MatrixRules } from './matrix-forms.js';

/** The names of a matrix's rows and columns, where its file has them. */
export interface Labels {
  rows?: string[];
  cols?: string[];
}

export interface FileMatrix extends Labels {
  matrix: AnyMatrix;
}

/** The memory that the files of one request may unpack to. A reader spends it before it allocates. */
export class Allowance {
  constructor(public bytes: number) {}

  spend(bytes: number): void {
    if (bytes > this.bytes) this.refuse();
    this.bytes -= bytes;
  }

  refuse(): never {
    return reject([], 'unpacks to more than an upload of its size may; send it uncompressed, or sparse', 'too-large');
  }
}

export interface Reading {
  reference: FileReference;
  /** What the field wants. */
  rules: MatrixRules;
  /** The field's own name. */
  field: string;
  allowance: Allowance;
  warn(message: string): void;
}

export function rejectLine(line: number, message: string): never {
  return reject([], `line ${line}: ${message}`);
}

/** Text from a file, fit for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

export function listed(names: readonly string[]): string {
  return names.slice(0, 12).map(quoted).join(', ') + (names.length > 12 ? ', ...' : '');
}
