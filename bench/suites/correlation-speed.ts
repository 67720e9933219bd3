import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { concatenate, distance, norm } from '../../src/linalg/vector.js';
import type { Solution } from '../../src/problems/nearest-correlation/schema.js';
import { randomInvalid } from '../correlation/matrices.js';
import { figure, timedSolve } from '../support/measure.js';
import { PYTHON, askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Report, Suite } from '../support/suite.js';

const ACCURACY = 1e-8;
const TARGET = 10;

const PEERS = [
  {
    name: 'NumPy alternating projections',
    command: PYTHON,
    script: 'alternating-projections.py',
    needs: 'python3-numpy',
  },
  { name: 'R nearPD', command: 'Rscript', script: 'near-pd.R', needs: 'r-cran-matrix' },
];

/** A peer is stopped at about `patience` times ranksolve's time. */
const SIZES = [
  { n: 500, repeats: 5, patience: 100 },
  { n: 2000, repeats: 1, patience: 18 },
];

interface PeerAnswer {
  seconds: number;
  iterations: number;
  error: number;
}

const suite: Suite = {
  title: 'Nearest correlation: speed',
  method:
    'The matrix has a unit diagonal and other entries uniform on [-1, 1]. The error is the relative Frobenius distance from the answer at tolerance 1e-12. ' +
    `ranksolve runs on its defaults, checks included. NumPy stops as soon as its error is ${ACCURACY}; nearPD has that as \`conv.tol\`. ` +
    'At n = 2000 a peer is stopped after about 18 times the time of ranksolve, so a ratio marked ">" is a lower bound. `CORRELATION_SIZES=500` picks sizes.',
  async run() {
    const { targets, tables }: Report = {
      targets: [],
      tables: [{ columns: ['n', 'Solver', 'Seconds', 'Iterations', 'Error', 'Ratio'], rows: [] }],
    };
    const chosen = process.env.CORRELATION_SIZES?.split(',').map(Number);
    for (const { n, repeats, patience } of SIZES.filter((size) => chosen?.includes(size.n) ?? true)) {
      const matrix = randomInvalid(n);
      const request = { kind: 'nearest-correlation', problem: { matrix }, options: { timeLimit: 3600 } };
      const exact = await timedSolve<Solution>({ ...request, options: { timeLimit: 3600, tolerance: 1e-12 } });
      const answer = exact.solution.matrix.data;
      const ours = await timedSolve<Solution>(request, repeats);
      const error = distance(ours.solution.matrix.data, answer) / norm(answer);
      tables[0].rows.push([n, 'ranksolve', figure(ours.seconds), ours.iterations, figure(error, 2), '']);
      await withScratch((folder) => {
        const file = join(folder, 'matrices');
        writeFileSync(file, concatenate([matrix.data, answer]));
        for (const { name, command, script, needs } of PEERS) {
          const budget = patience * ours.seconds;
          const peer = askPeer<PeerAnswer>(
            command,
            [peerScript(script), ...[n, file, ACCURACY, budget].map(String)],
            needs,
          );
          const ratio = peer.seconds / ours.seconds;
          const shown = `${peer.error > ACCURACY ? '> ' : ''}${figure(ratio)}`;
          tables[0].rows.push([n, name, figure(peer.seconds), peer.iterations, figure(peer.error, 2), shown]);
          const met = ratio >= TARGET && error <= ACCURACY && ours.status === 'solved';
          targets.push({ what: `${TARGET} times faster than ${name}, n = ${n}`, measured: `${shown} times`, met });
        }
      });
    }
    return { targets, tables };
  },
};

export default suite;
