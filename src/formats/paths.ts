/** Dotted paths into JSON data. The console uses these too, so nothing here needs Node. */

/** What stands at a dotted path such as "controller.D" or "blocks.0.eigenvalues", if anything does. */
export function valueAt(root: unknown, path: string): unknown {
  let value = root;
  for (const key of path.split('.')) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

function isEntry(value: unknown): boolean {
  return typeof value === 'number' || value === null;
}

function isArrayForm(value: object): boolean {
  if (!Array.isArray(value)) return 'shape' in value && ('base64' in value || 'values' in value);
  if (!Array.isArray(value[0])) return value.length > 0 && value.every(isEntry);
  return value.every((row) => Array.isArray(row) && row.length === value[0].length && isEntry(row[0]));
}

/** The paths of the vectors and matrices, empty ones aside, in a problem or a solution as the wire has it. */
export function arrayFields(value: unknown, path: string = ''): string[] {
  if (typeof value !== 'object' || value === null) return [];
  if (isArrayForm(value)) return [path];
  return Object.entries(value).flatMap(([key, item]) => arrayFields(item, path === '' ? key : `${path}.${key}`));
}
