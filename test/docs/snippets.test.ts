import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startServer } from '../support/server.js';
import { ROOT, TSX, findTool, start } from '../support/tools.js';

const runners = {
  sh: { command: findTool(['curl'], ['--version']) && 'bash', args: ['-e'], file: 'snippet.sh' },
  ts: { command: process.execPath, args: TSX, file: 'snippet.mts' },
  python: { command: findTool(['python3'], ['-c', 'import requests']), args: [], file: 'snippet.py' },
};

const cwd = mkdtempSync(join(tmpdir(), 'ranksolve-'));
symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
let server;
beforeAll(async () => void (server = await startServer()));
afterAll(async () => {
  await server.stop();
  rmSync(cwd, { recursive: true });
});

describe.each(['README.md', 'docs/clients.md', 'docs/files.md'])('%s', (page) => {
  const blocks = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(sh|ts|python)\n(.*?)^```$/gms)];

  blocks.forEach(([, language, code], k) => {
    const { command, args, file } = runners[language];
    it.skipIf(!command)(`snippet ${k + 1}, in ${language}, solves its problem`, async () => {
      const source = code
        .replaceAll('http://127.0.0.1:8080', server.url)
        .replace("'ranksolve'", JSON.stringify(join(ROOT, 'src/index.ts')));
      writeFileSync(join(cwd, file), source);
      const { code: exitCode, stdout, stderr } = await start(command, [...args, file], { cwd }).ended;
      expect(exitCode, stderr).toBe(0);
      expect(stdout).toMatch(/\bsolved\b/);
    });
  });
});
