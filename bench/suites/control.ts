import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../src/formats/outputs.js';
import { maximum, median, minimum, range } from '../../src/linalg/vector.js';
import type { Solution } from '../../src/problems/output-feedback/schema.js';
import { twoMasses } from '../../test/support/plants.js';
import { readRecords, readText } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import { PYTHON, askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Report, Suite, Table, Target } from '../support/suite.js';

interface Design {
  problem: object;
  status: string;
  seconds: number;
  iterations: number;
  /** Present if it is `solved`. */
  solution?: Solution;
}

type Designer = (problem: object, method?: string, seed?: number) => Promise<Design>;

const PUBLISHED_METHODS = {
  hinfstruct: 'hinfstruct',
  ccl: 'Cone complementarity',
  nuclear_norm: 'Nuclear norm',
  gs96: 'Grigoriadis and Skelton',
  nagahara: 'Nagahara, Iwai and Sebe',
};
const HINF_TARGETS = { AC4: 1, NN1: 26, NN12: 25.7, HE6: 520 };

function readPlant(name: string): Record<string, number[][]> {
  const { name: _name, ...plant } = JSON.parse(readText('compleib', `${name}.json`));
  return plant;
}

async function twoMassTargets(design: Designer): Promise<Target[]> {
  const targets: Target[] = [];
  for (const decay of [0.2, 0.42, 0.46]) {
    const { solution, iterations } = await design(
      { ...twoMasses, order: 2, objective: { type: 'stabilize', decay } },
      'newton',
    );
    const measured = solution ? `${figure(solution.decay, 4)} in ${iterations} iterations` : 'not found';
    targets.push({ what: `Two masses, order 2: \`newton\` reaches a decay of ${decay}`, measured, met: !!solution });
  }
  const runs: Design[] = [];
  for (const seed of range(5))
    runs.push(await design({ ...twoMasses, order: 2, objective: { type: 'max-decay' } }, 'auto', seed));
  const [least, slowest] = [
    minimum(runs.map(({ solution }) => solution?.decay ?? 0)),
    maximum(runs.map(({ seconds }) => seconds)),
  ];
  const order = (await design({ ...twoMasses, order: 'minimal' })).solution?.order;
  return [
    ...targets,
    {
      what: 'Two masses, order 2: `max-decay` reaches 0.75 within 30 s on each of 5 seeds (known best 0.7746)',
      measured: `at least ${figure(least, 4)}, in at most ${figure(slowest, 2)} s`,
      met: least >= 0.75 && slowest <= 30,
    },
    { what: 'Two masses: the minimal order is 2', measured: String(order), met: order === 2 },
  ];
}

async function projectionTarget(design: Designer): Promise<Target> {
  const runs: [string, Design][] = [];
  for (const name of ['TF1', 'NN1', 'NN12']) runs.push([name, await design(readPlant(name), 'alternating-projection')]);
  return {
    what: '`alternating-projection` stabilises TF1, NN1 and NN12',
    measured: runs.map(([name, run]) => `${name} ${run.status} in ${run.iterations} rounds`).join(', '),
    met: runs.every(([, run]) => run.solution),
  };
}

function comparison(stabilised: Map<string, Design>, isOpenLoopStable: (name: string) => boolean): Table {
  const published = readRecords('compleib', 'published_stabilisation.csv');
  const line = (label: string, names: string[], succeeded: (name: string) => boolean): string[] => [
    label,
    ...[names, names.filter((name) => !isOpenLoopStable(name)), names.filter(isOpenLoopStable)].map(
      (group) => `${group.filter(succeeded).length} of ${group.length}`,
    ),
  ];
  const shared = published.map(({ name }) => name);
  const ours = (name: string): boolean => !!stabilised.get(name)?.solution;
  return {
    caption: 'Plants stabilised by a static gain. The published counts are from Nagahara, Iwai and Sebe (2022).',
    columns: ['Method', 'All', 'Not stable in open loop', 'Stable in open loop'],
    rows: [
      line('`auto`, every plant', [...stabilised.keys()], ours),
      line('`auto`, the published plants', shared, ours),
      ...Object.entries(PUBLISHED_METHODS).map(([key, label]) =>
        line(`${label}, published`, shared, (name) => published[shared.indexOf(name)][`${key}_stable`] === '1'),
      ),
    ],
  };
}

async function compleib(design: Designer): Promise<Report> {
  const index = readRecords('compleib', 'index.csv');
  const [stabilised, minimised] = [new Map<string, Design>(), new Map<string, Design>()];
  const rows: Table['rows'] = [];
  for (const { name, nx, nu, ny } of index) {
    const plant = readPlant(name);
    const stable = await design({ A: plant.A, B: plant.B, C: plant.C });
    stabilised.set(name, stable);
    const best = stable.solution && (await design({ ...plant, objective: { type: 'hinf' } }));
    if (best) minimised.set(name, best);
    const first = stable.solution ? [figure(stable.solution.decay), figure(stable.solution.gain)] : [stable.status, ''];
    const second = best
      ? [best.solution ? figure(best.solution.hinfNorm ?? NaN, 5) : best.status, figure(best.seconds, 2)]
      : ['', ''];
    rows.push([name, `${nx}, ${nu}, ${ny}`, ...first, figure(stable.seconds, 2), ...second]);
  }
  const times = [...stabilised.values()].filter(({ solution }) => solution).map(({ seconds }) => seconds);
  const inTime = times.filter((seconds) => seconds <= 5).length;
  // An abscissa at rounding level is a pole on the axis.
  const isOpenLoopStable = (name: string): boolean =>
    Number(index.find((plant) => plant.name === name)?.open_loop_abscissa) < -1e-12;
  return {
    targets: [
      {
        what: 'COMPleib: a static gain for at least 63 of the 65 plants, within 5 s each',
        measured: `${inTime}; median ${figure(median(times), 2)} s, slowest ${figure(maximum(times), 2)} s`,
        met: inTime >= 63,
      },
      ...Object.entries(HINF_TARGETS).map(([name, level]) => {
        const norm = minimised.get(name)?.solution?.hinfNorm ?? Infinity;
        return {
          what: `Static H-infinity norm of ${name} at most ${level}`,
          measured: figure(norm, 5),
          met: norm <= level,
        };
      }),
    ],
    tables: [
      comparison(stabilised, isOpenLoopStable),
      {
        caption: 'Each plant with `auto`: asked only to stabilise, and then to minimise the H-infinity norm.',
        columns: ['Plant', 'States, inputs, outputs', 'Decay', 'Gain', 'Seconds', 'Least H-infinity norm', 'Seconds'],
        rows,
      },
    ],
  };
}

/** Holds every `solved` against NumPy. */
async function recomputed(designs: Design[]): Promise<Target> {
  const claims = designs.flatMap(({ problem, solution }) => (solution ? [{ problem, ...solution }] : []));
  const loops = claims.map(({ problem, controller, hinfNorm }) => ({
    plant: problem,
    controller: encode(controller, 'rows'),
    sweep: hinfNorm !== undefined,
  }));
  const answers = await withScratch((folder) => {
    const file = join(folder, 'loops.json');
    writeFileSync(file, JSON.stringify(loops));
    return askPeer<{ decay: number; peak: number }[]>(PYTHON, [peerScript('closed_loop.py'), file], 'python3-scipy');
  });
  const unstable = answers.filter(({ decay }) => decay <= 0).length;
  const decayGap = maximum(claims.map(({ decay }, k) => Math.abs(answers[k].decay / decay - 1)));
  const excess = maximum(claims.map(({ hinfNorm }, k) => (hinfNorm ? answers[k].peak / hinfNorm - 1 : 0)));
  return {
    what: 'No false `solved`: in NumPy every loop is stable, with its decay and norm as reported to 1e-4',
    measured: `${unstable} of ${claims.length} unstable; decays within ${figure(decayGap, 2)}; no gain more than ${figure(excess, 2)} above its norm`,
    met: unstable === 0 && decayGap <= 1e-4 && excess <= 1e-4,
  };
}

const suite: Suite = {
  title: 'Controller design',
  method:
    'The plants of COMPleib (Leibfritz, 2005), all read as continuous-time, and the two masses and a spring of Orsi, Helmke and Moore (2006), with default options. NumPy recomputes every closed loop from the returned numbers.',
  async run() {
    const designs: Design[] = [];
    const design: Designer = async (problem, method = 'auto', seed = 0) => {
      const request = { kind: 'output-feedback', problem, method, options: { seed, timeLimit: 600 } };
      const { status, seconds, iterations, solution } = await timedSolve<Solution>(request);
      const run = { problem, status, seconds, iterations, solution: status === 'solved' ? solution : undefined };
      designs.push(run);
      return run;
    };
    const { targets, tables } = await compleib(design);
    targets.push(...(await twoMassTargets(design)), await projectionTarget(design));
    return { targets: [...targets, await recomputed(designs)], tables };
  },
};

export default suite;
