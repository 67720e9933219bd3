import { closest } from 'fastest-levenshtein';

/** Says that `name` is no known `what`, and names the nearest one that is. */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const shown = name.slice(0, 60);
  if (known.length === 0) return `unknown ${what} "${shown}"; there are none here`;
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const nearest = known[lowered.indexOf(closest(shown.toLowerCase(), lowered))];
  return `unknown ${what} "${shown}"; did you mean "${nearest}"?`;
}
