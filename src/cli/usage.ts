/** What the commands share: reading their arguments, and printing JSON. */
import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { jsonText } from '../formats/json-text.js';
import { unknownName } from '../formats/suggest.js';

/** The command was not called as it should be. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<O extends Options> = ReturnType<typeof parseArgs<{ options: O; allowPositionals: true }>>;

export function readArguments<O extends Options>(args: string[], options: O, mostPositionals: number): Parsed<O> {
  const known = Object.keys(options).map((name) => `--${name}`);
  const unknown = args.map((arg) => arg.split('=')[0]).find((arg) => /^--./.test(arg) && !known.includes(arg));
  if (unknown) throw new UsageError(unknownName('option', unknown, known));
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true });
    if (parsed.positionals.length <= mostPositionals) return parsed;
    throw new Error(`"${parsed.positionals[mostPositionals]}" is one argument too many`);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

export async function printJson(value: unknown, to: Writable = process.stdout): Promise<void> {
  function* pieces(): Generator<string> {
    yield* jsonText(value);
    yield '\n';
  }
  await pipeline(Readable.from(pieces()), to, { end: to !== process.stdout }).catch((error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop early.
    if (error.code !== 'EPIPE') throw error;
  });
}
