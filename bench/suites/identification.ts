import { fileURLToPath } from 'node:url';
import { againstN4sid } from '../identification/daisy.js';
import { iterationCounts, ranksAndErrors, realisation } from '../identification/published.js';
import { figure } from '../support/measure.js';
import { askPeer } from '../support/peers.js';
import type { Report, Suite } from '../support/suite.js';

/** Each size runs in a process of its own, so that its peak memory is its own. */
function growth(): Report {
  const script = fileURLToPath(new URL('../identification/growth.ts', import.meta.url));
  const [small, large] = ['4000', '40000'].map((samples) =>
    askPeer<Record<string, number>>(process.execPath, [...process.execArgv, script, samples], 'nodejs'),
  );
  return {
    targets: Object.entries({ seconds: 'time per iteration', bytes: 'memory' }).map(([key, name]) => ({
      what: `With mu given, 40,000 samples against 4,000: at most 12 times the ${name}`,
      measured: `${figure(large[key] / small[key])} times`,
      met: large[key] <= 12 * small[key],
    })),
    tables: [],
  };
}

export default {
  title: 'System identification and realisation',
  method:
    'The records are from DaISy (De Moor, KU Leuven), and the published figures from Fazel, Pong, Sun and Tseng (2013). ' +
    "The peer is `n4sid` of Octave's control package, with its defaults, on centred data. `auto` never sees the second half " +
    'of a record, but its regularisation and its rule for the order were settled with these records in view, so the comparison is not a blind one.',
  async run() {
    const parts = [
      await ranksAndErrors(),
      await iterationCounts(),
      await realisation(),
      await againstN4sid(),
      growth(),
    ];
    return { targets: parts.flatMap(({ targets }) => targets), tables: parts.flatMap(({ tables }) => tables) };
  },
} satisfies Suite;
