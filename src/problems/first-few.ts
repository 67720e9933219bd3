const MOST_NAMED = 10;

/** A list for a message, cut short if it is long. */
export function firstFew(items: readonly (number | string)[]): string {
  const more = items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : '';
  return items.slice(0, MOST_NAMED).join(', ') + more;
}
