/** Writes a suite's report into its section of docs/performance.md. */
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { backend } from '../../src/linalg/backend/select.js';
import type { Report, Suite, Table } from './suite.js';

const PAGE = new URL('../../docs/performance.md', import.meta.url);

function renderTable({ caption, columns, rows }: Table): string {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  const table = [line(columns), `|${'---|'.repeat(columns.length)}`, ...rows.map(line)].join('\n');
  return caption ? `${caption}\n\n${table}` : table;
}

export function renderSection(name: string, suite: Suite, { targets, tables }: Report): string {
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}, ${backend().name}`;
  const verdicts: Table = {
    columns: ['Target', 'Measured', 'Verdict'],
    rows: targets.map(({ what, measured, met }) => [what, measured, met ? 'met' : '**missed**']),
  };
  const all = targets.length > 0 ? [verdicts, ...tables] : tables;
  return [
    `## ${suite.title}`,
    `\`npm run bench -- ${name}\` on ${machine}.`,
    suite.method,
    ...all.map(renderTable),
  ].join('\n\n');
}

/** Each section starts at a marker that names its suite. A new one goes at the end. */
export function writeSection(name: string, section: string): void {
  const marker = `<!-- suite: ${name} -->`;
  const parts = readFileSync(PAGE, 'utf8')
    .split(/^(?=<!-- suite: )/m)
    .map((part) => part.trimEnd());
  const index = parts.findIndex((part) => part.startsWith(marker));
  parts[index < 0 ? parts.length : index] = `${marker}\n${section}`;
  writeFileSync(PAGE, `${parts.join('\n\n')}\n`);
}
