/** JSON for people to read: indented, with each row of numbers on one line. The console uses it too. */

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** In pieces, since the whole may not fit in one string. `value` is plain JSON data. */
export function* jsonText(value: unknown, indent: string = ''): Generator<string> {
  if (!isNested(value) || !Object.values(value).some(isNested)) {
    yield Array.isArray(value) ? `[${value.map((item) => JSON.stringify(item)).join(', ')}]` : JSON.stringify(value);
    return;
  }
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  let separator = open;
  for (const [key, item] of Object.entries(value)) {
    yield `${separator}\n${indent}  ${Array.isArray(value) ? '' : `${JSON.stringify(key)}: `}`;
    yield* jsonText(item, `${indent}  `);
    separator = ',';
  }
  yield `\n${indent}${close}`;
}
