const MOST_NAMED = 10;

/** The rows or columns that a warning is about: "2, 5, 9", or the first ten and how many more. */
export function nameLines(lines: number[]): string {
  const more = lines.length > MOST_NAMED ? ` and ${lines.length - MOST_NAMED} more` : '';
  return lines.slice(0, MOST_NAMED).join(', ') + more;
}
