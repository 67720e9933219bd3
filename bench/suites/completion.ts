/** The accuracy of matrix completion: each method against its paper, and `auto` on planted and public data. */
import { backend } from '../../src/linalg/backend/select.js';
import { AUTO_TRIALS, NAMED_TRIALS } from '../completion/papers.js';
import { cities, jester } from '../completion/real-data.js';
import { TRIAL_COLUMNS, type Trial, runTrial } from '../completion/trials.js';
import type { Suite, Table, Target } from '../support/suite.js';

async function runAll(trials: Trial[], what: string): Promise<{ target: Target; table: Table }> {
  const results = [];
  for (const trial of trials) results.push(await runTrial(trial));
  const met = results.filter((result) => result.met).length;
  return {
    target: { what, measured: `${met} of ${trials.length}`, met: met === trials.length },
    table: { columns: TRIAL_COLUMNS, rows: results.map(({ row }) => row) },
  };
}

const suite: Suite = {
  title: 'Matrix completion',
  method:
    'Planted matrices are drawn as each paper draws them; "6 times" is 6 observed entries per degree of freedom, and ' +
    'noise is relative to the observed entries. The error is relative, over all entries. Published figures are ' +
    'iterations and error. `auto` is not told the rank. The ratings are from Goldberg et al. (2001), and the cities ' +
    "from Burkardt's CITIES; the bound on their error is the figure of Cai, Candès and Shen (2010).",
  async run() {
    backend().setThreads(1);
    const real = [await jester(), await cities()];
    const named = await runAll(NAMED_TRIALS, 'Each method reaches the figures of its paper');
    const auto = await runAll(AUTO_TRIALS, '`auto` recovers the planted matrices from the entries alone');
    return { targets: [named.target, auto.target, ...real], tables: [named.table, auto.table] };
  },
};
export default suite;
