/** What the labels in a request's files are good for before solving: naming positions, and catching a change of order. */
import { quoted } from '../formats/file-reading.js';
import { reject } from '../formats/input-error.js';
import { isRecord } from '../formats/number-arrays.js';
import { valueAt } from '../formats/paths.js';
import { AXES, type Axis, type ProblemLabels, labelsAlong } from '../problems/axes.js';

interface PositionField {
  path: string[];
  axis: Axis;
  list: unknown[];
}

/** The fields of this problem that list positions. */
export function positionFields(kind: string, problem: unknown): PositionField[] {
  return Object.entries(AXES[kind]?.positions ?? {}).flatMap(([field, axis]) => {
    const list = valueAt(problem, field);
    return Array.isArray(list) ? [{ path: field.split('.'), axis, list }] : [];
  });
}

/** Replaces the labels in a field of `problem` by their positions. */
export function resolvePositions(
  problem: unknown,
  { path, axis, list }: PositionField,
  labels: ProblemLabels,
  warnings: Set<string>,
): void {
  const names = labelsAlong(labels, axis);
  const parent = valueAt(problem, path.slice(0, -1).join('.'));
  if (!names || !isRecord(parent)) return;
  if (typeof list[0] === 'number' && names.some((name, k) => /^\d+$/.test(name) && Number(name) !== k))
    warnings.add(`${path.join('.')} was read as positions counted from 0; to mean the file's ids, write them as text.`);
  const positions = new Map(names.map((name, k) => [name, k]));
  parent[path[path.length - 1]] = list.map((item, k) =>
    typeof item === 'string'
      ? (positions.get(item.trim().normalize('NFC')) ??
        reject(['problem', ...path, k], `${quoted(item)} is not among the labels of ${axis}`))
      : item,
  );
}

/** Two fields with the same labels in different orders would be paired wrongly, entry by entry. */
export function requireSameOrder(labels: ProblemLabels): void {
  const seen = new Map<string, { field: string; names: string[] }>();
  for (const [field, { rows, cols }] of Object.entries(labels)) {
    for (const names of [rows ?? [], cols ?? []]) {
      const key = JSON.stringify(names.toSorted());
      const earlier = seen.get(key) ?? { field, names };
      seen.set(key, earlier);
      const k = earlier.field === field ? -1 : names.findIndex((name, at) => name !== earlier.names[at]);
      if (k < 0) continue;
      reject(
        ['problem', ...field.split('.')],
        `has the labels of ${earlier.field} in another order: ${quoted(names[k])} stands where that has ${quoted(earlier.names[k])}`,
      );
    }
  }
}
