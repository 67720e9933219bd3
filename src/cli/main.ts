#!/usr/bin/env node
/** The `ranksolve` command. */
import { unknownName } from '../formats/suggest.js';
import type { Role } from './settings.js';

interface Command {
  summary: string;
  /** Gives the exit code. Each command loads its own modules, so that none pays for another's. */
  run(args: string[]): Promise<number>;
}

function role(name: Role, summary: string): Command {
  return { summary, run: async (args) => (await import('./serve.js')).runRole(name, args) };
}

const COMMANDS: Record<string, Command> = {
  serve: role('serve', 'Run the API and workers together.'),
  api: role('api', 'Run the API alone. Needs REDIS_URL.'),
  worker: role('worker', 'Run workers alone. Needs REDIS_URL.'),
};

function usage(): string {
  const lines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`);
  return ['Usage: ranksolve COMMAND', '', ...lines].join('\n');
}

async function main([name, ...args]: string[]): Promise<number> {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name].run(args);
  console.error(name ? `${unknownName('command', name, Object.keys(COMMANDS))}\n\n${usage()}` : usage());
  return 2;
}

process.exitCode = await main(process.argv.slice(2));
