import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/formats/input-error.js';
import { kinds } from '../../src/problems/registry.js';
import { parseRequest } from '../../src/solve/request.js';
import { runRequest } from '../../src/solve/run.js';

describe.each(kinds.map((kind) => [kind.name, kind]))('%s', (name, kind) => {
  const requestFor = (rest = {}) =>
    parseRequest(JSON.parse(JSON.stringify({ kind: name, problem: kind.example, ...rest })));

  it('solves its example, in the shape that it documents, and the same way twice', async () => {
    const { request, plannedMethod, memoryBytes } = requestFor();
    const result = await runRequest(request);
    expect(result.status, result.message).toBe('solved');
    expect(kind.solutionSchema.parse(result.solution)).toEqual(result.solution);
    expect(kind.methods.map((method) => method.name)).toContain(plannedMethod);
    expect(memoryBytes).toBeGreaterThan(0);
    expect({ ...(await runRequest(request)), seconds: 0 }).toEqual({ ...result, seconds: 0 });
  });

  it('lists auto first, and each method once', () => {
    const names = kind.methods.map((method) => method.name);
    expect(names[0]).toBe('auto');
    expect(new Set(names).size).toBe(names.length);
  });

  it.each(kind.methods.map((method) => method.name))('%s leaves the data alone and obeys a limit', async (method) => {
    let request;
    try {
      ({ request } = requestFor({ method, options: { maxIterations: 3 } }));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/cannot serve this problem: .* These can: auto/);
      return;
    }
    const before = structuredClone(request);
    const result = await runRequest(request);
    expect(request).toEqual(before);
    expect(result.iterations).toBeLessThanOrEqual(3);
    expect(result.solution).toBeDefined();
  });
});
