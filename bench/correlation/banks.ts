/** Solves the matrix of 3,250 banks in a process of its own, and prints the result with that process's peak memory. */
import { matrixOf } from '../../src/linalg/matrix.js';
import type { Solution } from '../../src/problems/nearest-correlation/schema.js';
import { readText } from '../support/data.js';
import { timedSolve } from '../support/measure.js';

const { n, group, table } = JSON.parse(readText('correlation', 'bccd16.json')) as {
  n: number;
  group: number[];
  table: number[][];
};
const matrix = matrixOf(n, n, (i, j) => (i === j ? 1 : table[group[i]][group[j]]));
const request = { kind: 'nearest-correlation', problem: { matrix }, options: { timeLimit: 3600 } };
const { status, seconds, solution } = await timedSolve<Solution>(request);
const peakBytes = 1024 * process.resourceUsage().maxRSS;
console.log(JSON.stringify({ status, seconds, solution: { distance: solution.distance }, peakBytes }));
