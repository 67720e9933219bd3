import { parseSdpa } from '../../src/formats/sdpa.js';
import { median } from '../../src/linalg/vector.js';
import { dataPath, readRecords, readText } from '../support/data.js';
import { figure, geometricMean, timed, timedSolve } from '../support/measure.js';
import { runPeer, withScratch } from '../support/peers.js';
import type { Suite } from '../support/suite.js';

const REPEATS = 11;
const SLOW_SECONDS = 0.15;
const EXPECTED_STATUS: Record<string, string> = {
  optimal: 'solved',
  primal_infeasible: 'infeasible',
  dual_infeasible: 'unbounded',
};

/** Whether `value` equals the published one to 1e-6 relative, or to the digits printed, rounded or cut off. */
function agrees(value: number, published: string): boolean {
  const [digits, exponent] = published.split('e');
  const [optimum, lastDigit] = [Number(published), 10 ** (Number(exponent) - digits.split('.')[1].length)];
  const isCutOff = Math.trunc(value / lastDigit) === Math.round(optimum / lastDigit);
  return isCutOff || Math.abs(value - optimum) <= Math.max(1e-6 * Math.abs(optimum), 0.5 * lastDigit);
}

async function measure({ name, status, optimal_value: published }: Record<string, string>, folder: string) {
  const file = dataPath('sdplib', `${name}.dat-s`);
  const text = readText('sdplib', `${name}.dat-s`);
  const reading = await timed(() => parseSdpa(text), REPEATS);
  const result = await timedSolve<{ objective?: number } | undefined>({ kind: 'sdp', problem: reading.value }, REPEATS);
  const peer = (command: string, debianPackage: string, ...rest: string[]): number =>
    median(Array.from({ length: REPEATS }, () => runPeer(command, [file, ...rest], debianPackage, folder).seconds));
  const objective = result.solution?.objective;
  const statusIsRight =
    result.status === EXPECTED_STATUS[status] || (name.startsWith('hinf') && result.status === 'inaccurate');
  return {
    name,
    published,
    result,
    objective,
    right: statusIsRight && (status !== 'optimal' || agrees(objective ?? NaN, published)),
    seconds: reading.seconds + result.seconds,
    csdp: peer('csdp', 'coinor-csdp'),
    sdpa: peer('sdpa', 'sdpa', 'sdpa.out'),
    dsdp: peer('dsdp5', 'dsdp'),
  };
}

const suite: Suite = {
  title: 'SDPLIB',
  method:
    'Problems and optima from Borchers (1999). Each time is a median, and covers reading the file and solving; ours also covers the checks, and is taken in a warm process, as a worker has. ' +
    'All four run on their default accuracy; ours aims at 1e-8, as CSDP does. The `hinf` problems are ill-posed, and may end `inaccurate`. ' +
    'The printed optimum of `gpp100` is cut off, not rounded: CSDP too finds -44.943551.',
  run: () =>
    withScratch(async (folder) => {
      const runs = [];
      for (const record of readRecords('sdplib', 'optimal_values.csv')) runs.push(await measure(record, folder));
      const right = runs.filter((run) => run.right).length;
      const ratios = runs.filter(({ csdp }) => csdp > SLOW_SECONDS).map(({ seconds, csdp }) => seconds / csdp);
      const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
      return {
        targets: [
          {
            what: 'The published optimum or status, to 1e-6 or the digits printed',
            measured: `${right} of ${runs.length}`,
            met: right === runs.length,
          },
          {
            what: `Where CSDP needs over ${SLOW_SECONDS} s: at most its time, in geometric mean`,
            measured: `${figure(mean, 2)} of it, over ${ratios.length} problems`,
            met: mean <= 1,
          },
          { what: 'None of those over twice its time', measured: `at worst ${figure(worst, 2)}`, met: worst <= 2 },
        ],
        tables: [
          {
            columns: ['Problem', 'Status', 'Objective', 'Published', 'Iterations', 'Seconds', 'CSDP', 'SDPA', 'DSDP'],
            rows: runs.map((run) => [
              run.name,
              run.result.status,
              run.objective?.toPrecision(8) ?? '',
              run.published,
              run.result.iterations,
              ...[run.seconds, run.csdp, run.sdpa, run.dsdp].map((seconds) => seconds.toFixed(3)),
            ]),
          },
        ],
      };
    }),
};

export default suite;
