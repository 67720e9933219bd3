import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { symmetrize } from '../../src/linalg/arithmetic.js';
import { Random } from '../../src/linalg/random.js';
import { svd } from '../../src/linalg/svd.js';
import { symmetricEigen } from '../../src/linalg/symmetric-eigen.js';
import { median } from '../../src/linalg/vector.js';
import { figure, timed } from '../support/measure.js';
import { PYTHON, askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Suite, Target } from '../support/suite.js';

const ORDER = 500;
const REPEATS = 9;
const ROUNDS = 9;

const suite: Suite = {
  title: 'Dense decompositions',
  method: `A random matrix of order ${ORDER}, with all vectors, against SciPy on the same OpenBLAS and the same LAPACK routines. The two take turns, ${ROUNDS} times ${REPEATS} runs each.`,
  run: () =>
    withScratch(async (folder) => {
      const random = new Random(1);
      const cases = [
        {
          what: 'Symmetric eigendecomposition',
          name: 'eigen',
          A: symmetrize(random.normalMatrix(ORDER, ORDER)),
          decompose: symmetricEigen,
        },
        { what: 'SVD', name: 'svd', A: random.normalMatrix(ORDER, ORDER), decompose: svd },
      ];
      const targets: Target[] = [];
      for (const { what, name, A, decompose } of cases) {
        const file = join(folder, name);
        writeFileSync(file, A.data);
        const [ours, theirs]: number[][] = [[], []];
        for (let round = 0; round < ROUNDS; round++) {
          ours.push((await timed(() => decompose(A), REPEATS)).seconds);
          theirs.push(
            askPeer(
              PYTHON,
              [peerScript('decompositions.py'), file, String(ORDER), name, String(REPEATS)],
              'python3-scipy',
            ),
          );
        }
        const ratio = median(ours) / median(theirs);
        const measured = `${figure(ratio)} (${figure(1000 * median(ours))} ms against ${figure(1000 * median(theirs))} ms)`;
        targets.push({ what: `${what} within 1.1 times SciPy's time`, measured, met: ratio <= 1.1 });
      }
      return { targets, tables: [] };
    }),
};

export default suite;
