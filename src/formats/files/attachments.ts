/** Puts files in the place of the `{file}` references of a request, and collects what reading them finds. */
import type { AnyMatrix } from '../../linalg/sparse.js';
import { type Allowance, type Labels, quoted } from '../file-reading.js';
import { fileReferenceSchema } from '../file-reference.js';
import { InputError, type Path, under } from '../input-error.js';
import { DeferredMatrix, type MatrixRules } from '../matrix-forms.js';
import { isRecord } from '../number-arrays.js';
import { parseSchema } from '../parse-schema.js';
import { readFile } from './read-file.js';

/** The files that come with a request. */
export interface Upload {
  /** Throws an `InputError` if there is no such file. */
  open(name: string): Buffer;
  allowance: Allowance;
}

/** No field lies deeper than this. */
const DEEPEST_FIELD = 10;

export function isFileReference(value: unknown): value is { file: string } {
  return isRecord(value) && typeof value.file === 'string';
}

/** A copy of `value` with each file reference replaced. It does not walk along arrays of numbers. */
function mapFileReferences(
  value: unknown,
  replace: (reference: { file: string }, path: Path) => unknown,
  path: Path = [],
): unknown {
  if (isFileReference(value)) return replace(value, path);
  if (path.length >= DEEPEST_FIELD) return value;
  const inner = (item: unknown, key: PropertyKey): unknown => mapFileReferences(item, replace, [...path, key]);
  if (Array.isArray(value)) return typeof value[0] === 'number' ? value : value.map(inner);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, key)]));
}

export function fileNamesIn(body: unknown): string[] {
  const names = new Set<string>();
  mapFileReferences(body, ({ file }) => names.add(file));
  return [...names];
}

/** Runs `read`, and puts the file's name before any complaint of it. */
export function inFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const named = (message: string): string =>
      `file ${quoted(name)}${message.startsWith('line ') ? ',' : ''} ${message}`;
    const issues = error.issues.map(({ path, message }) => ({ path, message: named(message) }));
    throw new InputError(issues, error.fault);
  }
}

export class Attachments {
  /** By the dotted path of the field, as "validation.inputs". */
  readonly labels: Record<string, Labels> = {};
  readonly warnings = new Set<string>();

  constructor(private readonly upload: Upload) {}

  /** A file is read when its field is parsed, since a triangle or a gap means what the field lets it mean. */
  attach(problem: unknown): unknown {
    return mapFileReferences(problem, (value, path) => {
      const reference = under(path, () => parseSchema(fileReferenceSchema, value));
      const content = under([...path, 'file'], () => this.upload.open(reference.file));
      const field = String(path.findLast((key) => typeof key === 'string'));
      const warn = (message: string): void => void this.warnings.add(`In ${quoted(reference.file)}, ${message}.`);
      const read = (rules: MatrixRules): AnyMatrix => {
        const reading = { reference, rules, field, warn, allowance: this.upload.allowance };
        const { matrix, rows, cols } = inFile(reference.file, () => readFile(content, reading));
        if (rows ?? cols) this.labels[path.join('.')] = { ...(rows && { rows }), ...(cols && { cols }) };
        return matrix;
      };
      const known: Record<string, AnyMatrix> = {};
      return new DeferredMatrix((rules) => (known[JSON.stringify(rules)] ??= read(rules)));
    });
  }
}
