#!/usr/bin/env node
/** The `ranksolve` command. */
import { createRequire } from 'node:module';
import { InputError } from '../formats/input-error.js';
import { unknownName } from '../formats/suggest.js';
import { EXAMPLE_HELP, KINDS_HELP, SOLVE_HELP, roleHelp } from './help.js';
import type { Role } from './settings.js';
import { UsageError } from './usage.js';

interface Command {
  summary: string;
  help: string;
  /** Gives the exit code. Each command loads its own modules, so that none pays for another's. */
  run(args: string[]): Promise<number>;
}

function role(name: Role, summary: string): Command {
  return { summary, help: roleHelp(name), run: async (args) => (await import('./serve.js')).runRole(name, args) };
}

const COMMANDS: Record<string, Command> = {
  serve: role('serve', 'Run the API and workers together.'),
  api: role('api', 'Run the API alone. Needs REDIS_URL.'),
  worker: role('worker', 'Run workers alone. Needs REDIS_URL.'),
  solve: {
    summary: 'Solve one request, here or on a server.',
    help: SOLVE_HELP,
    run: async (args) => (await import('./solve/command.js')).solveCommand(args),
  },
  kinds: {
    summary: 'List the kinds of problem, or the methods of one.',
    help: KINDS_HELP,
    run: async (args) => (await import('./catalog.js')).listKinds(args),
  },
  example: {
    summary: 'Print a whole request of a kind.',
    help: EXAMPLE_HELP,
    run: async (args) => (await import('./catalog.js')).printExample(args),
  },
};

function usage(): string {
  const lines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`);
  return [
    'Usage: ranksolve COMMAND',
    '',
    ...lines,
    '',
    'ranksolve COMMAND --help says more, and ranksolve --version gives the version.',
  ].join('\n');
}

function print(text: string): number {
  console.log(text);
  return 0;
}

async function run(name: string, args: string[]): Promise<number> {
  const command = COMMANDS[name];
  if (args.includes('--help') || args.includes('-h')) return print(`${command.summary}\n\n${command.help}`);
  try {
    return await command.run(args);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError)) throw error;
    const faults = error instanceof InputError ? error.errors : [{ pointer: '', message: error.message }];
    for (const { pointer, message } of faults)
      console.error(`ranksolve ${name}: ${pointer && `${pointer}: `}${message}`);
    return 2;
  }
}

async function main([name, ...args]: string[]): Promise<number> {
  if (Object.hasOwn(COMMANDS, name)) return run(name, args);
  if (['--help', '-h', 'help'].includes(name))
    return Object.hasOwn(COMMANDS, args[0]) ? run(args[0], ['--help']) : print(usage());
  if (['--version', '-v'].includes(name))
    return print(createRequire(import.meta.url)('ranksolve/package.json').version);
  console.error(name ? `${unknownName('command', name, Object.keys(COMMANDS))}\n\n${usage()}` : usage());
  return 2;
}

process.exitCode = await main(process.argv.slice(2));
