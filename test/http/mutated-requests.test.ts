/** Damaged requests of every kind are refused or solved: never an internal error, a hang or a NaN. */
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { kinds } from '../../src/problems/registry.js';
import { randoms } from '../support/numbers.js';
import { startServer } from '../support/server.js';

/** MUTATIONS=2000 searches harder. */
const RUNS = Number(process.env.MUTATIONS ?? 25);

const sparse = (m, n) => ({ shape: [m, n], rows: [], cols: [], values: [] });
const NUMBERS = [0, 1, -1, 2, 3, 0.5, 50, 1e-12, 1e-300, 1e6, 2 ** 31, 1e100, -1e149, 1e308];
const STRANGERS = [
  null,
  true,
  '',
  'minimal',
  '1',
  [],
  [[]],
  [[0]],
  [0],
  {},
  sparse(2, 2),
  sparse(1e6, 1e6),
  sparse(1, 1e9),
];

const pick = (random, list) => structuredClone(list[random.integer(list.length)]);
const mapNumbers = (value, change) =>
  JSON.parse(JSON.stringify(value), (_key, item) => (typeof item === 'number' ? change(item) : item));

const CHANGES = [
  () => undefined,
  (_value, random) => pick(random, NUMBERS),
  (_value, random) => pick(random, STRANGERS),
  (value, random) =>
    mapNumbers(
      value,
      (
        (factor) => (x) =>
          x * factor
      )(pick(random, [0, -1, 1e-150, 1e-8, 1e8, 1e140])),
    ),
  (value, random) =>
    mapNumbers(
      value,
      (
        (constant) => () =>
          constant
      )(pick(random, NUMBERS)),
    ),
  (value, random) => mapNumbers(value, (x) => (random.uniform() < 0.3 ? null : x)),
  (value, random) => (value?.slice ? value.slice(0, random.integer(value.length + 1)) : [value]),
  (value) => (Array.isArray(value) ? value.map(() => value[0]) : { ...value, extra: 1 }),
];

/** Changes one place, found by a random walk down from `holder[key]`. */
function mutate(holder, key, random) {
  const value = holder[key] ?? null;
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  const deeper = keys.length > 0 && random.uniform() < (Array.isArray(value) ? 0.4 : 0.95);
  if (deeper) mutate(value, pick(random, keys), random);
  else holder[key] = CHANGES[random.integer(CHANGES.length)](value, random);
}

/** Gives `holder` a field that the schema knows, and the example may not use. */
function addField(holder, schema, random) {
  const names = Object.keys(schema?.shape ?? {});
  if (names.length === 0) return;
  const donors = [NUMBERS, NUMBERS, STRANGERS, [0, ...Object.values(holder)]];
  holder[pick(random, names)] = pick(random, donors[random.integer(donors.length)]);
}

function mutant(kind, random) {
  const method = kind.methods[random.uniform() < 0.3 ? 0 : random.integer(kind.methods.length)];
  const options = { timeLimit: 0.1, maxIterations: 25 };
  const request = JSON.parse(
    JSON.stringify({ kind: kind.name, problem: kind.example, method: method.name, methodOptions: {}, options }),
  );
  if (random.uniform() < 0.3) addField(request.problem, kind.schema, random);
  if (random.uniform() < 0.2) addField(request.methodOptions, method.options, random);
  if (random.uniform() < 0.1) request.options.tolerance = pick(random, [1e-300, 1e-16, 0.9]);
  if (random.uniform() < 0.85) mutate(request, 'problem', random);
  if (random.uniform() < 0.05)
    mutate(request, pick(random, ['kind', 'method', 'priority', 'label', 'warmStart']), random);
  return request;
}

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
