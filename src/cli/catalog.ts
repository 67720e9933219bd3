/** The commands `kinds` and `example`. */
import { kinds } from '../problems/registry.js';
import { requireKind } from '../solve/request.js';
import { UsageError, printJson, readArguments } from './usage.js';

function table(rows: readonly { name: string; summary: string }[]): string {
  const width = Math.max(...rows.map(({ name }) => name.length)) + 2;
  return rows.map(({ name, summary }) => name.padEnd(width) + summary).join('\n');
}

export async function listKinds(args: string[]): Promise<number> {
  const [name] = readArguments(args, {}, 1).positionals;
  if (name === undefined) console.log(table(kinds));
  else console.log(`${requireKind(name).summary}\n\nMethods:\n${table(requireKind(name).methods)}`);
  return 0;
}

export async function printExample(args: string[]): Promise<number> {
  const [name] = readArguments(args, {}, 1).positionals;
  if (name === undefined) throw new UsageError(`name a kind: ${kinds.map((kind) => kind.name).join(', ')}`);
  await printJson(JSON.parse(JSON.stringify({ kind: name, problem: requireKind(name).example })));
  return 0;
}
