/** Requests made by damaging a kind's example. */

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

export function mutant(kind, random) {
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
