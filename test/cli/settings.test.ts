import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { coresOfQuota } from '../../src/cli/machine.js';
import { SETTING_NAMES, readSettings } from '../../src/cli/settings.js';

const MACHINE = { cores: 8, memoryBytes: 2 ** 32 };
const read = (env, role: any = 'serve') => readSettings(role, env, MACHINE);

describe('settings', () => {
  it('have defaults that fit the machine', () => {
    const expected = { host: '127.0.0.1', port: 8080, concurrency: 8, solverThreads: 1, jobMemoryBytes: 3 * 2 ** 30 };
    expect(read({ PORT: '', API_KEYS: '' })).toMatchObject({ ...expected, maxBodyBytes: 2 ** 28, resultTtl: 86_400 });
  });

  it.each([
    ['PORT', '80a'],
    ['PORT', '70000'],
    ['WORKER_CONCURRENCY', '0'],
    ['MAX_BODY_BYTES', '10MB'],
    ['RESULT_TTL', '-1'],
    ['MAX_TIME_LIMIT', 'Infinity'],
    ['LOG_LEVEL', 'loud'],
    ['API_KEYS', ',,'],
    ['REDIS_URL', 'http://:hunter2@127.0.0.1'],
  ])('refuse %s=%s by name, without quoting it', (name, value) => {
    expect(() => read({ [name]: value })).toThrow(new RegExp(`^${name} must (?!.*hunter2)`));
  });

  it.each(['api', 'worker'])('need Redis for %s', (role) => expect(() => read({}, role)).toThrow(/REDIS_URL/));

  it('need keys, or an opt-in, beyond loopback', () => {
    expect(() => read({ HOST: '0.0.0.0' })).toThrow(/API_KEYS.*ALLOW_ANONYMOUS/);
    expect(() => read({ HOST: '127.0.0.1.example', ALLOW_ANONYMOUS: 'false' })).toThrow(/API_KEYS/);
    expect(read({ HOST: '0.0.0.0', API_KEYS: ' a, b,' }).apiKeys).toEqual(['a', 'b']);
    expect(read({ HOST: '::', ALLOW_ANONYMOUS: 'true' }).apiKeys).toEqual([]);
  });

  it('keep solvers times threads within the cores', () => {
    expect(read({ SOLVER_THREADS: '3' })).toMatchObject({ concurrency: 2, solverThreads: 3, warnings: [] });
    expect(read({ SOLVER_THREADS: '8', WORKER_CONCURRENCY: '4' })).toMatchObject({
      solverThreads: 2,
      warnings: [expect.any(String)],
    });
    expect(['250000 100000', '50000 100000', 'max 100000', '-1 100000', ' '].map(coresOfQuota)).toEqual([
      2,
      1,
      Infinity,
      Infinity,
      Infinity,
    ]);
  });

  it('are all in the manual', () => {
    const manual = readFileSync(new URL('../../docs/operations.md', import.meta.url), 'utf8');
    expect(SETTING_NAMES.filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
  });
});
