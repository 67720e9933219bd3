/** A user's program. scripts/check-package compiles it against the installed package, and runs it. */
import assert from 'node:assert/strict';
import { InputError, solve } from 'ranksolve';
import { Client } from 'ranksolve/client';

const matrix = [
  [1, 2],
  [2, 1],
];
const client = new Client(process.argv[2]);

const remote = await client.solve({ kind: 'nearest-correlation', problem: { matrix } });
assert(remote.status === 'solved');
const rows: number[][] = remote.solution.matrix;
assert(Math.abs(rows[0][1] - 1) < 1e-6);
// @ts-expect-error This kind has no poles.
assert.equal(remote.solution.poles, undefined);

const local = await solve({ kind: 'nearest-correlation', problem: { matrix }, options: { encoding: 'base64' } });
assert(local.status === 'solved');
assert.equal(typeof local.solution.matrix.base64, 'string');

// @ts-expect-error The field is misspelt.
await assert.rejects(solve({ kind: 'nearest-correlation', problem: { matirx: matrix } }), InputError);
