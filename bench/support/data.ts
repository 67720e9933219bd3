/** Public benchmark data, which lives outside the repository, in the folder that BENCH_DATA names. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Unavailable } from './suite.js';

export function dataPath(...parts: string[]): string {
  const folder = process.env.BENCH_DATA;
  if (!folder) throw new Unavailable('set BENCH_DATA to the folder of benchmark data (see docs/benchmark-data.md)');
  const path = join(folder, ...parts);
  if (!existsSync(path)) throw new Unavailable(`BENCH_DATA has no ${join(...parts)}`);
  return path;
}

export function readText(...parts: string[]): string {
  return readFileSync(dataPath(...parts), 'utf8');
}

/** The cells of a plain CSV file: no quoting. */
export function readCells(...parts: string[]): string[][] {
  return readText(...parts)
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
}

/** A CSV file with a header row, as one object per line. */
export function readRecords(...parts: string[]): Record<string, string>[] {
  const [header, ...lines] = readCells(...parts);
  return lines.map((cells) => Object.fromEntries(header.map((name, k) => [name, cells[k]])));
}

/** A CSV file of numbers, without its header row if it has one. An empty cell is NaN. */
export function readNumbers(...parts: string[]): number[][] {
  const lines = readCells(...parts);
  const body = lines[0].some((cell) => Number.isNaN(Number(cell))) ? lines.slice(1) : lines;
  return body.map((cells) => cells.map((cell) => (cell === '' ? NaN : Number(cell))));
}
