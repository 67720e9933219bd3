/** Damaged requests of every kind are refused or solved: never an internal error, a hang or a NaN. */
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { kinds } from '../../src/problems/registry.js';
import { mutant } from '../support/mutants.js';
import { randoms } from '../support/numbers.js';
import { startServer } from '../support/server.js';

/** MUTATIONS=2000 searches harder. */
const RUNS = Number(process.env.MUTATIONS ?? 25);

let server;
beforeAll(async () => void (server = await startServer({ JOB_MEMORY_BYTES: `${2 ** 27}`, STOP_GRACE_SECONDS: '20' })));
afterAll(() => server.stop());

describe.each(kinds.map((kind) => [kind.name, kind]))('%s', (_name, kind) => {
  it('survives mutated requests', { timeout: 5000 * RUNS }, () =>
    fc.assert(
      fc.asyncProperty(
        randoms.map((random) => mutant(kind, random)),
        async (request) => {
          const { status, body } = await server.call('POST', '/v1/jobs?wait=60', request);
          expect([200, 413, 422], body.detail).toContain(status);
          if (status !== 200) return void expect(body.errors[0].message).not.toBe('');
          expect(body.state, body.error).toBe('completed');
          expect(body.result.message).not.toMatch(/solver was killed/);
          // JSON writes NaN and infinity as null.
          const { solution, checks, history, seconds } = body.result;
          expect(JSON.stringify({ solution, checks, history, seconds })).not.toMatch(/[:,[]null/);
        },
      ),
      { numRuns: RUNS },
    ),
  );
});
