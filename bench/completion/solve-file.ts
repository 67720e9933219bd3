/** `solve-file.ts REQUEST RESULT`: reads and solves a request in a process of its own, and prints what that cost. */
import { readFileSync, writeFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import { parseRequest } from '../../src/solve/request.js';
import { runRequest } from '../../src/solve/run.js';
import { timed } from '../support/measure.js';

const [requestFile, resultFile] = process.argv.slice(2);
const read = await timed(() => parseRequest(JSON.parse(readFileSync(requestFile, 'latin1'))));
const solved = await timed(() => runRequest(read.value.request));
const peakBytes = 1024 * process.resourceUsage().maxRSS;
writeFileSync(resultFile, serialize(solved.value));
console.log(
  JSON.stringify({ reading: read.seconds, solving: solved.seconds, peakBytes, estimate: read.value.memoryBytes }),
);
