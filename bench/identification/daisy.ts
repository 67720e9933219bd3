/** The DaISy records, and the comparison with Octave's n4sid on them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asColumn, columnRange, fromColumns, reshape, zeros } from '../../src/linalg/matrix.js';
import { distance, norm } from '../../src/linalg/vector.js';
import { finish } from '../../src/optim/steps.js';
import { fitLinear } from '../../src/problems/signals/output-error.js';
import { channelMeans, standardized } from '../../src/problems/signals/records.js';
import { type Model, simulate, spectralRadius } from '../../src/problems/signals/state-space.js';
import type { Solution } from '../../src/problems/system-identification/schema.js';
import { readCells, readNumbers, readRecords } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import { askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Report } from '../support/suite.js';

type Rows = Record<'inputs' | 'outputs', number[][]>;

export function readDaisy(name: string, samples?: number): Rows {
  const inputs = readCells('daisy', `${name}.csv`)[0].filter((heading) => heading.startsWith('u')).length;
  const rows = readNumbers('daisy', `${name}.csv`).slice(0, samples);
  return { inputs: rows.map((row) => row.slice(0, inputs)), outputs: rows.map((row) => row.slice(inputs)) };
}

async function n4sid(training: Rows, order: number): Promise<Model | null> {
  const flat = await withScratch((folder) => {
    const file = join(folder, 'record.json');
    writeFileSync(file, JSON.stringify({ ...training, order }));
    // At very low orders on several outputs it divides by zero and never returns.
    const command = ['-s', 'KILL', '300', 'octave-cli', '-q', peerScript('n4sid.m'), file];
    return askPeer<Record<string, number[]> | null>('timeout', command, 'octave-control');
  });
  if (!flat) return null;
  const [p, m] = [training.inputs[0].length, training.outputs[0].length];
  const part = (name: string, rows: number, cols: number): Model['A'] =>
    reshape(Float64Array.from(flat[name]), rows, cols);
  const offset = asColumn(channelMeans(fromColumns(training.outputs)));
  return {
    A: part('A', order, order),
    B: part('B', order, p),
    C: part('C', m, order),
    D: part('D', m, p),
    x0: zeros(order, 1),
    offset,
  };
}

/** The errors on the samples from `half` on: simulating through from the start of the record, and from a state fitted at `half`. */
function errorsOf(model: Model, record: Rows, half: number): number[] {
  const [raw, outputs] = [fromColumns(record.inputs), fromColumns(record.outputs)];
  const inputs = standardized(raw, channelMeans(columnRange(raw, 0, half)));
  const [first, second] = [
    [0, half],
    [half, raw.cols],
  ].map(([from, to]) => ({ inputs: columnRange(inputs, from, to), outputs: columnRange(outputs, from, to) }));
  const [early, late] = [first, second].map((part) =>
    finish(fitLinear({ ...model, x0: zeros(model.A.rows, 1) }, [part], ['x0'])),
  );
  const spread = norm(standardized(second.outputs, channelMeans(second.outputs)).data);
  return [columnRange(simulate(early, inputs), half), simulate(late, second.inputs)].map(
    ({ data }) => distance(data, second.outputs.data) / spread,
  );
}

export async function againstN4sid(): Promise<Report> {
  const rows: (string | number)[][] = [];
  const wins = [0, 0];
  let declined = 0;
  for (const { name, samples } of readRecords('daisy', 'index.csv')) {
    const half = Math.floor(Number(samples) / 2);
    const [record, training] = [readDaisy(name), readDaisy(name, half)];
    const { solution, seconds } = await timedSolve<Solution>({
      kind: 'system-identification',
      problem: training,
      options: { timeLimit: 3000 },
    });
    const { model, offsets, order } = solution;
    const ours = errorsOf(
      { ...model, x0: asColumn(model.x0), offset: asColumn(offsets?.outputs as Float64Array) },
      record,
      half,
    );
    const peer = await n4sid(training, order);
    const theirs = peer && errorsOf(peer, record, half);
    if (theirs) ours.forEach((error, k) => (wins[k] += Number(!(error > theirs[k]))));
    else declined++;
    const pairs = ours.flatMap((error, k) => [figure(error), theirs ? figure(theirs[k]) : 'no model']);
    rows.push([name, order, ...pairs, peer && spectralRadius(peer.A) > 1 ? 'unstable' : '', figure(seconds, 2)]);
  }
  const unmatched = declined > 0 ? `; on ${declined} more n4sid gives no model of that order` : '';
  return {
    targets: ['simulating through from the first half', 'from a state fitted on the second half'].map((how, k) => ({
      what: `Error no worse than n4sid at the same order on 7 of 9 records, ${how}`,
      measured: `${wins[k]} of 9${unmatched}`,
      met: wins[k] >= 7,
    })),
    tables: [
      {
        caption: 'Trained on the first half, with the error on the second as a share of its spread about its mean.',
        columns: [
          'Record',
          'Order',
          'Through: auto',
          'n4sid',
          'Fitted state: auto',
          'n4sid',
          'n4sid model',
          'Seconds, auto',
        ],
        rows,
      },
    ],
  };
}
