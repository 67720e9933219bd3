import { expect, it } from 'vitest';
import { sdp } from '../../src/problems/catalog.js';
import { parseRequest } from '../../src/solve/request.js';
import { refusal } from '../support/solving.js';

it.each([
  [{ kind: 'spd' }, '/kind', 'did you mean "sdp"?'],
  [{ method: 'interior' }, '/method', 'sdp has: auto, interior-point'],
  [{ option: {} }, '/option', 'did you mean "options"?'],
  [{ options: { timelimit: 1 } }, '/options/timelimit', 'did you mean "timeLimit"?'],
  [{ options: { tolerance: '1e-6' } }, '/options/tolerance', 'must be a number, not the string "1e-6"'],
  [{ methodOptions: { rho: 1 } }, '/methodOptions/rho', 'unknown field'],
  [{ problem: { blokcs: [] } }, '/problem/blokcs', 'did you mean "blocks"?'],
  [{ problem: { blocks: [{ F: [null] }] } }, '/problem/blocks/0/F0', 'is required'],
  [{ problem: undefined }, '/problem', 'is required'],
])('points at the fault (%#)', (change, pointer, message) =>
  expect(refusal('sdp', sdp.example, change)).toMatchObject({ pointer, message: expect.stringContaining(message) }),
);

it("fills in the defaults, and says when it lowers the time limit to the server's", () => {
  const { request, plannedMethod } = parseRequest(
    { kind: 'sdp', problem: sdp.example, options: { timeLimit: 99 } },
    { maxTimeLimit: 10 },
  );
  expect(request.options).toEqual({ ...sdp.defaults, timeLimit: 10, seed: 0, encoding: 'rows' });
  expect(request.warnings).toHaveLength(1);
  expect(plannedMethod).toBe('interior-point');
});
