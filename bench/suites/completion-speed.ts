/** Completion at a million entries against NumPy and SciPy, and at twelve million within a memory budget. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { encodeBase64 } from '../../src/formats/number-arrays.js';
import { backend } from '../../src/linalg/backend/select.js';
import { reshape } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import type { Svd } from '../../src/linalg/svd.js';
import { gather, median } from '../../src/linalg/vector.js';
import { type Planted, plant } from '../completion/planted.js';
import { figure, timedSolve } from '../support/measure.js';
import { PYTHON, askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Report, Suite } from '../support/suite.js';

const RANK = 10;
const ACCURACY = 1e-4;
/** The relative residual at which LMaFit's error over all entries falls below ACCURACY. */
const LMAFIT_TOLERANCE = 5e-5;
const ROUNDS = 7;
const MIB = 2 ** 20;

interface Measured {
  seconds: number;
  iterations: number;
  error: number;
}

function runNumpy({ matrix, error }: Planted): Promise<Measured> {
  return withScratch((folder) => {
    writeFileSync(join(folder, 'rows.i32'), matrix.rowIndex);
    writeFileSync(join(folder, 'cols.i32'), matrix.colIndex);
    writeFileSync(join(folder, 'values.f64'), matrix.values);
    const args = [peerScript('lmafit.py'), folder, matrix.rows, matrix.cols, RANK, LMAFIT_TOLERANCE].map(String);
    const answer = askPeer<Measured>(PYTHON, args, 'python3-scipy');
    const factor = (name: string, rows: number) =>
      reshape(new Float64Array(Uint8Array.from(readFileSync(join(folder, name))).buffer), rows, RANK);
    return { ...answer, error: error({ L: factor('L.f64', matrix.rows), R: factor('R.f64', matrix.cols) }) };
  });
}

async function runOurs(
  { matrix, error }: Planted,
  method: string,
  tolerance: number,
  rank?: number,
): Promise<Measured> {
  const body = { kind: 'matrix-completion', method, problem: { matrix, rank }, options: { tolerance } };
  const { status, solution, seconds, iterations } = await timedSolve<Svd>(body);
  return { seconds, iterations, error: status === 'solved' ? error(solution) : Infinity };
}

async function againstNumpy(): Promise<Report> {
  const planted = plant({ rows: 10_000, rank: RANK });
  const solvers: [string, () => Promise<Measured>][] = [
    ['LMaFit in NumPy and SciPy, rank given', () => runNumpy(planted)],
    ['`auto`, rank given', () => runOurs(planted, 'auto', ACCURACY, RANK)],
    ['`auto`, rank found', () => runOurs(planted, 'auto', ACCURACY)],
    ['`lmafit`, rank given', () => runOurs(planted, 'lmafit', LMAFIT_TOLERANCE, RANK)],
  ];
  const runs: Measured[][] = solvers.map(() => []);
  for (let round = 0; round < ROUNDS; round++) for (const [k, [, run]] of solvers.entries()) runs[k].push(await run());
  const typical = runs.map((list) => ({ ...list[0], seconds: median(list.map(({ seconds }) => seconds)) }));
  const [peer, auto] = typical;
  const speedup = peer.seconds / auto.seconds;
  const rows = typical.map(({ iterations, error, seconds }, k) => [
    solvers[k][0],
    iterations,
    figure(error),
    figure(seconds),
    figure(peer.seconds / seconds),
  ]);
  const what = '10,000 x 10,000 to 1e-4: `auto` 3 times faster than LMaFit in NumPy and SciPy';
  return {
    targets: [{ what, measured: `${figure(speedup)} times`, met: speedup >= 3 && auto.error <= ACCURACY }],
    tables: [{ columns: ['10,000 x 10,000', 'Iterations', 'Error', 'Seconds', 'Times faster'], rows }],
  };
}

/** The request as a caller would send it: entries in no order, indices and values in base64, and no rank. */
function requestBody({ matrix: { rows, cols, rowIndex, colIndex, values } }: Planted): string {
  const order = new Random(2).sample(values.length);
  const packed = (list: Int32Array | Float64Array) => ({ base64: encodeBase64(list) });
  const matrix = {
    shape: [rows, cols],
    rows: packed(order.map((k) => rowIndex[k])),
    cols: packed(order.map((k) => colIndex[k])),
    values: packed(gather(values, order)),
  };
  return JSON.stringify({ kind: 'matrix-completion', problem: { matrix }, options: { timeLimit: 3600 } });
}

function withinMemory(): Promise<Report> {
  const planted = plant({ rows: 100_000, rank: RANK, share: 0.0012 });
  return withScratch((folder) => {
    const [request, result] = [join(folder, 'request.json'), join(folder, 'result')];
    writeFileSync(request, requestBody(planted));
    const script = fileURLToPath(new URL('../completion/solve-file.ts', import.meta.url));
    const args = [...process.execArgv, script, request, result];
    const { reading, solving, peakBytes, estimate } = askPeer<Record<string, number>>(process.execPath, args, 'nodejs');
    const { status, solution } = deserialize(readFileSync(result));
    const [error, body] = [planted.error(solution), statSync(request).size];
    const columns = ['100,000 x 100,000', 'Rank found', 'Error', 'Seconds reading', 'Seconds solving', 'Estimate, MiB'];
    const row = [status, solution.rank, figure(error), figure(reading), figure(solving), Math.round(estimate / MIB)];
    return {
      targets: [
        {
          what: '100,000 x 100,000 with 12 million entries: solved in under 2 GB',
          measured: `${figure(peakBytes / 1e9)} GB`,
          met: status === 'solved' && error <= ACCURACY && peakBytes < 2e9,
        },
        {
          what: 'Its request fits the default body limit, 256 MiB',
          measured: `${figure(body / MIB)} MiB`,
          met: body <= 256 * MIB,
        },
      ],
      tables: [{ columns, rows: [row] }],
    };
  });
}

const suite: Suite = {
  title: 'Matrix completion: speed and memory',
  method:
    'Planted matrices of rank 10, sampled 6 times per degree of freedom. The error is over all entries. The peer, ' +
    '`bench/peers/lmafit.py`, keeps one sparse structure and gathers in cache-sized chunks; only its solve is timed. ' +
    `The solvers take turns, and times are medians of ${ROUNDS}. The memory is the peak resident size of one process ` +
    'that reads the JSON body and then solves it with `auto` at the default tolerance.',
  async run() {
    backend().setThreads(1);
    const reports = [await againstNumpy(), await withinMemory()];
    return { targets: reports.flatMap(({ targets }) => targets), tables: reports.flatMap(({ tables }) => tables) };
  },
};
export default suite;
