import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { trace } from '../../src/linalg/arithmetic.js';
import { countAbove, mean, median, range, sum } from '../../src/linalg/vector.js';
import { orsiProblem, spectraAt } from '../../test/support/rank-lmi-family.js';
import { toSdpa } from '../lmi/sdpa-text.js';
import { figure, timedSolve } from '../support/measure.js';
import { runPeer, withScratch } from '../support/peers.js';
import type { Suite } from '../support/suite.js';

const SIZES = [10, 20, 30, 40, 50];
const COUNT = 1000;
const PEER_COUNT = 100;
const PUBLISHED_UNSOLVED = [0, 23, 21, 2, 0];

async function solveFamily(m: number, method: string, options: object) {
  const runs = [];
  for (const seed of range(COUNT)) {
    const problem = orsiProblem(m, seed);
    const { status, solution, iterations, seconds } = await timedSolve<{ x: Float64Array }>({
      kind: 'rank-lmi',
      problem,
      method,
      options,
    });
    const solved = status === 'solved';
    const spectra = solved ? spectraAt(problem, solution.x) : [];
    const isFalse = solved && (spectra.some((values) => values[0] < -1e-6) || countAbove(spectra[1], 1e-6) > 5);
    runs.push({ solved, isFalse, iterations, seconds });
  }
  return {
    unsolved: runs.filter((run) => !run.solved).length,
    falselySolved: runs.filter((run) => run.isFalse).length,
    quick: runs.filter((run) => run.solved && run.iterations <= 20).length,
    times: runs.map((run) => run.seconds),
  };
}

function startingSdpTimes(m: number, folder: string): number[] {
  return range(PEER_COUNT).map((seed) => {
    const { blocks } = orsiProblem(m, seed);
    const file = join(folder, 'start.dat-s');
    writeFileSync(file, toSdpa(blocks[1].F.map(trace), blocks));
    return runPeer('csdp', [file], 'coinor-csdp').seconds;
  });
}

const suite: Suite = {
  title: 'Rank-constrained LMIs',
  method:
    `The random family of Orsi, Helmke and Moore (2006), section 7.1: ${COUNT} problems for each number of variables m. \`newton\` has the paper's cap of 1,000 iterations and a tolerance of 1e-12; \`auto\` has its defaults. ` +
    `Every \`solved\` is verified again with ml-matrix. CSDP solves only the trace-minimising SDP that starts \`newton\`, on the first ${PEER_COUNT} problems; its time includes starting the program and reading its file.`,
  run: () =>
    withScratch(async (folder) => {
      const families = [];
      for (const m of SIZES) {
        const newton = await solveFamily(m, 'newton', { maxIterations: 1000, tolerance: 1e-12 });
        families.push({ m, newton, auto: await solveFamily(m, 'auto', {}), csdp: startingSdpTimes(m, folder) });
      }
      const share = (unsolved: number[]): number => 100 * (1 - sum(unsolved) / (COUNT * SIZES.length));
      const [newton, auto] = [
        share(families.map((f) => f.newton.unsolved)),
        share(families.map((f) => f.auto.unsolved)),
      ];
      const falselySolved = sum(families.map((f) => f.newton.falselySolved + f.auto.falselySolved));
      const ratio = median(families.flatMap((f) => f.auto.times)) / median(families.flatMap((f) => f.csdp));
      const milliseconds = (times: number[]): string =>
        `${figure(1000 * median(times), 2)} (${figure(1000 * mean(times), 2)})`;
      return {
        targets: [
          {
            what: '`newton` solves at least 97% (the paper: 99.1%)',
            measured: `${newton.toFixed(2)}%`,
            met: newton >= 97,
          },
          { what: '`auto` solves at least 99.8%', measured: `${auto.toFixed(2)}%`, met: auto >= 99.8 },
          { what: 'No false `solved`', measured: String(falselySolved), met: falselySolved === 0 },
          {
            what: "`auto`'s whole solve takes less than the starting SDP in CSDP",
            measured: `${figure(ratio, 2)} of its median time`,
            met: ratio < 1,
          },
        ],
        tables: [
          {
            caption: 'Times are in milliseconds: the median, and the mean in brackets.',
            columns: [
              'm',
              '`newton` unsolved',
              'Published',
              '`newton` within 20 iterations',
              '`auto` unsolved',
              '`newton` time',
              '`auto` time',
              'CSDP time',
            ],
            rows: families.map((f, k) => [
              f.m,
              f.newton.unsolved,
              PUBLISHED_UNSOLVED[k],
              f.newton.quick,
              f.auto.unsolved,
              ...[f.newton.times, f.auto.times, f.csdp].map(milliseconds),
            ]),
          },
        ],
      };
    }),
};

export default suite;
