import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { listKinds } from '../../src/cli/catalog.js';
import { solveCommand } from '../../src/cli/solve/command.js';
import { kinds } from '../../src/problems/registry.js';
import { read } from '../support/files.js';
import { startServer } from '../support/server.js';
import { ENDLESS, ROOT, TSX, start } from '../support/tools.js';

const folder = mkdtempSync(join(tmpdir(), 'ranksolve-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const ranksolve = (args, options?) =>
  start(process.execPath, [...TSX, join(ROOT, 'src/cli/main.ts'), ...args], options);

saved('risk.csv', 'a,b\n1,2\n2,1');
const json = JSON.stringify({ kind: 'nearest-correlation', problem: { matrix: { file: 'risk.csv' } } });
// As PowerShell redirects it.
const request = saved('request.json', Buffer.from(`\ufeff${json}`, 'utf16le'));

describe('ranksolve', () => {
  it('has help and a version', async () => {
    expect(await ranksolve(['--help']).ended).toMatchObject({ code: 0, stdout: expect.stringContaining('example') });
    expect((await ranksolve(['solve', '-h']).ended).stdout).toContain('--url');
    expect((await ranksolve(['--version']).ended).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it('lists the kinds', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    await listKinds([]);
    expect(log.mock.calls[0][0].match(/^\S+/gm)).toEqual(kinds.map(({ name }) => name));
  });

  it('solves its own example from standard input', async () => {
    const { stdout: input } = await ranksolve(['example', 'sdp']).ended;
    const { code, stdout, stderr } = await ranksolve(['solve', '-'], { input }).ended;
    expect([code, JSON.parse(stdout).status]).toEqual([0, 'solved']);
    expect(stderr).toMatch(/^solved \(/m);
  });

  it('keeps the best point at Ctrl-C', async () => {
    const { child, ended } = ranksolve(['solve', saved('endless.json', JSON.stringify(ENDLESS))]);
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    const { code, stdout } = await ended;
    expect(code).toBe(130);
    expect(JSON.parse(stdout)).toMatchObject({ status: 'cancelled', solution: { rank: expect.any(Number) } });
  });
});

describe('ranksolve solve', () => {
  const output = join(folder, 'out.json');

  it('writes an array as CSV', async () => {
    expect(await solveCommand([request, '-q', '-o', join(folder, 'out.csv')])).toBe(0);
    expect(read(readFileSync(join(folder, 'out.csv'))).cols).toEqual(['a', 'b']);
  });

  it('uploads the files to a server, and says what that refuses', async () => {
    const server = await startServer({ API_KEYS: 'key' });
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(async () => {
      errors.mockRestore();
      vi.unstubAllEnvs();
      await server.stop();
    });
    const remote = (...args) => solveCommand([request, '--url', server.url, '-o', output, ...args]);
    expect(await remote()).toBe(1);
    vi.stubEnv('RANKSOLVE_API_KEY', 'key');
    expect(await remote()).toBe(0);
    expect(JSON.parse(readFileSync(output, 'utf8')).labels.matrix.rows).toEqual(['a', 'b']);
    expect(await remote('--method', 'newton')).toBe(2);
    expect(errors).toHaveBeenLastCalledWith(expect.stringMatching(/^ranksolve solve: \/method: unknown/));
  });

  it('tells the status by its exit code', async () => {
    // x >= 1 and -x >= 1.
    const infeasible = saved('no.dat-s', '1\n1\n-2\n1\n0 1 1 1 1\n0 1 2 2 1\n1 1 1 1 1\n1 1 2 2 -1\n');
    expect(await solveCommand([infeasible, '-q', '-o', output])).toBe(4);
    expect(
      await solveCommand([saved('endless.json', JSON.stringify(ENDLESS)), '-q', '-o', output, '--time-limit', '0.01']),
    ).toBe(6);
    expect(JSON.parse(readFileSync(output, 'utf8')).status).toBe('time_limit');
  });

  it.each([
    [[], /name a request file/],
    [[request, '--ulr', 'x'], /did you mean "--url"/],
    [[request, '--url', 'localhost:8080'], /--url must be like/],
    [[request, '--field', 'x'], /--field needs --output/],
    [[join(folder, 'none.json')], /no such file/],
    [[join(folder, 'risk.csv')], /is data, not a request/],
  ])('explains bad usage (%#)', async (args, message) => {
    await expect(solveCommand(args)).rejects.toThrow(message);
  });
});
