/** Validates with Zod, and turns its issues into errors that point at the place. */
import type { z } from 'zod';
import { InputError, type InputFault, type InputIssue, type Path, describeValue } from './input-error.js';
import { unknownName } from './suggest.js';

const MAX_ISSUES = 20;

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    // Only here is the schema at hand, so the messages, one per key, travel on as JSON.
    const known = Object.keys((issue.inst as z.ZodObject).shape);
    return JSON.stringify(issue.keys.slice(0, MAX_ISSUES).map((key) => unknownName('field', key, known)));
  }
  if (issue.input === undefined) return 'is required';
  if (issue.code !== 'invalid_type') return undefined;
  const expected =
    { int: 'whole number', record: 'object', tuple: 'array' }[issue.expected as string] ?? issue.expected;
  return `must be ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}, not ${describeValue(issue.input)}`;
}

/** What a branch of a union wanted, if the value is not even of its type. */
function wantedType(branch: readonly z.core.$ZodIssue[]): string | undefined {
  const [issue] = branch;
  if (issue.path.length > 0) return undefined;
  if (issue.code === 'invalid_type') return issue.expected;
  return issue.code === 'invalid_value' ? issue.values.map((value) => JSON.stringify(value)).join(', ') : undefined;
}

function flatten(issue: z.core.$ZodIssue, prefix: Path): (InputIssue & { fault?: InputFault })[] {
  const path = [...prefix, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return (JSON.parse(issue.message) as string[]).map((message, k) => ({ path: [...path, issue.keys[k]], message }));
  }
  if (issue.code === 'invalid_union' && issue.errors.length > 0 && issue.message !== 'is required') {
    // The branch that the caller meant is the one of the right type with the fewest faults.
    const [meant] = issue.errors.filter((branch) => !wantedType(branch)).sort((a, b) => a.length - b.length);
    if (meant) return meant.slice(0, MAX_ISSUES).flatMap((inner) => flatten(inner, path));
    return [{ path, message: `must be one of: ${[...new Set(issue.errors.map(wantedType))].join(', ')}` }];
  }
  if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => flatten(inner, path));
  return [{ path, message: issue.message, fault: issue.code === 'custom' ? issue.params?.fault : undefined }];
}

export function parseSchema<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value, { error: wording });
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.slice(0, MAX_ISSUES).flatMap((issue) => flatten(issue, []));
  // A misspelt field is also a missing one; the spelling is the more useful thing to read first.
  issues.sort((a, b) => Number(a.message === 'is required') - Number(b.message === 'is required'));
  throw new InputError(issues.slice(0, MAX_ISSUES), issues[0].fault);
}
