/** Run as a program, with a number of samples: prints the processor seconds of an iteration, and the bytes of the solve. */
import { Random } from '../../src/linalg/random.js';
import { timedSolve } from '../support/measure.js';
import { THIRD_ORDER, recordOf } from './planted.js';

const ITERATIONS = 40;

function solve(samples: number): ReturnType<typeof timedSolve> {
  const problem = { ...recordOf(THIRD_ORDER, samples, 0.1, new Random(1)), mu: 1, lags: 20 };
  return timedSolve({
    kind: 'system-identification',
    problem,
    options: { maxIterations: ITERATIONS, tolerance: 1e-14, timeLimit: 3000 },
  });
}

await solve(300);
const idle = process.memoryUsage.rss();
const { seconds, iterations } = await solve(Number(process.argv[2]));
console.log(JSON.stringify({ seconds: seconds / iterations, bytes: 1024 * process.resourceUsage().maxRSS - idle }));
